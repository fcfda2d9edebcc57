// Reads a config, and the files that it extends, from a commit. A package in `extends` is not in the commit, so it is
// read from disk. In this file, an absolute path refers to the disk and a relative path to the commit.
import { realpathSync } from 'node:fs';
import { dirname, isAbsolute, join, posix, resolve, sep } from 'node:path';
import { CcvalError } from '../../core/errors';
import { quote } from '../../core/text/phrases';
import { Git } from '../git/git';
import type { Tree } from '../git/tree';
import { isInside, shownPath, withSlashes } from '../io/files';
import { checkoutAround } from '../io/folders';
import { isScript, readConfigFile, readDataConfig } from '../project/config-files';
import { MANIFEST } from '../project/manifest';
import type { Store } from '../project/store';
import { isPath, type Origin, resolveBesideCcval, resolveInstalled } from './extends';

function isInCheckout(path: string, cwd: string): boolean {
  const root = checkoutAround(cwd);
  return root !== undefined && isInside(realpathSync(root), path);
}

/**
 * Finds a package in the project's node_modules. Returns undefined if git tracks that package or a node_modules
 * symlink, because a pull request could then have supplied a fake package.
 */
function installedInProject(name: string, cwd: string): string | undefined {
  const file = resolveInstalled(name, join(cwd, MANIFEST));
  if (!file || !isInCheckout(file, cwd) || !file.includes(`${sep}node_modules${sep}`)) return undefined;
  const tracked = new Git({ directory: cwd }).output([
    'ls-files',
    '--',
    `:(top)*node_modules/${name}*`,
    ':(top)*node_modules',
  ]);
  return tracked === '' ? file : undefined;
}

function findPackage(name: string, cwd: string): string | undefined {
  const beside = resolveBesideCcval(name);
  return beside && !isInCheckout(beside, cwd) ? beside : installedInProject(name, cwd);
}

export function commitOrigin(tree: Tree, store: Store, cwd: string): Origin {
  const show = (path: string): string => (isAbsolute(path) ? shownPath(path) : store.show(path));
  const inCommit = (name: string, from: string): string | undefined => {
    const beside = posix.join(posix.dirname(from), name);
    // Try the endings that Node would try for a file on disk.
    const endings = name.startsWith('.')
      ? ['', '.js', '.json', '/index.js', '/index.json']
      : /\.\w+$/.test(name)
        ? ['']
        : [];
    return isAbsolute(name) ? undefined : endings.map((ending) => beside + ending).find((path) => tree.isFile(path));
  };
  return {
    store: { ...store, show },
    identify: (path) => (isAbsolute(path) ? realpathSync(path) : (tree.realPath(withSlashes(path)) ?? path)),
    read(path, notify): unknown {
      if (isScript(path) && (!isAbsolute(path) || isInCheckout(path, cwd))) {
        const message = `${show(path)} is code, which ccval never runs from a ${isAbsolute(path) ? 'checkout that it does not trust' : 'branch'}`;
        throw new CcvalError('config', message, 'write it in YAML, JSON or TOML');
      }
      return isAbsolute(path) ? readConfigFile(path, 'ccval', notify) : readDataConfig(path, 'ccval', notify, store);
    },
    resolve(name, from): string {
      const near = isAbsolute(from)
        ? resolveInstalled(isPath(name) ? resolve(dirname(from), name) : name, from)
        : inCommit(name, from);
      const found = near ?? (isPath(name) ? undefined : findPackage(name, cwd));
      if (found) return found;
      const message = `${show(from)}: "extends" names ${quote(name)}, which is not a file on that branch`;
      const hint = 'extend a relative path, or install the package beside ccval';
      throw new CcvalError('config', message, hint);
    },
  };
}
