// Tells whether some committed files may be missing from the disk. It does not start git, which would slow every
// commit.

import { join } from 'node:path';
import { exists, readIfPresent } from '../io/files';
import { foldersUp } from '../io/folders';
import { gitFolder } from './worktrees';

const SIGNS_OF_BARE = ['HEAD', 'objects'];

/** Returns a git environment variable, but only for the process's own folder: it does not apply to any other `cwd`. */
const variableFor = (cwd: string, name: string): string | undefined =>
  cwd === process.cwd() ? process.env[name] : undefined;

export function mayBeSparse(cwd: string): boolean {
  const folder = variableFor(cwd, 'GIT_DIR') ?? gitFolder(cwd);
  return folder !== undefined && exists(join(folder, 'info/sparse-checkout'));
}

/** True if this may be a clone made with --no-checkout: it has a remote but no index. A new repository has neither. */
function mayLackCheckout(cwd: string): boolean {
  const folder = gitFolder(cwd);
  if (!folder || exists(join(folder, 'index'))) return false;
  // A linked worktree has no git config file of its own, so assume that it has a remote.
  return readIfPresent(join(folder, 'config'))?.includes('[remote ') ?? true;
}

/**
 * True if the repository may be bare, sparse or never checked out. GIT_INDEX_FILE rules out a bare or empty one,
 * because git sets it for a commit's hooks.
 */
export function mayLackFiles(cwd: string): boolean {
  if (mayBeSparse(cwd)) return true;
  if (variableFor(cwd, 'GIT_INDEX_FILE')) return false;
  if (variableFor(cwd, 'GIT_DIR')) return true;
  if (mayLackCheckout(cwd)) return true;
  const folders = [...foldersUp(cwd, () => SIGNS_OF_BARE)];
  return folders.some(({ names }) => SIGNS_OF_BARE.every((sign) => names.includes(sign)));
}
