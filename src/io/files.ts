import {
  accessSync,
  chmodSync,
  constants,
  lstatSync,
  mkdirSync,
  readFileSync,
  renameSync,
  rmSync,
  type Stats,
  statSync,
  writeFileSync,
} from 'node:fs';
import { basename, delimiter, dirname, isAbsolute, join, relative, sep } from 'node:path';
import { CcvalError, causeOf, codeOf } from '../errors';

/** A reader sees the old content or the new, never a part. */
export function writeAtomically(path: string, content: string | Buffer, mode = 0o644): void {
  const temporary = `${path}.ccval-${process.pid}`;
  try {
    mkdirSync(dirname(path), { recursive: true });
    try {
      writeFileSync(temporary, content, { mode });
      chmodSync(temporary, mode);
      renameSync(temporary, path);
    } finally {
      rmSync(temporary, { force: true });
    }
  } catch (error) {
    throw new CcvalError('io', `cannot write ${path}: ${causeOf(error)}`, 'check the folder and its permissions');
  }
}

/** Nothing lies below a file either, as with `core.hooksPath=/dev/null`. */
export function statIfPresent(path: string, stat: typeof statSync = statSync): Stats | undefined {
  try {
    return stat(path, { throwIfNoEntry: false });
  } catch (error) {
    if (codeOf(error) === 'ENOTDIR') return undefined;
    throw error;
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
