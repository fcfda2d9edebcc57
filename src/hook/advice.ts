import { existsSync } from 'node:fs';
import { dirname, join, posix } from 'node:path';
import { findConfig } from '../config/discover';
import { runCommand } from '../config/package-manager';
import { shownPath } from '../io/files';
import { typed } from '../io/typed-word';
import { shellWord } from '../text/phrases';
import type { ManagerInUse } from './managers';
import { projectCopy } from './runtime';
import { flagsFor, type HookSettings } from './settings';
import type { HookSite } from './site';

/** For a line that the user adds, which runs at the root. */
function commandFor(site: HookSite, settings: HookSettings): string {
  const folder = join(site.root, site.project);
  const searches = site.project !== '' && !settings.flags.includes('--no-config');
  const config = settings.config ?? (searches ? findConfig(folder) : undefined);
  const program = existsSync(join(folder, '.pnp.cjs'))
    ? ['yarn', ...(site.project ? ['--cwd', site.project] : []), 'run', '--top-level', 'ccval']
    : [posix.join(site.project, 'node_modules/.bin/ccval')];
  const flags = flagsFor({ ...settings, config }, site, site.root);
  return [...program, ...flags, ...(site.hook === 'pre-push' ? ['--pre-push'] : [])].map(shellWord).join(' ');
}

export function adviseOnManager(manager: ManagerInUse, site: HookSite, settings: HookSettings): string[] {
  const config = shownPath(manager.config);
  if (manager.isConfigured) return [`${config} already has ccval for ${site.hook}`];
  const folder = join(site.root, site.project);
  return [
    `no hook was written, since ${manager.name} would overwrite it. Add this to ${config}:`,
    '',
    ...manager.lines(commandFor(site, settings), site.hook).map((line) => `  ${line}`),
    '',
    `Then ${projectCopy(folder) ? '' : 'add ccval to devDependencies, and '}run "${typed(runCommand(folder, ...manager.activation(site.hook)))}".`,
  ];
}

export function sharedFolderAdvice(site: HookSite, settings: HookSettings): [message: string, hint: string] {
  const command = `${commandFor({ ...site, project: '' }, settings)} ${site.hook === 'pre-push' ? '-- "$@"' : '"$1"'}`;
  const line = `if [ -x node_modules/.bin/ccval ]; then ${command} || exit; fi`;
  return [
    `no hook was written: core.hooksPath makes all your repositories share ${dirname(site.file)}`,
    `to check each project that has ccval, add this to ${site.file}:\n  ${line}`,
  ];
}
