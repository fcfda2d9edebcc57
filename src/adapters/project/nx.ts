// Finds Nx projects through their `project.json` files.

import { join } from 'node:path';
import { ignoreRules } from '../../core/lazy';
import type { Folder } from '../io/folders';
import { parseData, readConfigText, unlessInvalid } from './data-files';
import type { Store } from './store';

/**
 * Returns the `project.json` files. Like Nx, it skips ignored paths, where a build may have left copies of those files.
 */
export function nxProjectFiles({ path, names }: Folder, store: Store): string[] {
  const rules = ignoreRules()({ ignorecase: false });
  for (const name of ['.gitignore', '.nxignore']) {
    if (names.includes(name)) rules.add(readConfigText(join(path, name), undefined, store));
  }
  return store.glob(['**/project.json'], path, (below) => rules.ignores(below));
}

/** Returns the name in a `project.json`. The file is parsed as JSONC, because Nx allows comments. */
export function nxProjectName(path: string, store: Store): string | undefined {
  const text = readConfigText(path, undefined, store);
  const { name } = Object(unlessInvalid(() => parseData(path, text, store, 'JSONC')));
  return typeof name === 'string' ? name : undefined;
}
