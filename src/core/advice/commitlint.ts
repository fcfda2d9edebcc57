// The commands that replace commitlint's. Their arguments are shell words, which keep the project's own quoting.
import { shellWord } from '../text/phrases';
import { ALLOW_GIT, type Command } from './command';

export type Checked =
  | { kind: 'range'; from: string; to: string }
  | { kind: 'file'; path?: string }
  | { kind: 'last' | 'since-tag' | 'stdin' | 'ci' | 'version' };

function argumentsFor(checked: Checked): string[] {
  switch (checked.kind) {
    case 'range':
      return ['--range', `${checked.from}..${checked.to}`];
    case 'last':
      return ['--range', 'HEAD'];
    case 'since-tag':
      return ['--range', '"$(git describe --tags --abbrev=0)..HEAD"'];
    case 'file':
      // Without a path, pass no argument: in a hook, ccval finds the message file by itself.
      return checked.path === '-' ? ['--file', '-'] : checked.path ? [checked.path] : [];
    default:
      return [`--${checked.kind}`];
  }
}

/**
 * Returns ccval's arguments for the same check. The file comes last, because it may be empty, or the program that runs
 * the line may append it.
 */
export function sameCheck(checked: Checked, how: { isStrict: boolean; isQuiet?: boolean; config?: string }): string[] {
  return [
    ...(how.config ? ['--config', shellWord(how.config)] : []),
    ...(how.isStrict ? ['--max-warnings', '0'] : []),
    ...(how.isQuiet ? ['--quiet'] : []),
    ...argumentsFor(checked),
  ];
}

/** Returns the install command to put before a call of ccval, in a CI job that installs no packages. */
export function installInJob(hasLockFile: boolean): string {
  return `npm ${hasLockFile ? 'ci' : 'install'} --ignore-scripts &&`;
}

/** Returns the shell line that replaces commitlint's GitHub action, which needed no installed packages. */
export function checkInJob(runner: Command, args: readonly string[], needsInstall: boolean): string {
  return [...(needsInstall ? [installInJob(true)] : []), ...runner, 'ccval', ...args].join(' ');
}

export function switchNow(ccval: Command, config?: string): Command {
  return [...ccval, '--init', '--switch', ...(config ? ['--config', config] : [])];
}

export interface Installer {
  manager: string;
  /** True if the manager needs a flag to change the packages at a workspace's root, as pnpm and Yarn 1 do. */
  guardsRoot: boolean;
}

function atRoot({ manager, guardsRoot }: Installer): string[] {
  return guardsRoot ? [manager === 'pnpm' ? '--workspace-root' : '--ignore-workspace-root-check'] : [];
}

export function removePackages(installer: Installer, names: readonly string[]): Command {
  return [installer.manager, installer.manager === 'npm' ? 'uninstall' : 'remove', ...atRoot(installer), ...names];
}

export function addPackages(installer: Installer, names: readonly string[]): Command {
  const { manager } = installer;
  const named = names.map((name) => (manager === 'deno' ? `npm:${name}` : name));
  return [manager, manager === 'npm' ? 'install' : 'add', '-D', ...atRoot(installer), ...named];
}

/**
 * Returns the arguments of `npm install` that add ccval from a git URL. Both parameters must be shell-quoted already.
 */
export function installFromGit(others: readonly string[], address: string): string {
  return [...others, ALLOW_GIT, address].join(' ');
}
