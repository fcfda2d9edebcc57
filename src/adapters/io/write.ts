// Writes files atomically: first to a temporary file beside the target, which is moved into place once it is complete.
import {
  chmodSync,
  chownSync,
  linkSync,
  mkdirSync,
  renameSync,
  rmSync,
  type Stats,
  statSync,
  writeFileSync,
} from 'node:fs';
import { dirname, join } from 'node:path';
import { CcvalError, causeOf, codeOf } from '../../core/errors';
import { isTaken, shownPath, statIfPresent } from './files';
import { namesIn } from './folders';

export interface FileToWrite {
  path: string;
  content: string | Buffer;
  /** The file's permissions. By default the user's umask decides. */
  mode?: number;
}

/** Returns a name with a random part, because two containers that share a folder may have the same process id. */
export const uniqueName = (): string => `${process.pid}-${Math.random().toString(36).slice(2)}`;

export function hasEnded(pid: number): boolean {
  try {
    process.kill(pid, 0);
    return false;
  } catch (error) {
    return codeOf(error) === 'ESRCH';
  }
}

/** Removes the temporary files that a killed run left in the folder. */
export function removeLeftovers(folder: string): void {
  try {
    for (const name of namesIn(folder)) {
      const pid = /\.ccval-(\d+)-[a-z\d]+$/.exec(name)?.[1];
      if (pid && hasEnded(Number(pid))) rmSync(join(folder, name), { force: true });
    }
  } catch {
    // Ignore the error: a leftover temporary file does no harm.
  }
}

/** Gives `path` the owner and group of `model`. In a container ccval may run as root, on a user's files. */
function ownLike(path: string, model: Stats): void {
  try {
    chownSync(path, process.getuid?.() === 0 ? model.uid : -1, model.gid);
  } catch {
    // The user is not in that group, or the file system has no owners.
  }
}

function makeFolder(path: string): void {
  if (isTaken(path)) return;
  makeFolder(dirname(path));
  mkdirSync(path, { recursive: true });
  if (process.getuid?.() === 0) ownLike(path, statSync(dirname(path)));
}

export function isFullDisk(error: unknown): boolean {
  return ['ENOSPC', 'EDQUOT', 'EFBIG'].includes(codeOf(error) ?? '');
}

export function cannotWrite(path: string, error: unknown): CcvalError {
  const hint = isFullDisk(error) ? 'free some space, then try again' : 'check the folder and its permissions';
  return new CcvalError('io', `cannot write ${shownPath(path)}: ${causeOf(error)}`, hint);
}

function write(files: readonly FileToWrite[], moveIntoPlace: (temporary: string, path: string) => void): void {
  const suffix = `.ccval-${uniqueName()}`;
  const eachFile = (step: (file: FileToWrite) => void): void => {
    for (const file of files) {
      try {
        step(file);
      } catch (error) {
        throw error instanceof CcvalError ? error : cannotWrite(file.path, error);
      }
    }
  };
  for (const folder of new Set(files.map(({ path }) => dirname(path)))) removeLeftovers(folder);
  const begun: string[] = [];
  try {
    eachFile(({ path, content, mode }) => {
      makeFolder(dirname(path));
      begun.push(path + suffix);
      writeFileSync(path + suffix, content, { mode });
      const model = statIfPresent(path) ?? (process.getuid?.() === 0 ? statSync(dirname(path)) : undefined);
      if (model) ownLike(path + suffix, model);
      if (mode !== undefined) chmodSync(path + suffix, mode);
    });
    eachFile(({ path }) => moveIntoPlace(path + suffix, path));
  } finally {
    for (const temporary of begun) rmSync(temporary, { force: true });
  }
}

/** Writes files that belong together. If the disk has no room for one of them, none is changed. */
export function writeTogether(files: readonly FileToWrite[]): void {
  write(files, renameSync);
}

/** Writes a file so that a reader sees either the old content or the new, never a partial write. */
export function writeAtomically(path: string, content: string | Buffer, mode?: number): void {
  writeTogether([{ path, content, mode }]);
}

/** Creates a file atomically, and throws instead of replacing an existing file. */
export function createAtomically(path: string, content: string | Buffer, mode?: number): void {
  write([{ path, content, mode }], (temporary) => {
    try {
      // Use a hard link, which unlike a rename fails if the name is taken.
      linkSync(temporary, path);
    } catch {
      if (isTaken(path)) {
        throw new CcvalError('io', `${shownPath(path)} exists already, and was left as it is`, 'try again');
      }
      // FAT and some network shares have no hard links.
      renameSync(temporary, path);
    }
  });
}
