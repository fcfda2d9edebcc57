import { readFileSync, realpathSync } from 'node:fs';
import { join } from 'node:path';
import type { Node } from 'jsonc-parser';
import { jsonc } from '../../core/lazy';
import { asBytes } from '../io/bytes';
import { modeOf } from '../io/files';
import { writeAtomically } from '../io/write';
import { MANIFEST } from './manifest';

const valuesOf = (object: Node | undefined, key: string): Node[] =>
  (object?.children ?? []).flatMap(({ children: [name, value] = [] }) => (name?.value === key && value) || []);

/**
 * Sets one script in package.json, or removes it if `script` is undefined, and keeps every other byte. Returns the
 * reason if it cannot do that safely.
 */
export function setPackageScript(folder: string, name: string, script: string | undefined): string | undefined {
  const path = realpathSync(join(folder, MANIFEST));
  // Read the file as Latin-1, so that writing it back preserves bytes that are not valid UTF-8.
  const [, mark = '', text = ''] = /^(\xef\xbb\xbf)?(.*)$/s.exec(readFileSync(path, 'latin1')) ?? [];
  const { modify, applyEdits, parseTree } = jsonc();
  const root = parseTree(text);
  if (root?.type !== 'object' || text.includes('\0')) return 'it is not a JSON object in UTF-8';
  const [scripts, again] = valuesOf(root, 'scripts');
  const repeated = again ? 'scripts' : valuesOf(scripts, name).length > 1 && name;
  if (repeated) return `it has the key "${repeated}" twice, and only the last one counts`;
  if (scripts && scripts.type !== 'object' && scripts.type !== 'null') return 'its "scripts" is not an object';

  const indent = /^[ \t]+(?=")/m.exec(text)?.[0];
  const formattingOptions = indent ? { insertSpaces: !indent.includes('\t'), tabSize: indent.length } : undefined;
  const value = script && asBytes(script);
  const edits =
    scripts?.type === 'null'
      ? modify(text, ['scripts'], { [name]: value }, { formattingOptions })
      : modify(text, ['scripts', name], value, { formattingOptions });
  writeAtomically(path, Buffer.from(mark + applyEdits(text, edits), 'latin1'), modeOf(path));
  return undefined;
}
