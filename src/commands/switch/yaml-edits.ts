// Edits of a YAML file that leave its comments and its layout alone.

import { asMapping, entriesOf, entryOf, itemsOf, type KeyAndValue, spanOf } from '../../adapters/project/yaml-tree';
import { yamlTree } from '../../core/lazy';
import { CannotSwitch, type Edit, endOfLine, startOfLine } from './finding';

/** Returns the offset at which the last line of a mapping's entry ends. */
function endOfEntry(text: string, { key, value }: KeyAndValue): number {
  const last = itemsOf(value).at(-1) ?? entriesOf(value).at(-1)?.value;
  const isBlock = yamlTree().isCollection(value) && !value.flow && yamlTree().isScalar(last);
  const { end } = spanOf(isBlock ? last : (value ?? key));
  return endOfLine(text, text.slice(0, end).trimEnd().length);
}

function blockEntry(mapping: unknown, key: string): KeyAndValue {
  const entry = entryOf(mapping, key);
  if (!entry || asMapping(mapping)?.flow) throw new CannotSwitch('its YAML is not laid out a key to a line');
  return entry;
}

/** Returns the edit that removes a key and all its lines. */
export function withoutKey(text: string, mapping: unknown, key: string): Edit[] {
  if (!entryOf(mapping, key)) return [];
  const entry = blockEntry(mapping, key);
  const { start } = spanOf(entry.key);
  const line = startOfLine(text, start);
  if (text.slice(line, start).trim()) throw new CannotSwitch(`"${key}" shares its line`);
  return [{ start: line - (text[line - 2] === '\r' ? 2 : 1), end: endOfEntry(text, entry), text: '' }];
}

/** Returns the edit that adds lines below a key's entry, at the key's indentation. */
export function belowKey(text: string, mapping: unknown, key: string, lines: readonly string[]): Edit {
  const entry = blockEntry(mapping, key);
  const { start } = spanOf(entry.key);
  const lead = (text.includes('\r\n') ? '\r\n' : '\n') + ' '.repeat(start - startOfLine(text, start));
  const at = endOfEntry(text, entry);
  return { start: at, end: at, text: lines.map((line) => lead + line).join('') };
}

/**
 * Returns the offset at which a value ends, including a version comment after it, as in `@<hash> # v1.2`. That comment
 * would be wrong once the value is replaced.
 */
export function endOfPinnedValue(text: string, value: KeyAndValue['value'] | undefined): number {
  const { end } = spanOf(value);
  return end + (/^ +# *(?:frozen: *)?v?\d[\w.]*(?=\r?\n|$)/.exec(text.slice(end))?.[0].length ?? 0);
}
