// YAML, and JSON as a kind of it, with the place of each value.
import type { Node, Pair, Scalar, YAMLMap } from 'yaml';
import { yamlTree } from '../../lazy';
import { Doubt, type Edit, endOfLine, startOfLine } from './finding';

export type Mapping = YAMLMap<Scalar, Node | null>;
type Entry = Pair<Scalar, Node | null>;

/** Nothing for a file that cannot be parsed. */
export function parseTree(text: string): Node[] | undefined {
  const documents = yamlTree().parseAllDocuments(text, { uniqueKeys: false, logLevel: 'silent' });
  return documents.some(({ errors }) => errors.length > 0)
    ? undefined
    : documents.flatMap(({ contents }) => contents ?? []);
}

export const asMapping = (node: unknown): Mapping | undefined =>
  yamlTree().isMap<Scalar, Node | null>(node) ? node : undefined;

export const entriesOf = (node: unknown): Entry[] => asMapping(node)?.items ?? [];
export const entryOf = (node: unknown, key: string): Entry | undefined =>
  entriesOf(node).find((entry) => entry.key?.value === key);
export const childOf = (node: unknown, key: string): Node | undefined => entryOf(node, key)?.value ?? undefined;
export const itemsOf = (node: unknown): unknown[] => (yamlTree().isSeq(node) ? node.items : []);

export function textOf(node: unknown, key: string): string {
  const child = childOf(node, key);
  return yamlTree().isScalar(child) ? String(child.value ?? '') : '';
}

export function spanOf(node: Node | null | undefined): { start: number; end: number } {
  const [start = 0, end = 0] = node?.range ?? [];
  return { start, end };
}

export interface Leaf {
  scalar: Scalar;
  /** The keys that lead to it. */
  keys: string[];
  /** The mapping that holds the last of them. */
  owner?: Mapping;
}

export function leavesOf(node: unknown, keys: string[] = [], owner?: Mapping): Leaf[] {
  if (yamlTree().isScalar(node))
    return typeof node.value === 'string' || node.value === true ? [{ scalar: node, keys, owner }] : [];
  return [
    ...itemsOf(node).flatMap((item) => leavesOf(item, keys, owner)),
    ...entriesOf(node).flatMap(({ key, value }) => leavesOf(value, [...keys, String(key?.value)], asMapping(node))),
  ];
}

/** Where the last line of an entry ends. */
function endOfEntry(text: string, { key, value }: Entry): number {
  const last = itemsOf(value).at(-1) ?? entriesOf(value).at(-1)?.value;
  const isBlock = yamlTree().isCollection(value) && !value.flow && yamlTree().isScalar(last);
  const { end } = spanOf(isBlock ? last : (value ?? key));
  return endOfLine(text, text.slice(0, end).trimEnd().length);
}

function blockEntry(mapping: unknown, key: string): Entry {
  const entry = entryOf(mapping, key);
  if (!entry || asMapping(mapping)?.flow) throw new Doubt('its YAML is not laid out a key to a line');
  return entry;
}

/** Takes a key out with its lines. */
export function withoutKey(text: string, mapping: unknown, key: string): Edit[] {
  if (!entryOf(mapping, key)) return [];
  const entry = blockEntry(mapping, key);
  const { start } = spanOf(entry.key);
  const line = startOfLine(text, start);
  if (text.slice(line, start).trim()) throw new Doubt(`"${key}" shares its line`);
  return [{ start: line - (text[line - 2] === '\r' ? 2 : 1), end: endOfEntry(text, entry), text: '' }];
}

/** Adds lines below a key, at its depth. */
export function belowKey(text: string, mapping: unknown, key: string, lines: readonly string[]): Edit {
  const entry = blockEntry(mapping, key);
  const { start } = spanOf(entry.key);
  const lead = (text.includes('\r\n') ? '\r\n' : '\n') + ' '.repeat(start - startOfLine(text, start));
  const at = endOfEntry(text, entry);
  return { start: at, end: at, text: lines.map((line) => lead + line).join('') };
}
