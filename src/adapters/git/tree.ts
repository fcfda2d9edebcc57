import { posix } from 'node:path';
import type { Git } from './git';
import { readObjects } from './objects';

interface TreeEntry {
  mode: string;
  hash: string;
}

const FOLDER = '040000';
const LINK = '120000';
const MOST_LINKS = 40;

/** The files of one commit, read with no work tree. Paths have slashes, and start at the root, which is ".". */
export class Tree {
  private readonly entries = new Map<string, TreeEntry>();
  private readonly listings = new Map<string, string[]>();
  private readonly blobs = new Map<string, Buffer>();

  constructor(
    private readonly git: Git,
    private readonly commit: string,
  ) {
    this.entries.set('.', { mode: FOLDER, hash: commit });
  }

  namesIn(folder: string): string[] {
    const path = this.realPath(folder);
    return path === undefined ? [] : this.namesInReal(path);
  }

  allFiles(): string[] {
    return this.list('.', this.commit, '-r');
  }

  /** Returns the path with symlinks resolved. Undefined if the path does not exist, or leads out of the tree. */
  realPath(path: string, links = 0): string | undefined {
    if (posix.isAbsolute(path) || links > MOST_LINKS) return undefined;
    const normal = posix.normalize(path).replace(/\/$/, '');
    if (normal === '.' || this.entries.get(normal)?.mode.startsWith('100')) return normal;
    const folder = this.realPath(posix.dirname(normal), links);
    const name = posix.basename(normal);
    if (folder === undefined || !this.namesInReal(folder).includes(name)) return undefined;
    const real = posix.join(folder, name);
    const entry = this.entries.get(real);
    if (entry?.mode !== LINK) return real;
    const target = this.blob(entry.hash).toString();
    return posix.isAbsolute(target) ? undefined : this.realPath(posix.join(folder, target), links + 1);
  }

  isFile(path: string): boolean {
    return this.fileHash(path) !== undefined;
  }

  read(path: string): Buffer | undefined {
    const hash = this.fileHash(path);
    return hash === undefined ? undefined : this.blob(hash);
  }

  /** Caches these files with a single run of git, ahead of reading them. */
  preload(paths: readonly string[]): void {
    const hashes = paths.flatMap((path) => this.fileHash(path) ?? []);
    const blobs = readObjects(hashes, (args, input) => this.git.readFiles(args, input));
    for (const [index, hash] of hashes.entries()) {
      // Skip a missing object here. The error is reported when the file is read.
      if (blobs[index]) this.blobs.set(hash, blobs[index]);
    }
  }

  private fileHash(path: string): string | undefined {
    const entry = this.entries.get(this.realPath(path) ?? '');
    return entry?.mode.startsWith('100') ? entry.hash : undefined;
  }

  private blob(hash: string): Buffer {
    const bytes = this.blobs.get(hash) ?? this.git.readFiles(['cat-file', 'blob', hash]);
    this.blobs.set(hash, bytes);
    return bytes;
  }

  private namesInReal(folder: string): string[] {
    const entry = this.entries.get(folder);
    if (entry?.mode !== FOLDER) return [];
    const names = this.listings.get(folder) ?? this.list(folder, entry.hash);
    this.listings.set(folder, names);
    return names;
  }

  private list(folder: string, hash: string, ...options: string[]): string[] {
    const listing = this.git.output(['ls-tree', '-z', '--full-tree', ...options, hash]);
    return Array.from(listing.matchAll(/(\d+) \w+ (\w+)\t([^\0]+)\0/g), ([, mode = '', hash = '', name = '']) => {
      this.entries.set(posix.join(folder, name), { mode, hash });
      return name;
    });
  }
}
