import { readStart } from '../io/bytes';
import { shownPath } from '../io/files';
import { type Folder, foldersUp, namesIn } from '../io/folders';
import { glob } from '../lazy';

/** Where a config's files lie: on the disk, or in a commit. */
export interface Store {
  namesIn(folder: string): string[];
  foldersUp(start: string): Iterable<Folder>;
  /** At most `most` bytes. */
  read(path: string, most: number): Buffer;
  /** The files that match from `folder`, outside node_modules. */
  glob(patterns: string[], folder: string): string[];
  /** A path as the user would write it. */
  show(path: string): string;
}

export const DISK: Store = {
  namesIn,
  foldersUp,
  read: readStart,
  glob: (patterns, cwd) =>
    glob().globSync(patterns, { cwd, absolute: true, ignore: ['**/node_modules/**'], expandDirectories: false }),
  show: shownPath,
};
