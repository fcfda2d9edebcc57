// Decides which config applies. The command line, the library, init, the hook installer and the language server all use
// this module, so that they agree.
import { basename, dirname, resolve } from 'node:path';
import { inQuotes } from '../../core/advice/command';
import { firstInstall } from '../../core/advice/setup';
import { CcvalError } from '../../core/errors';
import { quote } from '../../core/text/phrases';
import { Git, type GitOptions, NoRepository } from '../git/git';
import { exists, shownPath } from '../io/files';
import { checkoutAround } from '../io/folders';
import { mayBeSparse, mayLackFiles } from '../project/sparse';
import { reportingDisk } from '../project/store';
import { findConfig } from './discover';
import {
  type Checkout,
  type ConfigRequest,
  type FoundConfig,
  type LoadedConfig,
  loadConfigAt,
  withoutConfig,
  withWayOut,
} from './load';

// Load ./committed lazily, because most checkouts have their config on disk and never need it.
const committed = (): typeof import('./committed') => require('./committed');

function isTracked(path: string): boolean {
  try {
    // Git runs in the file's own folder, because the file may be in a submodule.
    return new Git({ directory: dirname(path) }).output(['ls-files', '--', `:(literal)${basename(path)}`]) !== '';
  } catch (error) {
    if (error instanceof NoRepository && !checkoutAround(dirname(path))) return false;
    throw error;
  }
}

/**
 * Returns the options for running git in the request's folder. The process's own folder is left unnamed, because git's
 * environment variables, such as GIT_DIR, apply to that folder only.
 */
function gitIn({ cwd, repository }: ConfigRequest): GitOptions {
  return { directory: cwd === process.cwd() ? undefined : cwd, trusted: repository?.trusted };
}

function onDisk(request: ConfigRequest): FoundConfig | undefined {
  const { cwd, path: named, onRead, warn } = request;
  const path = named ? resolve(cwd, named) : findConfig(cwd, reportingDisk(onRead), warn);
  // A config that the user named may lie outside the project, so search for workspaces from the current folder.
  return path ? { path, shown: shownPath(path), project: named ? cwd : dirname(path) } : undefined;
}

/** Finds the config for a hook that was installed for the folder `project`, which is missing from this checkout. */
function forMissingFolder(project: string, request: ConfigRequest): FoundConfig | undefined {
  const folder = resolve(request.cwd, project);
  const named = request.path ? resolve(folder, request.path) : undefined;
  if (named && exists(named)) return onDisk({ ...request, path: named });
  const why = committed().whyFolderIsMissing(gitIn(request), project);
  if (why !== 'sparse') {
    const missing = `the hook was installed for the folder ${quote(project)}, which is not in this checkout`;
    // The project's ccval was in the missing folder, so the hint gives the path of the ccval that is running.
    const { absoluteCcval }: typeof import('../project/own-copy') = require('../project/own-copy');
    const hint = `if the folder has moved, run ${inQuotes(firstInstall(absoluteCcval()))} in its new place; if it is gone, at the root`;
    if (why === 'removed-with-config') throw new CcvalError('config', `${missing}, so its config cannot be read`, hint);
    // Only warn, because the user must still be able to commit on a branch that is older than the folder.
    request.warn?.([`${missing}, so no config in it applies`, `hint: ${hint}`]);
  }
  return (
    committed().findLeftOutConfig(gitIn(request), request, project) ?? onDisk({ ...request, path: named, cwd: folder })
  );
}

/** Finds the config without loading it, so this also works for a broken config, and never runs a JavaScript one. */
export function findApplicableConfig(request: ConfigRequest): FoundConfig | undefined {
  const { cwd, path, missingProject, repository } = request;
  if (path === false) return undefined;
  const git = repository?.directory ? repository : gitIn(request);
  if (request.revision !== undefined) return committed().findConfigAt(request.revision, git, request);
  if (missingProject) return forMissingFolder(missingProject, request);
  const found = onDisk(request);
  if (path) return found;
  // A sparse checkout may leave out a config that is nearer than the one on disk.
  const mayBeInGit = found
    ? found.project !== cwd && !repository?.directory && mayBeSparse(cwd)
    : repository?.directory !== undefined || mayLackFiles(cwd);
  return (mayBeInGit ? committed().findCommittedConfig(git, request) : undefined) ?? found;
}

function checkoutOf(request: ConfigRequest): Checkout {
  const isSparse = (): boolean => mayBeSparse(request.cwd);
  return {
    isTracked,
    committedWorkspaces: (start) =>
      isSparse() ? committed().committedWorkspaces(start, request.repository?.trusted) : [],
    withLeftOutFiles: (disk) =>
      isSparse() ? committed().withLeftOutFiles(disk, gitIn(request), request.notify) : disk,
  };
}

export async function loadApplicableConfig(request: ConfigRequest): Promise<LoadedConfig> {
  const found = findApplicableConfig(request);
  if (!found) return withoutConfig(request);
  const { path, project, commit } = found;
  if (!commit) return loadConfigAt(path, project, request, checkoutOf(request));
  request.notify?.(commit.notice);
  try {
    const loaded = await loadConfigAt(path, project, request, commit.origin);
    return { ...loaded, files: loaded.files.map(commit.origin.store.show) };
  } catch (error) {
    throw withWayOut(error, commit.wayOut);
  }
}
