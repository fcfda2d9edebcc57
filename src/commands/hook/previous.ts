import {
  cpSync,
  lstatSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  readlinkSync,
  renameSync,
  rmdirSync,
  rmSync,
  symlinkSync,
} from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { Git } from '../../adapters/git/git';
import { isTaken, modeOf, readIfPresent, shownPath, statIfPresent } from '../../adapters/io/files';
import { cannotWrite, createAtomically, isFullDisk, writeAtomically } from '../../adapters/io/write';
import { HOOK_NAMES, type HookLocation, RENAMED, readBlock } from './location';

const IGNORE_ALL = '# Written by ccval --install-hook.\n*\n';

/**
 * Returns the backup path for a hook that cannot hold ccval's block. A hook may depend on its own name and on files
 * near it, so the backup keeps its name, in a sibling folder with symlinks to the files that were beside it.
 */
export function previousHookPath(hook: string): string {
  return join(`${dirname(hook)}.before-ccval`, basename(hook));
}

const linkTo = (original: string): string => join('..', basename(dirname(original)), basename(original));

/** True if the backup folder has a real backup of this file, and not just a symlink to the original. */
export function isSetAside(original: string): boolean {
  const backup = previousHookPath(original);
  const stats = statIfPresent(backup, lstatSync);
  return stats !== undefined && !(stats.isSymbolicLink() && readlinkSync(backup) === linkTo(original));
}

export function linkNeighbours(hook: string): void {
  for (const name of readdirSync(dirname(hook))) {
    const neighbour = join(dirname(hook), name);
    const backup = previousHookPath(neighbour);
    if (name.endsWith('.sample') || name === '.gitignore' || isTaken(backup)) continue;
    try {
      symlinkSync(linkTo(neighbour), backup);
    } catch (error) {
      if (isFullDisk(error)) throw cannotWrite(backup, error);
      // Copy the file instead, because on Windows most users may not create symlinks.
      cpSync(neighbour, backup, { recursive: true, preserveTimestamps: true });
    }
  }
}

/**
 * Copies the hook to the backup folder. The caller then replaces the original atomically, so git always finds a hook.
 */
export function setAside(hook: string): void {
  const kept = previousHookPath(hook);
  mkdirSync(dirname(kept), { recursive: true });
  // Remove only a symlink to the hook, never a backup: another repository that shares the folder may have just made
  // one.
  if (isTaken(kept) && !isSetAside(hook)) rmSync(kept);
  if (lstatSync(hook).isSymbolicLink()) symlinkSync(readlinkSync(hook), kept);
  else createAtomically(kept, readFileSync(hook), modeOf(hook));
}

/**
 * Stages or ignores a backup folder in the work tree, which `git clean` would delete and a clone would lack. Returns
 * true if it staged the folder.
 */
export function protectBackup({ root, file, original, mayBeCommitted, isInWorkTree }: HookLocation): boolean {
  if (!mayBeCommitted || !isInWorkTree) return false;
  const git = new Git({ directory: root });
  const backup = dirname(previousHookPath(original));
  if (git.query(['check-ignore', '--quiet', file]) !== undefined) {
    writeAtomically(join(backup, '.gitignore'), IGNORE_ALL);
    return false;
  }
  return git.output(['add', '--force', '--verbose', '--', `:(literal)${backup}`]) !== '';
}

/** Restores the backed-up hook. Returns a note for each file of which two versions had to be kept. */
export function putBack(location: HookLocation): string[] {
  const [folder, kept] = [dirname(location.file), previousHookPath(location.original)];
  const backup = dirname(kept);
  const setAsideAt = lstatSync(kept).mtimeMs;
  renameSync(kept, location.file);

  const isStillNeeded = HOOK_NAMES.map((name) => join(folder, name)).some(
    (hook) => isSetAside(hook) && ['', ...RENAMED].some((suffix) => readBlock(hook + suffix)),
  );
  if (isStillNeeded) return [];
  if (readIfPresent(join(backup, '.gitignore'))?.toString() === IGNORE_ALL) rmSync(join(backup, '.gitignore'));
  const notes = readdirSync(backup).flatMap((name) => bringHome(join(folder, name), setAsideAt));
  rmdirSync(backup);
  if (location.mayBeCommitted && location.isInWorkTree) {
    new Git({ directory: location.root }).query(['reset', '--quiet', '--', `:(literal)${backup}`]);
  }
  return notes;
}

/** Moves a file that the hook wrote in the backup folder back to the hooks folder. */
function bringHome(original: string, setAsideAt: number): string[] {
  const backup = previousHookPath(original);
  const content = readIfPresent(backup);
  if (!isSetAside(original) || (content && readIfPresent(original)?.equals(content))) {
    rmSync(backup);
    return [];
  }
  const stats = statIfPresent(original, lstatSync);
  // The hook created this file or overwrote its symlink, and the original has not changed since, so the hook's version
  // wins.
  if (!stats || (stats.isFile() && content && stats.mtimeMs <= setAsideAt)) {
    renameSync(backup, original);
    return [];
  }
  let spare = `${original}.before-ccval`;
  while (isTaken(spare)) spare += '~';
  const isBackupNewer = lstatSync(backup).mtimeMs > stats.mtimeMs;
  if (isBackupNewer) renameSync(original, spare);
  renameSync(backup, isBackupNewer ? original : spare);
  return [`There were two versions of ${shownPath(original)}. The older is now ${shownPath(spare)}.`];
}
