import { readFileSync, realpathSync } from 'node:fs';
import { join } from 'node:path';
import { jsonc } from '../../core/lazy';
import { modeOf } from '../io/files';
import { writeAtomically } from '../io/write';
import { MANIFEST } from './manifest';

/** Sets one script in package.json, keeping the file's indentation and line endings. */
export function setPackageScript(folder: string, name: string, script: string): void {
  const path = realpathSync(join(folder, MANIFEST));
  const [, mark = '', text = ''] = /^(\ufeff?)(.*)$/s.exec(readFileSync(path, 'utf8')) ?? [];
  const indent = /^[ \t]+(?=")/m.exec(text)?.[0];
  const formattingOptions = indent ? { insertSpaces: !indent.includes('\t'), tabSize: indent.length } : undefined;
  const { modify, applyEdits } = jsonc();
  writeAtomically(
    path,
    mark + applyEdits(text, modify(text, ['scripts', name], script, { formattingOptions })),
    modeOf(path),
  );
}
