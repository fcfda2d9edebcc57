import { dirname, join, resolve } from 'node:path';
import { Git } from '../../adapters/git/git';
import { withSlashes } from '../../adapters/io/files';
import { typed } from '../../adapters/io/typed-word';
import type { Command } from '../../core/advice/command';
import { overrideHooksPath, unsetHooksPath } from '../../core/advice/hooks';
import { CcvalError } from '../../core/errors';
import type { HookLocation } from './location';

/** Returns the command that switches hooks back on for this repository only. */
function remedy({ root, home }: HookLocation): Command | undefined {
  const listed = new Git({ directory: root }).query([
    'config',
    '-z',
    '--show-scope',
    '--show-origin',
    '--get-all',
    'core.hooksPath',
  ]);
  const settings = [...(listed ?? '').matchAll(/(\w+)\0(?:file:)?([^\0]*)\0[^\0]*\0/g)];
  const [, scope, origin = ''] = settings.at(-1) ?? [];
  const usualFolder = withSlashes(join(dirname(home), 'hooks'));
  if (scope === 'global' || scope === 'system') return overrideHooksPath(usualFolder);
  if (scope !== 'local' && scope !== 'worktree') return undefined;
  const path = resolve(root, origin);
  const file = path === join(dirname(home), 'config') ? undefined : withSlashes(path);
  // If core.hooksPath is set more than once, unsetting one value would only expose the next, so override it instead.
  return settings.length > 1 ? overrideHooksPath(usualFolder, file) : unsetHooksPath(file);
}

export function hooksSwitchedOff(location: HookLocation): CcvalError {
  const command = remedy(location);
  const otherwise = location.hasHooksPath
    ? 'core.hooksPath comes from the environment; leave it out there'
    : 'remove it';
  const hint = command ? `to switch them on here, run "${typed(command)}", then install again` : otherwise;
  return new CcvalError('git', `hooks are switched off: ${dirname(location.file)} is not a folder`, hint);
}
