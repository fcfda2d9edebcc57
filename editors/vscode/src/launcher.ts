import { spawnSync } from 'node:child_process';
import { existsSync, readdirSync, readFileSync, statSync } from 'node:fs';
import { delimiter, dirname, isAbsolute, join, relative, resolve, sep } from 'node:path';

const PROJECT_CLI = 'node_modules/ccval/bin/ccval.js';
const UNPLUGGED = '.yarn/unplugged';
/** The copy that `--install-hook` saves in git's folder, for a project that has none. */
const SAVED_CLI = 'ccval/runtime/bin/ccval.js';
/** The file in git's folder in which the executable records its own path, and perhaps a second one. */
const EXECUTABLE_RECORD = 'ccval/executable-path';

export function isInside(folder: string, path: string): boolean {
  const steps = relative(folder, path);
  return !isAbsolute(steps) && steps.split(sep)[0] !== '..';
}

/** Returns the root of the work tree that a message file belongs to. */
export function rootOfFile(path: string): string {
  const folder = dirname(path);
  const link = join(folder, 'gitdir');
  if (existsSync(link)) return dirname(resolve(folder, readFileSync(link, 'utf8').trimEnd()));
  return `${folder}${sep}`.split(`${sep}.git${sep}`)[0] ?? folder;
}

/** The git folder that all worktrees share. In a linked worktree or a submodule, `.git` is a file that leads there. */
function commonDirectory(root: string): string {
  const follow = (file: string, otherwise: string): string =>
    existsSync(file) && statSync(file).isFile()
      ? resolve(
          dirname(file),
          readFileSync(file, 'utf8')
            .replace(/^gitdir: /, '')
            .trimEnd(),
        )
      : otherwise;
  const own = follow(join(root, '.git'), join(root, '.git'));
  return follow(join(own, 'commondir'), own);
}

function installedBy(gitFolder: string): string[] {
  const record = join(gitFolder, EXECUTABLE_RECORD);
  const executables = existsSync(record) ? readFileSync(record, 'utf8').split('\n').filter(isAbsolute) : [];
  return [...executables, join(gitFolder, SAVED_CLI)];
}

/** Returns the ccval on PATH. Another program is also called ccval, and only this one prints a grammar in its config. */
export function findOnPath(env: NodeJS.ProcessEnv): string | undefined {
  const name = process.platform === 'win32' ? 'ccval.exe' : 'ccval';
  const folders = (env.PATH ?? '').split(delimiter).filter(isAbsolute);
  const path = folders.map((folder) => join(folder, name)).find(existsSync);
  const config = path && spawnSync(path, ['--no-config', '--print-config'], { env, timeout: 10_000 }).stdout;
  return String(config).includes('"grammar"') ? path : undefined;
}

/** Returns how to start a launcher's server. A script gets the editor's own Node, because PATH may have none. */
export function serverCommand(launcher: string): { command: string; args: string[] } {
  return launcher.endsWith('.js')
    ? { command: process.execPath, args: [launcher, '--lsp'] }
    : { command: launcher, args: ['--lsp'] };
}

/** Returns the first copy of ccval in these folders, looking in the same places as the hook. */
export function findLauncher(folders: readonly string[]): string | undefined {
  const owners = folders.flatMap((folder) => {
    const unplugged = join(folder, UNPLUGGED);
    const names = existsSync(unplugged) ? readdirSync(unplugged).filter((name) => name.startsWith('ccval-')) : [];
    return [folder, ...names.map((name) => join(unplugged, name))];
  });
  return [
    ...owners.map((owner) => join(owner, PROJECT_CLI)),
    ...folders.map(commonDirectory).flatMap(installedBy),
  ].find(existsSync);
}
