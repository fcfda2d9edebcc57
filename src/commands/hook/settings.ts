import { join, relative } from 'node:path';
import { isInside, shownPath, withSlashes } from '../../adapters/io/files';
import { CcvalError } from '../../core/errors';
import type { Block } from './block';
import { type HookLocation, siblingBlock } from './location';

/** What the hook is to give ccval on each run. */
export interface HookSettings {
  flags: string[];
  /** An absolute path, from `--config`. */
  config?: string;
  /** A package manager's script is installing, and not a person. */
  isAutomatic: boolean;
  /** The run is there to add the pre-push hook. */
  addsHook: boolean;
}

/** Stored commits are neither cleaned up nor fixed. */
function forStoredCommits(flags: string[]): string[] {
  return flags.filter((flag, index) => flag !== '--fix' && flag !== '--cleanup' && flags[index - 1] !== '--cleanup');
}

/** The flags, with the config's path as it is seen from the folder that ccval will run in. */
export function flagsFor({ flags: given, config }: HookSettings, location: HookLocation, folder: string): string[] {
  const flags = location.hook === 'pre-push' ? forStoredCommits(given) : given;
  if (config === undefined) return flags;
  if (isInside(location.root, config)) return [...flags, '--config', withSlashes(relative(folder, config))];
  if (!location.mayBeCommitted) return [...flags, '--config', withSlashes(config)];
  const message = `${shownPath(location.file)} may be committed, so it cannot name a config outside the repository`;
  throw new CcvalError('usage', message, 'move the config into the repository');
}

/** Where the hook runs ccval, and with what. Neither an install script, an upgrade nor a second hook undoes a choice. */
export function choicesFor(
  location: HookLocation,
  settings: HookSettings,
  block?: Block,
): Pick<Block, 'project' | 'flags'> {
  // A push is judged as its commits were.
  const sibling = location.hook === 'pre-push' && siblingBlock(location, 'commit-msg');
  if (sibling) return { project: sibling.project, flags: forStoredCommits(sibling.flags) };

  const keeps = settings.isAutomatic || (settings.addsHook && location.hook === 'commit-msg') || block?.format === 1;
  const kept = keeps ? (block ?? siblingBlock(location, 'pre-push')) : undefined;
  const project = location.project || (kept?.project ?? '');
  const given = flagsFor(settings, location, join(location.root, project));
  if (given.length === 0) return { project, flags: kept?.flags ?? [] };
  const keepsFix = settings.isAutomatic && block?.flags.includes('--fix') && !given.includes('--fix');
  return { project, flags: keepsFix ? ['--fix', ...given] : given };
}
