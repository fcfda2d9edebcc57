// Follows core.sharedRepository, so that a file that one user makes in .git does not lock out the rest of the group.
import { chmodSync, lstatSync } from 'node:fs';
import { join } from 'node:path';
import { statIfPresent } from '../io/files';
import { namesIn } from '../io/folders';
import type { Git } from './git';

const SET_GROUP_ID = 0o2000;

/** Returns the permission bits that the setting adds, as git 2.39's setup.c reads it. */
function sharedBits(git: Git): number {
  const value = git.query(['config', 'core.sharedRepository'])?.trim().toLowerCase();
  if (value === undefined) return 0;
  if (/^(?:group|true|yes|on|1|)$/.test(value)) return 0o660;
  if (/^(?:all|world|everybody|2)$/.test(value)) return 0o664;
  return /^0[0-7]+$/.test(value) ? Number.parseInt(value, 8) & 0o666 : 0;
}

function share(path: string, bits: number): void {
  const stats = statIfPresent(path, lstatSync);
  if (!stats || stats.isSymbolicLink()) return;
  // Whoever may read a program or a folder may also run or enter it.
  const execute = stats.mode & 0o100 ? (bits & 0o444) >> 2 : 0;
  const mode = (stats.mode & 0o7777) | bits | execute | (stats.isDirectory() ? SET_GROUP_ID : 0);
  // Only its owner or root may change a file's mode.
  if ([0, stats.uid].includes(process.getuid?.() ?? -1)) chmodSync(path, mode);
  if (stats.isDirectory()) for (const name of namesIn(path)) share(join(path, name), bits);
}

/** Gives these paths, and everything below them, the permissions that `core.sharedRepository` asks for. */
export function shareWithGroup(git: Git, paths: readonly string[]): void {
  const bits = sharedBits(git);
  if (bits !== 0) for (const path of paths) share(path, bits);
}
