// The commands that ccval suggests for setting up a repository, a config and ccval itself.
import type { Command } from './command';

export function installPackages(manager: string): Command {
  return [manager, 'install'];
}

export function firstInstall(ccval: Command): Command {
  return [...ccval, '--install-hook'];
}

/** Returns the line that calls ccval in a commit-msg hook. */
export function hookLine(): string {
  return 'ccval "$1"';
}

/** The examples in the general help, which `ccval --help` prints. */
export function helpExamples(): [line: string, purpose: string][] {
  return [
    ['ccval --install-hook', 'check every commit in this repository'],
    ['ccval "$1"', 'check the message, in a commit-msg hook'],
    ['ccval --range main..HEAD', 'check a branch, here or in CI'],
    ['ccval init', 'write a config that fits, and install the hook'],
    ['ccval help check', 'show the options and examples of a command'],
  ];
}
