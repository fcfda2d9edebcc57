import { join, relative } from 'node:path';
import { isInside, shownPath, withSlashes } from '../../adapters/io/files';
import { CcvalError } from '../../core/errors';
import type { Block } from './block';
import { warnsIfMissing } from './block-settings';
import { type HookLocation, siblingBlock } from './location';
import { FORMAT } from './script';

/** The arguments that the hook should pass to ccval on each run, and how the install was started. */
export interface HookSettings {
  flags: string[];
  /** The absolute path from `--config`. */
  config?: string;
  /** True if a package manager's install script started the install, and not a person. */
  isAutomatic: boolean;
  /** True if the purpose of this run is to add the pre-push hook. */
  addsHook: boolean;
}

/** Returns the flags without `--fix` and `--cleanup`, which do not apply to stored commits. */
function forStoredCommits(flags: string[]): string[] {
  return flags.filter((flag, index) => flag !== '--fix' && flag !== '--cleanup' && flags[index - 1] !== '--cleanup');
}

/** Returns the hook's flags, with the config's path made relative to the folder in which ccval will run. */
export function flagsFor({ flags: given, config }: HookSettings, location: HookLocation, folder: string): string[] {
  const flags = location.hook === 'pre-push' ? forStoredCommits(given) : given;
  if (config === undefined) return flags;
  if (isInside(location.root, config)) return [...flags, '--config', withSlashes(relative(folder, config))];
  if (!location.mayBeCommitted) return [...flags, '--config', withSlashes(config)];
  const message = `${shownPath(location.file)} may be committed, so it cannot name a config outside the repository`;
  throw new CcvalError('usage', message, 'move the config into the repository');
}

/**
 * Returns the folder and the flags for the hook. The installed hook's folder and flags are the defaults when an install
 * script runs, when an old block is upgraded, and when the user adds the second hook.
 */
export function choicesFor(
  location: HookLocation,
  settings: HookSettings,
  block?: Block,
): Pick<Block, 'project' | 'flags'> {
  // The pre-push hook uses the same folder and flags as the commit-msg hook.
  const sibling = location.hook === 'pre-push' && siblingBlock(location, 'commit-msg');
  if (sibling) return { project: sibling.project, flags: forStoredCommits(sibling.flags) };

  const isUpgrade = block !== undefined && block.format < FORMAT;
  const keeps = settings.isAutomatic || (settings.addsHook && location.hook === 'commit-msg') || isUpgrade;
  const kept = keeps ? (block ?? siblingBlock(location, 'pre-push')) : undefined;
  const project = location.project || (kept?.project ?? '');
  const given = flagsFor(settings, location, join(location.root, project));
  if (given.length === 0) return { project, flags: kept?.flags ?? [] };
  const earlier = settings.isAutomatic ? (block?.flags ?? []) : [];
  const fix = earlier.includes('--fix') && !given.includes('--fix') ? ['--fix'] : [];
  const ifMissing = warnsIfMissing(earlier) && !given.includes('--if-missing') ? ['--if-missing', 'warn'] : [];
  return { project, flags: [...fix, ...given, ...ifMissing] };
}
