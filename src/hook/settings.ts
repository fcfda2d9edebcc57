import { relative } from 'node:path';
import { CcvalError } from '../errors';
import { isInside, shownPath, withSlashes } from '../io/files';
import type { Block } from './block';
import type { HookSite } from './site';

/** What the hook is to give ccval on each run. */
export interface HookSettings {
  flags: string[];
  /** An absolute path, from `--config`. */
  config?: string;
  /** A package manager's script is installing, and not a person. */
  isAutomatic: boolean;
}

/** The flags, with the config's path as it is seen from the folder that ccval will run in. */
export function flagsFor({ flags, config }: HookSettings, site: HookSite, folder: string): string[] {
  if (config === undefined) return flags;
  if (isInside(site.root, config)) return [...flags, '--config', withSlashes(relative(folder, config))];
  if (!site.mayBeCommitted) return [...flags, '--config', withSlashes(config)];
  const message = `${shownPath(site.file)} may be committed, so it cannot name a config outside the repository`;
  throw new CcvalError('usage', message, 'move the config into the repository');
}

/** Neither an install script nor an upgrade undoes what a person chose. */
export function keptFlags(given: string[], block: Block | undefined, { isAutomatic }: HookSettings): string[] {
  if (!block) return given;
  if (given.length === 0 && (isAutomatic || block.format === 1)) return block.flags;
  return isAutomatic && block.flags.includes('--fix') && !given.includes('--fix') ? ['--fix', ...given] : given;
}
