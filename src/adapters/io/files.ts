import { accessSync, constants, lstatSync, readFileSync, type Stats, statSync } from 'node:fs';
import { basename, delimiter, dirname, isAbsolute, join, relative, sep } from 'node:path';
import { codeOf } from '../../core/errors';

/**
 * True if the error says that the path does not exist.
 * ENOTDIR counts too: with `core.hooksPath=/dev/null`, it is the error for /dev/null/commit-msg.
 */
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

/** True if the path exists. Unlike `existsSync`, it throws on other errors, such as a denied permission. */
export function exists(path: string): boolean {
  return statIfPresent(path) !== undefined;
}

/** True if the path exists and is not a folder, so a pipe such as `<(…)` counts. Also true if stat fails on it. */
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

/** True if anything has this path, even a broken symlink. */
export function isTaken(path: string): boolean {
  return statIfPresent(path, lstatSync) !== undefined;
}

export function modeOf(path: string): number {
  return statSync(path).mode & 0o777;
}

export function isExecutable(path: string): boolean {
  try {
    // Check with stat first: most paths that we try do not exist, and `accessSync` would throw for each, which is slow.
    if (!statIfPresent(path)?.isFile()) return false;
    accessSync(path, constants.X_OK);
    return true;
  } catch {
    // The file is not executable, or its folder cannot be read.
    return false;
  }
}

/**
 * Finds a program in the absolute folders of PATH only. Windows would try the current folder first, which is untrusted.
 */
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

/** Returns the path with forward slashes, as a shell script needs it even on Windows. */
export function withSlashes(path: string): string {
  return path.replaceAll(sep, '/');
}

/** Returns the path for a message: relative to the current folder, unless the path is far away. */
export function shownPath(path: string): string {
  const here = process.cwd();
  // Fast path: this runs on every commit for the config file, which is usually in the current folder.
  const near = dirname(path) === here && !path.endsWith('.') ? basename(path) : relative(here, path);
  return isAbsolute(near) || near.startsWith('../../../') ? path : near || '.';
}
