import { join, posix, relative } from 'node:path';
import { Tree } from '../../../adapters/git/tree';
import { statIfPresent, withSlashes } from '../../../adapters/io/files';
import { foldersUp } from '../../../adapters/io/folders';
import { type Data, isData, readDataFile } from '../../../adapters/project/data-files';
import { DISK, type Store } from '../../../adapters/project/store';
import type { VersionRequest } from '../request';
import { cannotFollow } from './refusal';

/** Reads a project's JSON and YAML files by their paths from the repository's root, as release-please names them. */
export class ProjectFiles {
  readonly root: string;
  private readonly trees: Tree[];

  constructor({ repository, tips, isRange }: VersionRequest, folder: string) {
    this.root = [...foldersUp(folder)].at(-1)?.path ?? folder;
    this.trees = isRange ? tips.map((sha) => new Tree(repository.git, sha)) : [];
  }

  nameOf(absolutePath: string): string {
    return withSlashes(relative(this.root, absolutePath));
  }

  has(name: string): boolean {
    return statIfPresent(join(this.root, name))?.isFile() ?? false;
  }

  /** Reads the file from the work tree. */
  current(name: string): Data | undefined {
    return this.has(name) ? this.read(name, DISK) : undefined;
  }

  /** Reads the file at each tip of the range that has it, or from the work tree if the request is not for a range. */
  atTips(name: string): Data[] {
    if (this.trees.length === 0) return [this.current(name) ?? []].flat();
    return this.trees.flatMap((tree) => {
      const bytes = tree.read(posix.normalize(name));
      return bytes ? [this.read(name, { ...DISK, read: () => bytes })] : [];
    });
  }

  private read(name: string, store: Store): Data {
    const data = readDataFile(join(this.root, name), undefined, store) ?? {};
    if (isData(data)) return data;
    throw cannotFollow(`${name} does not hold an object`);
  }
}
