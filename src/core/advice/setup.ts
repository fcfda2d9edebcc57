// Getting a repository, a config and ccval itself to work.
import type { Command } from './command';

export function installPackages(manager: string): Command {
  return [manager, 'install'];
}

export function firstInstall(ccval: Command): Command {
  return [...ccval, '--install-hook'];
}

/** For a commit-msg hook. */
export function hookLine(): string {
  return 'ccval "$1"';
}

export function helpExamples(): [line: string, purpose: string][] {
  return [
    ['ccval --install-hook', 'check every commit in this repository'],
    ['ccval --init', "write a config, or translate commitlint's"],
    ['ccval --init --install-hook', 'do both, and give teammates the hook'],
    ['ccval -m "feat(api): add x"', 'check a message'],
    ['ccval --range main..HEAD', 'check a branch'],
    ['ccval --ci', 'check the commits of this CI run'],
    ['ccval --fix "$1"', 'in a commit-msg hook, apply the safe fixes'],
    ['ccval -p strict -- -10', 'check the last ten commits with a preset'],
  ];
}
