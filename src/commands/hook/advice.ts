// Writes the installer's advice on what to run or add for a given hook location.

import { basename, dirname, join, relative, resolve } from 'node:path';
import { findApplicableConfig } from '../../adapters/config/applicable';
import { RULE_FLAGS } from '../../adapters/flags/table';
import { exists, shownPath, withSlashes } from '../../adapters/io/files';
import { foldersUp } from '../../adapters/io/folders';
import { typed } from '../../adapters/io/typed-word';
import { isShellScript } from '../../adapters/project/calls/shell';
import { dependsOn } from '../../adapters/project/manifest';
import { EXECUTABLE } from '../../adapters/project/own-build';
import { ccvalCommand, ownRepository } from '../../adapters/project/own-copy';
import { packageManagerOf, runCommand } from '../../adapters/project/package-manager';
import { isNodeProject, projectCopy } from '../../adapters/project/project-copy';
import type { Command } from '../../core/advice/command';
import { type Call, installHooks, makeExecutable, sharedHookLines } from '../../core/advice/hooks';
import { type HookLocation, readBlock, readScript, siblingBlock } from './location';
import { findManager, type ManagerInUse } from './managers/find';
import { writeLefthookScript } from './managers/lefthook';
import { findOnGitsPath } from './reach';
import { flagsFor, type HookSettings } from './settings';

export function runIn(folder: string, command: Command): string {
  return `${folder === process.cwd() ? '' : `in ${shownPath(folder)}, `}run "${typed(command)}"`;
}

/**
 * Returns advice on reinstalling the hook from the same folder and with the same flags, so that it checks the same
 * things.
 */
export function reinstall(location: HookLocation): string {
  const stranded = readBlock(join(dirname(location.home), 'hooks', location.hook));
  const block = siblingBlock(location, 'commit-msg') ?? readBlock(location.file) ?? stranded;
  const project = join(location.root, block?.project ?? location.project);
  const folder = exists(project) ? project : process.cwd();
  const [program = '', ...words] = ccvalCommand(folder);
  const isLauncherElsewhere = program === 'node' && folder !== process.cwd();
  const ccval = [program, ...(isLauncherElsewhere ? words.map((path) => withSlashes(resolve(path))) : words)];
  const choice = location.hook === 'commit-msg' ? location.hook : location.isAlone ? 'pre-push' : 'both';
  return runIn(folder, installHooks(ccval, choice, block?.flags ?? []));
}

/** Returns the package manager that installs ccval for this folder, if the project depends on ccval. */
export function managerOfCcval(folder: string): string | undefined {
  return [...foldersUp(folder)].some(({ path }) => dependsOn(path, 'ccval')) ? packageManagerOf(folder) : undefined;
}

/** Describes how to call ccval from a line that the user adds by hand, and that runs in the folder `start`. */
function callFrom(start: string, location: HookLocation, settings: HookSettings): Call {
  const folder = join(location.root, location.project);
  const searches = folder !== start && !settings.flags.includes('--no-config');
  const found = findApplicableConfig({ cwd: folder });
  const config = settings.config ?? (searches && !found?.commit ? found?.path : undefined);
  const flags = flagsFor({ ...settings, config }, location, start);
  const outsideNpm = isNodeProject(folder) ? undefined : { ...ownRepository(), isExecutable: EXECUTABLE !== undefined };
  // A non-npm project with no config would get only the strict grammar, which its team would not expect. Give it a
  // preset as a fallback, so that a config written later still wins.
  const needsRules = outsideNpm && !config && !found && !RULE_FLAGS.some((name) => flags.includes(`--${name}`));
  return {
    hook: location.hook,
    outsideNpm,
    project: withSlashes(relative(start, folder)),
    isPlugAndPlay: exists(join(folder, '.pnp.cjs')),
    flags: needsRules ? [...flags, '--fallback-preset', 'basic'] : flags,
  };
}

function homeOf({ config }: ManagerInUse): string {
  return basename(dirname(config)) === '.config' ? dirname(dirname(config)) : dirname(config);
}

export function activate(manager: ManagerInUse, location: HookLocation): string {
  const folder = exists(homeOf(manager)) && manager.name !== 'lefthook' ? homeOf(manager) : process.cwd();
  return runIn(folder, runCommand(folder, ...manager.activation(manager.config, location)));
}

/** Returns what the user must do before the printed entry can find ccval, or '' if nothing. */
function firstStep({ outsideNpm }: Call, { name }: ManagerInUse, { root, project }: HookLocation): string {
  if (!outsideNpm) return projectCopy(join(root, project)) ? '' : 'add ccval to devDependencies';
  if (outsideNpm.isExecutable) return findOnGitsPath('ccval', root) ? '' : 'put ccval on PATH';
  if (name === 'pre-commit' || name === 'prek')
    return outsideNpm.url ? '' : "put in the URL at which you host ccval's repository";
  return findOnGitsPath('ccval', root) ? '' : 'install ccval globally, so that it is on PATH';
}

export function adviseOnManager(found: ManagerInUse, location: HookLocation, settings: HookSettings): string[] {
  const call = callFrom(found.runsBesideConfig ? homeOf(found) : location.root, location, settings);
  const hasScript = found.name === 'lefthook' && location.hook === 'pre-push';
  const mayUpdate = !settings.isAutomatic || settings.flags.length > 0 || settings.config !== undefined;
  const written = hasScript ? writeLefthookScript(location, call, !found.isConfigured, mayUpdate) : [];
  const manager = (written.length > 0 && findManager(location)) || found;
  const config = shownPath(manager.config);
  if (manager.isConfigured) return [`${config} already has ccval for ${location.hook}`, ...written];

  const { place, lines } = manager.snippet(manager.config, call, location);
  const first = firstStep(call, manager, location);
  return [
    `no hook was written, since ${manager.name} would overwrite it. Add this to ${config}${place && `, ${place}`}:`,
    '',
    ...lines.map((line) => `  ${line}`),
    '',
    `Then ${first && `${first}, and `}${activate(manager, location)}.`,
    ...written,
    ...(manager.flaw ? [`${manager.flaw}, so remove that one.`] : []),
  ];
}

export function sharedFolderAdvice(location: HookLocation, settings: HookSettings): [message: string, hint: string] {
  const { file } = location;
  const message = location.hasHooksPath
    ? `no hook was written: core.hooksPath makes all your repositories share ${dirname(file)}`
    : `no hook was written: the hooks folder is a link to ${dirname(file)}, which other repositories may share`;
  const script = readScript(file);
  const own = callFrom(location.root, { ...location, project: '' }, settings);
  // Leave out --fallback-preset: the shared hook's lines run only in a project that has its own config.
  const call = { ...own, flags: flagsFor(settings, location, location.root) };
  const goal = `to check each project that has ${call.outsideNpm ? 'a conventional-commits.yaml, with the ccval on PATH' : 'ccval'}`;
  if (script !== undefined && !isShellScript(script)) return [message, `${goal}, make ${file} call it`];
  const step =
    script === undefined
      ? `save this as ${file}, and run "${typed(makeExecutable(withSlashes(file)))}"`
      : `add this at the top of ${file}, below any #! line`;
  const lines = sharedHookLines(call, script === undefined);
  return [message, [`${goal}, ${step}:`, ...lines].join('\n  ')];
}
