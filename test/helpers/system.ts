// What a test may need from the system, beyond Node, npm and git.
import { TestRunner } from 'vitest';
import { spawnSync } from './child';
import { HIDES_PROC } from './hidden-proc';

const IS_WINDOWS = process.platform === 'win32';

/** For each need, whether this system meets it, and the reason to give if it does not. */
const NEEDS = {
  // BSD's `script` takes other flags.
  terminal: [
    () => String(spawnSync('script', ['--version']).stdout).includes('util-linux'),
    "there is no util-linux's script to make a terminal",
  ],
  proc: [() => process.platform === 'linux' && !HIDES_PROC, 'this system has no /proc'],
  links: [() => !IS_WINDOWS, 'Git for Windows does not treat symbolic links as POSIX does'],
  modes: [() => !IS_WINDOWS, 'Windows has no POSIX file modes'],
  signals: [() => !IS_WINDOWS, 'Windows has no POSIX signals, limits or named pipes'],
  root: [() => process.getuid?.() === 0, 'only root can give a file to another user'],
  'no root': [() => !IS_WINDOWS && process.getuid() !== 0, 'file modes do not stop this user'],
};

const skipIf = (isLacking, reason) => isLacking && TestRunner.getCurrentTest().context.skip(reason);

/** Skips the running test, with the reason, if the system lacks one of these. */
export function needs(...names) {
  for (const [isMet, reason] of names.map((name) => NEEDS[name])) skipIf(!isMet(), reason);
}

export const systemHas = (name) => NEEDS[name][0]();

export function gitIsAtLeast(minor) {
  return Number(/ 2\.(\d+)/.exec(String(spawnSync('git', ['version']).stdout))?.[1] ?? 999) >= minor;
}

export const needsGit = (minor) => skipIf(!gitIsAtLeast(minor), `this needs git 2.${minor}`);
