// Nx's projects, from the files that declare them.

import { join } from 'node:path';
import { ignoreRules } from '../../core/lazy';
import type { Folder } from '../io/folders';
import { parseData, readConfigText, unlessInvalid } from './data-files';
import type { Store } from './store';

/** Nx does not look where its ignore files say, and a build copies `project.json` along. */
export function nxProjectFiles({ path, names }: Folder, store: Store): string[] {
  const rules = ignoreRules()({ ignorecase: false });
  for (const name of ['.gitignore', '.nxignore']) {
    if (names.includes(name)) rules.add(readConfigText(join(path, name), undefined, store));
  }
  return store.glob(['**/project.json'], path, (below) => rules.ignores(below));
}

/** Nx allows comments in the file. */
export function nxProjectName(path: string, store: Store): string | undefined {
  const text = readConfigText(path, undefined, store);
  const { name } = Object(unlessInvalid(() => parseData(path, text, store, 'JSONC')));
  return typeof name === 'string' ? name : undefined;
}
