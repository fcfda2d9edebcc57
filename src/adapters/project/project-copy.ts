// Where a project keeps its own ccval.
import { basename, dirname, join, resolve } from 'node:path';
import { exists } from '../io/files';
import { foldersUp, namesIn } from '../io/folders';
import { readDataFile, unlessInvalid } from './data-files';
import { hasManifest } from './manifest';

export const PROJECT_CLI = 'node_modules/ccval/bin/ccval.js';
/** Yarn Plug'n'Play unpacks ccval here, as its package.json asks. */
export const UNPLUGGED = '.yarn/unplugged';

/** The launcher that the hook's script would find in this folder. */
export function projectCopy(folder: string): string | undefined {
  const unplugged = namesIn(join(folder, UNPLUGGED)).filter((name) => name.startsWith('ccval-'));
  const owners = [folder, ...unplugged.map((name) => join(folder, UNPLUGGED, name))];
  return owners.map((owner) => join(owner, PROJECT_CLI)).find(exists);
}

/** Whether npm's words mean anything here. A Python or Go project has neither a package.json nor packages. */
export function isNodeProject(folder: string): boolean {
  return [...foldersUp(folder, () => [])].some(({ path }) => hasManifest(path) || projectCopy(path));
}

/** Where npm fetched an installed package from, such as `git+https://…#<hash>`. Global installs do not record it. */
export function installedFrom(packageFolder: string): string | undefined {
  const lock = Object(unlessInvalid(() => readDataFile(join(dirname(packageFolder), '.package-lock.json'))));
  const { resolved } = Object(lock.packages?.[`node_modules/${basename(packageFolder)}`]);
  if (typeof resolved !== 'string') return undefined;
  if (resolved.startsWith('file:')) return resolve(packageFolder, '../..', resolved.slice('file:'.length));
  // A password in the address must not reach a file that is committed.
  return resolved.replace(/(?<=https?:\/\/)[^/]*@/, '');
}
