import { join } from 'node:path';
import type { Command } from '../../core/advice/command';
import type { Installer } from '../../core/advice/commitlint';
import { exists, readIfPresent } from '../io/files';
import { foldersUp } from '../io/folders';
import { unlessInvalid } from './data-files';
import { manifestKey, mayDependOn } from './manifest';

/**
 * The files that identify each package manager, and its command for running only an installed program. A plain `npx`
 * would download any package of that name.
 */
const MANAGERS = {
  pnpm: { signs: ['pnpm-lock.yaml', 'pnpm-workspace.yaml'], run: 'pnpm exec' },
  yarn: { signs: ['yarn.lock', '.pnp.cjs'], run: 'yarn run' },
  bun: { signs: ['bun.lock', 'bun.lockb'], run: 'bun run' },
  // Do not use `npx --no --`. Under npm 10 PowerShell drops the `--`, and npm then swallows the flags that were meant
  // for ccval (npm/cli#7375).
  npm: { signs: ['package-lock.json', 'npm-shrinkwrap.json'], run: 'npx --no-install' },
  deno: { signs: ['deno.lock'], run: 'deno task --eval' },
};

export type PackageManager = keyof typeof MANAGERS;
const NAMES = Object.keys(MANAGERS) as PackageManager[];

export function packageManagerOf(start: string): PackageManager {
  for (const { path, names } of foldersUp(start, () => NAMES.flatMap((name) => MANAGERS[name].signs))) {
    const [declared] = String(unlessInvalid(() => manifestKey(path, 'packageManager'))).split('@');
    const found =
      NAMES.find((name) => name === declared) ??
      NAMES.find((name) => MANAGERS[name].signs.some((sign) => names.includes(sign)));
    if (found) return found;
  }
  return NAMES.find((name) => process.env.npm_config_user_agent?.startsWith(`${name}/`)) ?? 'npm';
}

/** Returns the manager's command for running an installed package's program without downloading anything. */
export function installedOnly(manager: PackageManager): Command {
  return MANAGERS[manager].run.split(' ');
}

/**
 * Returns the command that runs a program: through the package manager if the project has the package, else from PATH.
 */
export function runCommand(folder: string, program: string, ...args: string[]): Command {
  const name = program === 'prek' ? '@j178/prek' : program;
  const isPackage = [...foldersUp(folder, () => [])].some(
    ({ path }) => exists(join(path, 'node_modules', name)) || mayDependOn(path, name),
  );
  const runner = isPackage && program !== 'pre-commit' ? installedOnly(packageManagerOf(folder)) : [];
  return [...runner, program, ...args];
}

/**
 * Returns the name of the package.json script that runs on install: `prepare`, or `postinstall` under Yarn 2 and later,
 * which do not run `prepare`.
 */
export function installScriptName(folders: readonly string[]): string {
  const isNewYarn = (folder: string): boolean =>
    exists(join(folder, '.yarnrc.yml')) || readIfPresent(join(folder, 'yarn.lock'))?.includes('__metadata:') === true;
  return packageManagerOf(folders[0] ?? '.') === 'yarn' && folders.some(isNewYarn) ? 'postinstall' : 'prepare';
}

export function installerIn(folder: string): Installer {
  const manager = packageManagerOf(folder);
  const isClassicRoot = (): boolean =>
    readIfPresent(join(folder, 'yarn.lock'))?.includes('yarn lockfile v1') === true &&
    manifestKey(folder, 'workspaces') !== undefined;
  const guardsRoot =
    manager === 'pnpm' ? exists(join(folder, 'pnpm-workspace.yaml')) : manager === 'yarn' && isClassicRoot();
  return { manager, guardsRoot };
}
