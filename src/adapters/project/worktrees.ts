// Finds a checkout's git directory without starting git.
import { basename, dirname, join, relative, resolve } from 'node:path';
import { readIfPresent } from '../io/files';
import { checkoutAround } from '../io/folders';

export function gitFolder(start: string = process.cwd()): string | undefined {
  const root = checkoutAround(start);
  if (!root) return undefined;
  // In a linked worktree or a submodule, `.git` is a file that names the folder.
  const named = /^gitdir: (.*)/.exec(readIfPresent(join(root, '.git'))?.toString() ?? '')?.[1];
  return resolve(root, named ?? '.git');
}

/** Maps a path in a linked worktree to the same path in the main worktree. Undefined if the main repository is bare. */
export function inMainWorktree(path: string): string | undefined {
  const [root, own] = [checkoutAround(dirname(path)), gitFolder(dirname(path))];
  const named = own && readIfPresent(join(own, 'commondir'))?.toString().trim();
  const common = own && named && resolve(own, named);
  return root && common && basename(common) === '.git' ? join(dirname(common), relative(root, path)) : undefined;
}
