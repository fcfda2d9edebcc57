import { type Dirent, readdirSync } from 'node:fs';
import { relative } from 'node:path';
import { glob } from '../../core/lazy';
import { readStart } from '../io/bytes';
import { isAbsence, shownPath, statIfPresent, withSlashes } from '../io/files';
import { cannotList, type Folder, foldersUp, namesIn } from '../io/folders';

type Skips = (path: string) => boolean;

/** Access to a project's files, either on disk or in a commit. */
export interface Store {
  namesIn(folder: string): string[];
  isFile(path: string): boolean;
  foldersUp(start: string): Iterable<Folder>;
  /** Reads at most `most` bytes of the file. */
  read(path: string, most: number): Buffer;
  /**
   * Returns the files under `folder` that match, outside node_modules. `skips` receives each path relative to `folder`,
   * with a trailing slash for a folder.
   */
  glob(patterns: string[], folder: string, skips?: Skips): string[];
  /** Formats a path for a message to the user. */
  show(path: string): string;
}

/**
 * Globs on disk, and throws if a folder cannot be listed. tinyglobby 0.2 would treat such a folder
 * as empty (fdir's src/api/functions/walk-directory.ts).
 */
function globOnDisk(patterns: string[], cwd: string, skips?: Skips): string[] {
  const below = (path: string): string => withSlashes(relative(cwd, path));
  const failures: Error[] = [];
  const list = (path: string): Dirent[] => {
    if (below(path) && skips?.(`${below(path)}/`)) return [];
    try {
      return readdirSync(path, { withFileTypes: true });
    } catch (error) {
      if (!isAbsence(error)) failures.push(cannotList(path, error));
      return [];
    }
  };
  const fs = { readdirSync: list as unknown as typeof readdirSync };
  const ignore = ['**/node_modules/**'];
  const files = glob().globSync(patterns, { cwd, fs, ignore, absolute: true, expandDirectories: false });
  if (failures[0]) throw failures[0];
  return files.filter((path) => !skips?.(below(path)));
}

/** Called with each file just before it is read, so the caller also learns of a file that turns out to be broken. */
export type OnRead = (path: string) => void;

export const DISK: Store = {
  namesIn,
  isFile: (path) => statIfPresent(path)?.isFile() ?? false,
  foldersUp,
  read: readStart,
  glob: globOnDisk,
  show: shownPath,
};

/** Returns a store for the disk that calls `onRead` for each file that it reads. */
export function reportingDisk(onRead?: OnRead): Store {
  return {
    ...DISK,
    read(path, most): Buffer {
      onRead?.(path);
      return DISK.read(path, most);
    },
  };
}
