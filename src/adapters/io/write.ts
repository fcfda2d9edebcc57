// Writes files atomically: first to a temporary file beside the target, which is moved into place once it is complete.
import { chmodSync, linkSync, mkdirSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import { dirname } from 'node:path';
import { CcvalError, causeOf, codeOf } from '../../core/errors';
import { isTaken, shownPath } from './files';

export interface FileToWrite {
  path: string;
  content: string | Buffer;
  /** The file's permissions. By default the user's umask decides. */
  mode?: number;
}

/** Returns a name with a random part, because two containers that share a folder may have the same process id. */
export const uniqueName = (): string => `${process.pid}-${Math.random().toString(36).slice(2)}`;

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
  const begun: string[] = [];
  try {
    eachFile(({ path, content, mode }) => {
      mkdirSync(dirname(path), { recursive: true });
      begun.push(path + suffix);
      writeFileSync(path + suffix, content, { mode });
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

/** A reader sees the old content or the new, never a part. */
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
