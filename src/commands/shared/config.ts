import { basename, dirname, resolve } from 'node:path';
import { type ConfigRequest, type LoadedConfig, loadConfigFiles } from '../../adapters/config/load';
import type { Options } from '../../adapters/flags/options';
import { listIn } from '../../adapters/flags/table';
import type { GitOptions } from '../../adapters/git/git';
import { Git, NoRepository } from '../../adapters/git/git';
import { exists } from '../../adapters/io/files';
import { checkoutAround } from '../../adapters/io/folders';
import { mayBeSparse, mayLackFiles } from '../../adapters/project/sparse';
import type { OnRead } from '../../adapters/project/store';
import { inQuotes } from '../../core/advice/command';
import { firstInstall } from '../../core/advice/setup';
import type { Verdict } from '../../core/check/check';
import { CcvalError } from '../../core/errors';
import { toPresetName } from '../../core/policy/presets';
import { quote } from '../../core/text/phrases';
import type { Context } from './context';

const fromGit = (): Promise<typeof import('../../adapters/history/committed-config')> =>
  import('../../adapters/history/committed-config');

function isTracked(path: string): boolean {
  try {
    // Git runs in the file's own folder, because the file may be in a submodule.
    return new Git({ directory: dirname(path) }).output(['ls-files', '--', `:(literal)${basename(path)}`]) !== '';
  } catch (error) {
    if (error instanceof NoRepository && !checkoutAround(dirname(path))) return false;
    throw error;
  }
}

export async function loadRequestedConfig(options: Options, context: Context, onRead?: OnRead): Promise<LoadedConfig> {
  const { config, 'no-config': noConfig, preset, 'fallback-preset': fallback, grammar, types, scopes, quiet } = options;
  const request: ConfigRequest = {
    cwd: context.cwd,
    path: noConfig ? false : config,
    preset: preset === undefined ? undefined : toPresetName(preset),
    fallbackPreset: fallback === undefined ? undefined : toPresetName(fallback),
    grammar,
    types: types === undefined ? undefined : listIn(types),
    scopes: scopes === undefined ? undefined : listIn(scopes),
    onRead,
    isTracked,
    notify: quiet ? undefined : (notice) => context.terminal.say([notice]),
    committedWorkspaces: async (start) =>
      mayBeSparse() ? (await fromGit()).committedWorkspaces(start, options['trust-repo']) : [],
    withLeftOutFiles: async (disk) =>
      mayBeSparse() ? (await fromGit()).withLeftOutFiles(disk, options['trust-repo'], request.notify) : disk,
  };
  const repository = { directory: options.repository, trusted: options['trust-repo'] };
  // The hook's script sets this when its project's folder is not in the checkout, and then runs ccval at the root.
  const project = context.env.CCVAL_PROJECT;
  if (project && !noConfig) return loadForMissingFolder(project, repository, request, context);

  const loaded = await loadConfigFiles(request);
  if (request.path !== undefined) return loaded;
  const found = loaded.files.at(-1);
  // A sparse checkout may leave out a config that is nearer than the one that was found.
  const mayLackIt = found
    ? dirname(found) !== request.cwd && !options.repository && mayBeSparse()
    : mayLackFiles(options.repository);
  return (mayLackIt ? await (await fromGit()).loadCommittedConfig(repository, request) : undefined) ?? loaded;
}

/** Loads the config that a run in the project's folder would have loaded. */
async function loadForMissingFolder(
  project: string,
  repository: GitOptions,
  request: ConfigRequest,
  context: Context,
): Promise<LoadedConfig> {
  const folder = resolve(request.cwd, project);
  const named = request.path ? resolve(folder, request.path) : undefined;
  if (named && exists(named)) return loadConfigFiles({ ...request, path: named });
  const { loadLeftOutConfig, whyFolderIsMissing } = await fromGit();
  const why = whyFolderIsMissing(repository, project);
  if (why !== 'sparse') {
    const missing = `the hook was installed for the folder ${quote(project)}, which is not in this checkout`;
    const hint = `if the folder has moved, run ${inQuotes(firstInstall(['ccval']))} in its new place; if it is gone, at the root`;
    if (why === 'removed-with-config') throw new CcvalError('config', `${missing}, so its config cannot be read`, hint);
    // A branch from before the folder existed must still take commits. Even --quiet does not hide this.
    context.terminal.say([`warning: ${missing}, so no config in it applies`, `hint: ${hint}`]);
  }
  const leftOut = await loadLeftOutConfig(repository, request, project);
  return leftOut ?? loadConfigFiles({ ...request, path: named, cwd: folder });
}

/** True if the message may fail only for naming a removed package. Only then is git asked for those packages. */
export function mayNameRemovedPackage({ problems }: Verdict, { workspaceLists }: LoadedConfig): boolean {
  return workspaceLists !== undefined && problems.some(({ code }) => code.endsWith('.values'));
}
