// Finds the copy of ccval that a project has installed.
import { basename, dirname, join, resolve } from 'node:path';
import { exists } from '../io/files';
import { foldersUp, namesIn } from '../io/folders';
import { readDataFile, unlessInvalid } from './data-files';
import { hasManifest, mayDependOn } from './manifest';
import { EXECUTABLE } from './own-build';

export const PROJECT_CLI = 'node_modules/ccval/bin/ccval.js';
/** Yarn Plug'n'Play unpacks ccval into this folder, because ccval's package.json asks to be unpacked. */
export const UNPLUGGED = '.yarn/unplugged';

/** The launcher that the hook's script would find in this folder. */
export function projectCopy(folder: string): string | undefined {
  const unplugged = namesIn(join(folder, UNPLUGGED)).filter((name) => name.startsWith('ccval-'));
  const owners = [folder, ...unplugged.map((name) => join(folder, UNPLUGGED, name))];
  return owners.map((owner) => join(owner, PROJECT_CLI)).find(exists);
}

/** True if the project has ccval among its packages, whether or not they are installed yet. */
export function hasOwnCcval(folder: string): boolean {
  return [...foldersUp(folder, () => [])].some(({ path }) => projectCopy(path) ?? mayDependOn(path, 'ccval'));
}

/**
 * Whether this is an npm project, so that hints may mention npm. A Python or Go project has no package.json or
 * packages. For a user of the executable, a package.json counts only if the project gets ccval from it.
 */
export function isNodeProject(folder: string): boolean {
  if (EXECUTABLE) return hasOwnCcval(folder);
  return [...foldersUp(folder, () => [])].some(({ path }) => hasManifest(path) || projectCopy(path));
}

/**
 * Returns where npm fetched an installed package from, such as `git+https://…#<hash>`. Global installs do not record
 * that.
 */
export function installedFrom(packageFolder: string): string | undefined {
  const lock = Object(unlessInvalid(() => readDataFile(join(dirname(packageFolder), '.package-lock.json'))));
  const { resolved } = Object(lock.packages?.[`node_modules/${basename(packageFolder)}`]);
  if (typeof resolved !== 'string') return undefined;
  if (resolved.startsWith('file:')) return resolve(packageFolder, '../..', resolved.slice('file:'.length));
  // Remove any credentials from the URL, because it may be written to a committed file.
  return resolved.replace(/(?<=https?:\/\/)[^/]*@/, '');
}
