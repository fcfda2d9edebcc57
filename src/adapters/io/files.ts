import { accessSync, constants, lstatSync, readFileSync, type Stats, statSync } from 'node:fs';
import { basename, delimiter, dirname, isAbsolute, join, relative, sep } from 'node:path';
import { codeOf } from '../../core/errors';

/** Whether the error says that the path does not exist. Nothing lies below a file, as with `core.hooksPath=/dev/null`. */
export function isAbsence(error: unknown): boolean {
  return codeOf(error) === 'ENOENT' || codeOf(error) === 'ENOTDIR';
}

export function statIfPresent(path: string, stat: typeof statSync = statSync): Stats | undefined {
  try {
    return stat(path, { throwIfNoEntry: false });
  } catch (error) {
    if (isAbsence(error)) return undefined;
    throw error;
  }
}

/** Unlike `existsSync`, it throws where it cannot tell. */
export function exists(path: string): boolean {
  return statIfPresent(path) !== undefined;
}

/** True for anything but a folder, so also for a pipe such as `<(…)`. A path that cannot be examined counts too. */
export function isFileLike(path: string): boolean {
  try {
    return statIfPresent(path)?.isDirectory() === false;
  } catch {
    // Reading the path will then report the reason.
    return true;
  }
}

export function readIfPresent(path: string): Buffer | undefined {
  return statIfPresent(path)?.isFile() ? readFileSync(path) : undefined;
}

/** True also for a link that leads nowhere. */
export function isTaken(path: string): boolean {
  return statIfPresent(path, lstatSync) !== undefined;
}

export function modeOf(path: string): number {
  return statSync(path).mode & 0o777;
}

export function isExecutable(path: string): boolean {
  try {
    // Most paths that are tried do not exist, and an exception takes time.
    if (!statIfPresent(path)?.isFile()) return false;
    accessSync(path, constants.X_OK);
    return true;
  } catch {
    // Also for a path in a folder that cannot be read.
    return false;
  }
}

/** In the absolute folders of PATH alone: Windows would try the current one first, where anyone's file may lie. */
export function findOnPath(program: string): string | undefined {
  const names = process.platform === 'win32' ? [`${program}.exe`, program] : [program];
  const folders = (process.env.PATH ?? '').split(delimiter).map((folder) => folder.replace(/^"(.*)"$/, '$1'));
  return folders
    .flatMap((folder) => (isAbsolute(folder) ? names.map((name) => join(folder, name)) : []))
    .find(isExecutable);
}

export function isInside(folder: string, path: string): boolean {
  const steps = relative(folder, path);
  return !isAbsolute(steps) && steps.split(sep)[0] !== '..';
}

/** As a shell script writes it, on Windows too. */
export function withSlashes(path: string): string {
  return path.replaceAll(sep, '/');
}

/** A path as the user would write it from here. */
export function shownPath(path: string): string {
  const here = process.cwd();
  // Every commit names its config, which mostly lies here.
  const near = dirname(path) === here && !path.endsWith('.') ? basename(path) : relative(here, path);
  return isAbsolute(near) || near.startsWith('../../../') ? path : near || '.';
}
