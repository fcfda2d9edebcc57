// Builds the commands that advice shows for starting this copy of ccval.
import { realpathSync } from 'node:fs';
import { join } from 'node:path';
import { version } from '../../../package.json';
import { ALLOW_GIT, advised, type Command } from '../../core/advice/command';
import { findOnPath, shownPath, withSlashes } from '../io/files';
import { foldersUp } from '../io/folders';
import { EXECUTABLE, ownFolder } from './own-build';
import { runCommand } from './package-manager';
import { hasOwnCcval, installedFrom, projectCopy } from './project-copy';

export const PACKAGE_ROOT = ownFolder();
export const LAUNCHER = join('bin', 'ccval.js');
/** The URL of the repository that hosts this release. The build inlines the value, which only a release build has. */
const RELEASE_URL = process.env.CCVAL_RELEASE_URL || undefined;

/** Returns the command that downloads ccval from `source` for one run. */
export function runOnce(source: string): Command {
  const permission = /^'?git[+:]/.test(source) ? [ALLOW_GIT] : [];
  return advised('runOneOff', ['npx', '--yes', ...permission, '--package', source, 'ccval']);
}

/** Returns the command with which the user can run ccval from this folder, and which cannot download another package. */
export function ccvalCommand(folder: string): Command {
  if (EXECUTABLE) return isCcvalOnPath(EXECUTABLE) ? ['ccval'] : absoluteCcval();
  if ([...foldersUp(folder, () => [])].some(({ path }) => projectCopy(path))) return runCommand(folder, 'ccval');
  // npx puts a temporary install on PATH for one run only, so advise running the same package through npx again.
  const oneOff = /[\\/]_npx[\\/]/.test(PACKAGE_ROOT) && installedFrom(PACKAGE_ROOT);
  if (oneOff) return runOnce(oneOff);
  const launcher = join(PACKAGE_ROOT, LAUNCHER);
  return isCcvalOnPath(launcher) ? ['ccval'] : [...absoluteCcval().slice(0, -1), withSlashes(shownPath(launcher))];
}

/** True if typing `ccval` starts this file. On Windows, PATH holds a shim and not a link, so any ccval there counts. */
function isCcvalOnPath(file: string): boolean {
  const onPath = isPathBorrowed() ? undefined : findOnPath('ccval');
  return onPath !== undefined && (process.platform === 'win32' || realpathSync(onPath) === file);
}

/**
 * True under pre-commit or prek. They add their own ccval, and perhaps Node, to PATH, so a command that works in this
 * process may not work in the user's shell.
 */
const isPathBorrowed = (): boolean => process.env.PRE_COMMIT === '1';

/**
 * Returns a command that runs ccval on the machine of someone who reads a CI log, or undefined if none is known. That
 * person has neither the runner's PATH nor its files.
 */
export function ccvalForReader(folder: string): Command | undefined {
  if (hasOwnCcval(folder)) return runCommand(folder, 'ccval');
  // Assume that a team that runs the executable in CI also has it on PATH on their own machines.
  if (EXECUTABLE) return ['ccval'];
  const sources = [
    process.env.CCVAL_SOURCE ?? installedFrom(PACKAGE_ROOT),
    RELEASE_URL && `git+${RELEASE_URL}#v${version}`,
  ];
  const source = sources.find((address) => address && /^(?:git\+)?(?:https?|ssh|git):|^git\+file:/.test(address));
  return source ? runOnce(source) : undefined;
}

/**
 * Returns the git URL and revision from which this ccval was installed. If npm did not record them, they are the
 * release's own address and tag.
 */
export function ownRepository(): { url?: string; revision: string } {
  const [, url = RELEASE_URL, revision = `v${version}`] =
    /^git\+(.+)#(\w+)$/.exec(installedFrom(PACKAGE_ROOT) ?? '') ?? [];
  return { url, revision };
}

/** Returns a command that runs this copy of ccval from any folder. */
export function absoluteCcval(): Command {
  if (EXECUTABLE) return [withSlashes(EXECUTABLE)];
  return [isPathBorrowed() ? withSlashes(process.execPath) : 'node', withSlashes(join(PACKAGE_ROOT, LAUNCHER))];
}
