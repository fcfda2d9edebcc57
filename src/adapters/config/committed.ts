// Reads the config from a commit when the config is not on disk. A sparse checkout, or a clone made with --no-checkout,
// uses the config in HEAD. A bare repository uses the config on its default branch, which must be YAML, JSON or TOML,
// because ccval never runs code from a branch. A pre-receive hook runs before git updates that branch, so a push is
// checked against the config from before the push.

import { dirname, isAbsolute, join, posix, relative, resolve } from 'node:path';
import { CcvalError } from '../../core/errors';
import { once } from '../../core/once';
import { presetOf } from '../../core/policy/merge';
import { quote } from '../../core/text/phrases';
import { defaultBranchOfBare } from '../git/branches';
import { Git, type GitOptions, NoRepository } from '../git/git';
import { Repository } from '../git/repository';
import { Tree } from '../git/tree';
import { exists, withSlashes } from '../io/files';
import { namesIn } from '../io/folders';
import { isScript, readDataConfig } from '../project/config-files';
import { isMissingOrInvalid } from '../project/data-files';
import type { Store } from '../project/store';
import { findWorkspaces, type Workspace } from '../project/workspaces';
import { commitOrigin } from './commit-origin';
import { configIn } from './discover';
import type { Origin } from './extends';
import { type ConfigRequest, type FoundConfig, withWayOut } from './load';
import { storeOf } from './tree-store';

// The hint for a broken config in a bare repository. Pushing a fix cannot work, as that push would hit the same error.
const WAY_OUT = "a config in the bare repository's own folder, or one named by --config, is used in its place";

/** True if the work tree has no index, which git writes at the first checkout. */
function wasNeverCheckedOut(git: Git): boolean {
  const [hasWorkTree, folder = ''] = git.lines(['rev-parse', '--is-inside-work-tree', '--absolute-git-dir']);
  return hasWorkTree === 'true' && !exists(join(folder, 'index'));
}

/**
 * True if git did not check out this file, or a file in this folder, as in a sparse checkout.
 * A file that the user deleted does not count.
 */
function isLeftOut(git: Git, path: string): boolean {
  return /^S /m.test(git.output(['ls-files', '-t', '--', `:(top,literal)${path}`])) || wasNeverCheckedOut(git);
}

const rootOf = (git: Git): string => git.output(['rev-parse', '--show-toplevel']).replace(/\n$/, '');

function layoutOf(git: Git): 'bare' | 'sparse' | 'empty' | undefined {
  try {
    if (git.output(['rev-parse', '--is-bare-repository']).trim() === 'true') return 'bare';
    if (git.query(['config', '--bool', 'core.sparseCheckout'])?.trim() === 'true') return 'sparse';
    return wasNeverCheckedOut(git) ? 'empty' : undefined;
  } catch (error) {
    if (error instanceof NoRepository) return undefined;
    throw error;
  }
}

interface Head {
  tree: Tree;
  store: Store;
}

function openHead(git: Git): Head | undefined {
  const sha = git.query(['rev-parse', '--quiet', '--verify', 'HEAD'])?.trim();
  const tree = sha && new Tree(git, sha);
  return tree ? { tree, store: storeOf(tree, 'HEAD') } : undefined;
}

/** Returns the folder that git runs in, relative to the repository's root. */
const folderOf = (git: Git): string =>
  posix.join(git.output(['rev-parse', '--show-prefix']).replace(/\/?\n$/, ''), '.');

function inHead(path: string, project: string, { tree, store }: Head, cwd: string): FoundConfig {
  const notice = `using the config ${store.show(path)}, which this checkout leaves out`;
  const wayOut = `or check out ${path}, or add it to the sparse checkout`;
  return { path, project, shown: store.show(path), commit: { origin: commitOrigin(tree, store, cwd), notice, wayOut } };
}

/**
 * Finds in HEAD the config that a sparse checkout leaves out, unless a nearer config is on disk. The search starts in
 * `project`, relative to the root, or by default in the current folder.
 */
export function findLeftOutConfig(
  options: GitOptions,
  request: ConfigRequest,
  project?: string,
): FoundConfig | undefined {
  const git = new Git(options);
  const head = openHead(git);
  if (!head) return undefined;
  const start = project ?? folderOf(git);
  if (request.path) {
    const path = posix.join(start, withSlashes(request.path));
    return head.tree.isFile(path) ? inHead(path, start, head, request.cwd) : undefined;
  }
  const root = rootOf(git);
  for (const folder of head.store.foldersUp(start)) {
    const onDisk = join(root, folder.path);
    if (configIn({ path: onDisk, names: namesIn(onDisk) })) return undefined;
    const name = configIn(folder, head.store);
    const path = name && posix.join(folder.path, name);
    if (path && isLeftOut(git, path)) {
      return inHead(path, folder.path, head, request.cwd);
    }
  }
  return undefined;
}

/**
 * Returns why the hook's folder is not on disk, if known. `project` is that folder, relative to the repository's root.
 */
export function whyFolderIsMissing(options: GitOptions, project: string): 'sparse' | 'removed-with-config' | undefined {
  const git = new Git(options);
  if (isLeftOut(git, project)) return 'sparse';
  const head = openHead(git);
  const hadConfig = head && configIn({ path: project, names: head.tree.namesIn(project) }, head.store);
  return hadConfig ? 'removed-with-config' : undefined;
}

