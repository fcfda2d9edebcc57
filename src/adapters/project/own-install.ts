import { dirname, join } from 'node:path';
import { readIfPresent } from '../io/files';

/** In the hook's saved copy, this file names the folder that the copy was made from. */
export const COPIED_FROM = 'copied-from';

/** Returns the folders from which Node finds the packages that were installed along with this ccval. */
export function foldersOfOwnInstall(): string[] {
  // `__dirname` may be undefined if a user has bundled ccval.
  if (typeof __dirname === 'undefined') return [];
  const root = dirname(__dirname);
  const original = readIfPresent(join(root, COPIED_FROM))?.toString().trimEnd();
  return original ? [original] : [root];
}
