import { type Dirent, readdirSync } from 'node:fs';
import { relative } from 'node:path';
import { glob } from '../../core/lazy';
import { readStart } from '../io/bytes';
import { isAbsence, shownPath, statIfPresent, withSlashes } from '../io/files';
import { cannotList, type Folder, foldersUp, namesIn } from '../io/folders';

type Skips = (path: string) => boolean;

/** Where a project's files lie: on the disk, or in a commit. */
export interface Store {
  namesIn(folder: string): string[];
  isFile(path: string): boolean;
  foldersUp(start: string): Iterable<Folder>;
  /** At most `most` bytes. */
  read(path: string, most: number): Buffer;
  /** The files that match from `folder`, outside node_modules. `skips` gets a path from there, with a slash after a folder's. */
  glob(patterns: string[], folder: string, skips?: Skips): string[];
  /** A path as the user would write it. */
  show(path: string): string;
}

/** tinyglobby 0.2 takes a folder that it cannot list for an empty one (fdir's src/api/functions/walk-directory.ts). */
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

/** Is told of a file just before it is read, so also of one that turns out to be broken. */
export type OnRead = (path: string) => void;

export const DISK: Store = {
  namesIn,
  isFile: (path) => statIfPresent(path)?.isFile() ?? false,
  foldersUp,
  read: readStart,
  glob: globOnDisk,
  show: shownPath,
};

/** The disk, for a caller that may want to know which files are read. */
export function reportingDisk(onRead?: OnRead): Store {
  return {
    ...DISK,
    read(path, most): Buffer {
      onRead?.(path);
      return DISK.read(path, most);
    },
  };
}
