import { posix } from 'node:path';
import { picomatch } from '../../core/lazy';
import type { Tree } from '../git/tree';
import { withSlashes } from '../io/files';
import type { Folder } from '../io/folders';
import type { Store } from '../project/store';

/** Returns a store that reads the files of a commit. `branch` is the commit's name in messages. */
export function storeOf(tree: Tree, branch: string): Store {
  return {
    namesIn: (folder) => tree.namesIn(withSlashes(folder)),
    isFile: (path) => tree.isFile(withSlashes(path)),
    *foldersUp(start): Iterable<Folder> {
      for (let path = withSlashes(start); ; path = posix.dirname(path)) {
        yield { path, names: tree.namesIn(path) };
        if (path === posix.dirname(path)) return;
      }
    },
    read(path, most): Buffer {
      const bytes = tree.read(withSlashes(path));
      if (bytes) return bytes.subarray(0, most);
      throw new Error('it is not a file on that branch');
    },
    glob(patterns, folder, skips): string[] {
      const plain = (negated: boolean): string[] =>
        patterns
          .filter((pattern) => /^!(?!\()/.test(pattern) === negated)
          .map((pattern) => posix.join(withSlashes(folder), negated ? pattern.slice(1) : pattern));
      const matches = picomatch()(plain(false), { ignore: [...plain(true), '**/node_modules/**'] });
      const files = tree
        .allFiles()
        .filter((path) => matches(path) && !skips?.(posix.relative(withSlashes(folder), path)));
      tree.preload(files);
      return files;
    },
    show: (path) => (path === '.' ? branch : `${branch}:${withSlashes(path)}`),
  };
}
