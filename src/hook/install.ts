import { existsSync, realpathSync } from 'node:fs';
import { dirname, join, posix, relative } from 'node:path';
import { findConfig } from '../config/discover';
import { CcvalError } from '../errors';
import {
  isExecutable,
  isInside,
  isTaken,
  modeOf,
  readIfPresent,
  shownPath,
  statIfPresent,
  withSlashes,
  writeAtomically,
} from '../io/files';
import { shellWord } from '../text/phrases';
import { findManager, type ManagerInUse } from './managers';
import { previousHookPath, setAside } from './previous';
import { saveRuntime } from './runtime';
import { asBytes, callsCcval, hasBlock, hookBlock, OWN_HEADER, PROJECT_CLI, withBlock } from './script';
import type { HookSite } from './site';
import { hookStatus } from './status';

export interface HookSettings {
  flags: string[];
  /** An absolute path, from `--config`. */
  config?: string;
}

/** ccval leaves such a folder alone; the hint says what to add to it. */
export class SharedHooksFolder extends CcvalError {}

/** Returns what to tell the user, a line at a time. */
export function installHook(site: HookSite, settings: HookSettings): string[] {
  const script = readIfPresent(site.file)?.toString('latin1');
  const manager = site.isHusky || site.isShared ? undefined : findManager(site);
  if (manager) return adviseOnManager(manager, site, settings);
  if (script !== undefined && !hasBlock(script) && callsCcval(script)) {
    return [`${shownPath(site.file)} already calls ccval, so it was left as it is`, ...unlessRunning(site)];
  }
  if (site.isShared) throw sharedFolder(site, settings);
  assertFolder(dirname(site.file));

  const flags = flagsFor(settings, site, join(site.root, site.project));
  const runtimeChanged = saveRuntime(site.home);
  // Husky's file is a list of commands for sh. Any other hook may be in any language, and is run as a whole.
  const isShareable = script !== undefined && (site.isHusky || hasBlock(script));
  if (!isShareable && isTaken(site.file)) setAside(site.file);

  const kept = previousHookPath(site.file);
  const previous = isExecutable(kept) ? withSlashes(relative(dirname(site.file), kept)) : undefined;
  const updated = withBlock(
    isShareable ? script : OWN_HEADER,
    asBytes(hookBlock({ project: site.project, flags, previous })),
  );
  const needsMode = site.file === site.entry && !isExecutable(site.file);
  if (updated === script && !needsMode) {
    return [
      `${shownPath(site.file)} is ${runtimeChanged ? 'up to date' : 'already installed'}`,
      ...unlessRunning(site),
    ];
  }
  const mode = isShareable && !needsMode ? modeOf(site.file) : 0o755;
  writeAtomically(isShareable ? realpathSync(site.file) : site.file, Buffer.from(updated, 'latin1'), mode);
  return [
    `installed ${shownPath(site.file)}${flags.length > 0 ? `, with ${flags.join(' ')}` : ''}`,
    ...(previous ? [`The hook that was there still runs first, from ${shownPath(kept)}.`] : []),
    ...unlessRunning(site),
  ];
}

function unlessRunning(site: HookSite): string[] {
  const status = hookStatus(site);
  return status.runs ? [] : [`Git will not run it yet: ${status.why}`];
}

function assertFolder(path: string): void {
  if (statIfPresent(path)?.isDirectory() !== false) return;
  const hint = 'run "git config --unset core.hooksPath", or point it at a folder';
  throw new CcvalError('git', `hooks are switched off: ${path} is not a folder`, hint);
}

/** The flags, with the config's path as it is seen from the folder that ccval will run in. */
function flagsFor({ flags, config }: HookSettings, site: HookSite, folder: string): string[] {
  if (config === undefined) return flags;
  if (isInside(site.root, config)) return [...flags, '--config', withSlashes(relative(folder, config))];
  if (!site.mayBeCommitted) return [...flags, '--config', withSlashes(config)];
  const message = `${shownPath(site.file)} may be committed, so it cannot name a config outside the repository`;
  throw new CcvalError('usage', message, 'move the config into the repository');
}

/** For a line that the user adds, which runs at the root. */
function commandFor(site: HookSite, settings: HookSettings): string {
  const searches = site.project !== '' && !settings.flags.includes('--no-config');
  const config = settings.config ?? (searches ? findConfig(join(site.root, site.project)) : undefined);
  const flags = flagsFor({ ...settings, config }, site, site.root);
  return [posix.join(site.project, 'node_modules/.bin/ccval'), ...flags].map(shellWord).join(' ');
}

function adviseOnManager(manager: ManagerInUse, site: HookSite, settings: HookSettings): string[] {
  const config = shownPath(manager.config);
  if (manager.isConfigured) return [`${config} already has ccval`, ...unlessRunning(site)];
  const isInstalled = existsSync(join(site.root, site.project, PROJECT_CLI));
  return [
    `no hook was written, since ${manager.name} would overwrite it. Add this to ${config}:`,
    '',
    ...manager.lines(commandFor(site, settings)).map((line) => `  ${line}`),
    '',
    `Then ${isInstalled ? '' : 'add ccval to devDependencies, and '}run "${manager.activation}".`,
  ];
}

function sharedFolder(site: HookSite, settings: HookSettings): CcvalError {
  const command = commandFor({ ...site, project: '' }, settings);
  const message = `no hook was written: core.hooksPath makes all your repositories share ${dirname(site.file)}`;
  const line = `if [ -x node_modules/.bin/ccval ]; then ${command} "$1" || exit; fi`;
  return new SharedHooksFolder(
    'git',
    message,
    `to check each project that has ccval, add this to ${site.file}:\n  ${line}`,
  );
}