/**
 * Wraps `disk` so that config files that a sparse checkout leaves out are read from HEAD. Git is started only if a file
 * is missing from the disk.
 */
export function withLeftOutFiles(disk: Origin, options: GitOptions, tell?: (notice: string) => void): Origin {
  const git = new Git(options);
  const open = once(() => (layoutOf(git) === 'sparse' ? openHead(git) : undefined));
  const find = (path: string): (Head & { root: string; real: string }) | undefined => {
    const head = exists(path) ? undefined : open();
    if (!head) return undefined;
    const root = rootOf(git);
    const real = head.tree.realPath(withSlashes(relative(root, path)));
    return real && head.tree.isFile(real) && isLeftOut(git, real) ? { ...head, root, real } : undefined;
  };
  return {
    store: disk.store,
    read(path, notify): unknown {
      const found = find(path);
      if (!found) return disk.read(path, notify);
      const { real, store } = found;
      if (isScript(real)) {
        const message = `this sparse checkout leaves out the config ${real}, and ccval never runs code from a branch`;
        throw new CcvalError('config', message, 'add its folder to the sparse checkout');
      }
      tell?.(`using the config ${store.show(real)}, which this checkout leaves out`);
      return readDataConfig(real, 'ccval', notify, store);
    },
    identify(path): string {
      const found = find(path);
      return found ? join(found.root, found.real) : disk.identify(path);
    },
    resolve(name, from): string {
      const beside = resolve(dirname(from), name);
      return /^\.|\.\w+$/.test(name) && find(beside) ? beside : disk.resolve(name, from);
    },
  };
}

/** Returns the workspaces in HEAD if the checkout around `start` is sparse, and otherwise none. */
export function committedWorkspaces(start: string, trusted?: boolean): Workspace[] {
  const git = new Git({ directory: start, trusted });
  const head = layoutOf(git) === 'sparse' ? openHead(git) : undefined;
  try {
    return head ? findWorkspaces(folderOf(git), 'paths-from', head.store) : [];
  } catch (error) {
    // Ignore a missing or broken list of workspaces in HEAD: the commit being made may be the one that
    // adds or fixes it.
    if (isMissingOrInvalid(error)) return [];
    throw error;
  }
}

/** Finds the config in a commit. Returns undefined if the repository has all its files on disk, or has no config. */
export function findCommittedConfig(options: GitOptions, request: ConfigRequest): FoundConfig | undefined {
  const git = new Git({ ...options, isNamed: true });
  const layout = layoutOf(git);
  if (layout !== 'bare') return layout && findLeftOutConfig(options, request);
  const rules = rulesWithNoConfig(request);
  const branch = defaultBranchOfBare(git);
  if (!branch) {
    request.notify?.(`this bare repository has no default branch to read a config from, so ${rules}`);
    return undefined;
  }

  const { cwd } = request;
  const tree = new Tree(git, branch.sha);
  const store = storeOf(tree, branch.name);
  let path: string | undefined;
  try {
    path = configIn({ path: '.', names: tree.namesIn('.') }, store);
  } catch (error) {
    throw withWayOut(error, WAY_OUT);
  }
  if (!path) {
    request.notify?.(`${branch.name} has no config, so ${rules}`);
    return undefined;
  }
  const notice = `using the config ${store.show(path)} (${branch.sha.slice(0, 7)})`;
  return {
    path,
    project: '.',
    shown: store.show(path),
    commit: { origin: commitOrigin(tree, store, cwd), notice, wayOut: WAY_OUT },
  };
}

function rulesWithNoConfig(request: ConfigRequest): string {
  const preset = presetOf([], request);
  return preset ? `the preset "${preset}" applies` : 'only the grammar is checked';
}

/** Finds the config for `--config-ref`. The search starts in the current folder, as it would in a checkout of that commit. */
export function findConfigAt(revision: string, options: GitOptions, request: ConfigRequest): FoundConfig | undefined {
  const git = new Git({ ...options, isNamed: true });
  const sha = new Repository(git).resolve(revision);
  if (!sha) {
    const hint = 'fetch it first; in CI, write a branch as origin/NAME';
    throw new CcvalError('git', `--config-ref names the unknown revision ${quote(revision)}`, hint);
  }
  const { cwd, path: named } = request;
  const tree = new Tree(git, sha);
  const store = storeOf(tree, revision);
  const start = folderOf(git);
  let path: string | undefined;
  if (named) path = posix.join(start, withSlashes(isAbsolute(named) ? relative(cwd, named) : named));
  for (const folder of named ? [] : store.foldersUp(start)) {
    const name = configIn(folder, store);
    path = name && posix.join(folder.path, name);
    if (path) break;
  }
  if (!path) {
    request.notify?.(`${revision} has no config, so ${rulesWithNoConfig(request)}`);
    return undefined;
  }
  const notice = `using the config ${store.show(path)} (${sha.slice(0, 7)})`;
  const wayOut = `a change to that config counts once it is in ${revision}`;
  const project = named ? start : posix.dirname(path).replace(/(?:^|\/)\.config$/, '') || '.';
  return { path, project, shown: store.show(path), commit: { origin: commitOrigin(tree, store, cwd), notice, wayOut } };
}
