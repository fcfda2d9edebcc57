import { existsSync, realpathSync } from 'node:fs';
import { basename, dirname, join, relative, resolve } from 'node:path';
import { configIn } from '../config/discover';
import { readManifest } from '../config/read';
import { CcvalError } from '../errors';
import { Git } from '../git/git';
import { isInside, readIfPresent, withSlashes } from '../io/files';
import { type Folder, foldersUp } from '../io/folders';
import { type Block, findBlock } from './block';
import { projectCopy } from './runtime';

export const HOOK_NAMES = ['commit-msg', 'pre-push'] as const;
export type HookName = (typeof HOOK_NAMES)[number];

/** Where a hook of this repository lives. */
export interface HookSite {
  hook: HookName;
  root: string;
  /** ccval's own files, under the git directory that all worktrees share. */
  home: string;
  /** The file that git runs. */
  entry: string;
  /** The file that should call ccval. Under husky it is not `entry`, which husky generates. */
  file: string;
  isHusky: boolean;
  /** `core.hooksPath` is set for all repositories, to a folder outside this one. */
  isShared: boolean;
  mayBeCommitted: boolean;
  isInWorkTree: boolean;
  /** The folder that ccval runs in, from the root; empty for the root itself. */
  project: string;
}

/** As Latin-1, in which every byte survives. */
export function readScript(path: string): string | undefined {
  return readIfPresent(path)?.toString('latin1');
}

export function readBlock(path: string): Block | undefined {
  return findBlock(readScript(path) ?? '');
}

export function locateHook(cwd: string, hook: HookName): HookSite {
  const [inWorkTree, steps = ''] = new Git().output(['rev-parse', '--is-inside-work-tree', '--show-cdup']).split('\n');
  if (inWorkTree !== 'true') {
    throw new CcvalError('git', 'this is not a work tree, so no commit is made here', 'run it in a checkout');
  }
  const root = resolve(cwd, steps);
  const git = new Git({ directory: root });
  const [common = '', hooks = ''] = git.lines(['rev-parse', '--git-common-dir', '--git-path', 'hooks']);
  const commonDirectory = resolve(root, common);
  const folder = realFolder(resolve(root, hooks));
  const scope = git.query(['config', '--show-scope', '--get', 'core.hooksPath'])?.split('\t')[0];

  const project = findProject(cwd) ?? root;
  const husky = scope ? activeHusky(folder) : dormantHusky([project, root]);
  const file = join(husky ?? folder, hook);
  const isOwn = isInside(root, folder) || isInside(commonDirectory, folder);
  return {
    hook,
    root,
    home: join(commonDirectory, 'ccval'),
    entry: join(folder, hook),
    file,
    isHusky: husky !== undefined,
    isShared: (scope === 'global' || scope === 'system') && !isOwn,
    mayBeCommitted: !isInside(commonDirectory, file),
    isInWorkTree: isInside(root, dirname(dirname(file))),
    project: withSlashes(relative(root, project)),
  };
}

function realFolder(path: string): string {
  return existsSync(path) ? realpathSync(path) : path;
}

/** Husky 9 points git at a generated `_` folder; husky 5 to 8 at the folder above it. */
function activeHusky(folder: string): string | undefined {
  const isGenerated = basename(dirname(folder)) === '.husky' || existsSync(join(folder, 'h'));
  if (basename(folder) === '_' && isGenerated) return dirname(folder);
  return basename(folder) === '.husky' || existsSync(join(folder, '_', 'husky.sh')) ? folder : undefined;
}

/** In a fresh clone husky has not run yet. Once it does, git will no longer look in `.git/hooks`. */
function dormantHusky(folders: string[]): string | undefined {
  const owner = folders.find((folder) => existsSync(join(folder, '.husky')) && dependsOn(folder, 'husky'));
  return owner && join(owner, '.husky');
}

function dependsOn(folder: string, name: string): boolean {
  const path = join(folder, 'package.json');
  const manifest = existsSync(path) ? readManifest(path, name) : undefined;
  return [manifest?.dependencies, manifest?.devDependencies].some((listed) => name in Object(listed));
}

/** In a monorepo, the package and its config may be in a subfolder, while git runs hooks at the root. */
function findProject(cwd: string): string | undefined {
  const folders = [...foldersUp(cwd)];
  const signs: ((folder: Folder) => unknown)[] = [
    ({ path }) => projectCopy(path),
    ({ path }) => dependsOn(path, 'ccval'),
    configIn,
  ];
  for (const sign of signs) {
    const found = folders.find(sign);
    if (found) return found.path;
  }
  return undefined;
}
