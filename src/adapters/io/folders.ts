import { readdirSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { CcvalError, causeOf, codeOf } from '../../core/errors';
import { isAbsence, isTaken, shownPath } from './files';

export interface Folder {
  path: string;
  names: string[];
}

/** The names that a caller will look for. */
type Wanted = () => readonly string[];

export function cannotList(path: string, error: unknown): CcvalError {
  const message = `cannot list the folder ${shownPath(path)}: ${causeOf(error)}`;
  return new CcvalError('io', message, 'check the folder and its permissions');
}

/**
 * Lists a folder, and returns [] if it does not exist. If the folder can be entered but not listed, like /home on a
 * shared server, it tests each `wanted` name instead.
 */
export function namesIn(path: string, wanted?: Wanted): string[] {
  try {
    return readdirSync(path);
  } catch (error) {
    if (isAbsence(error)) return [];
    if (!wanted || !['EACCES', 'EPERM'].includes(codeOf(error) ?? '')) throw cannotList(path, error);
    return wanted().filter((name) => isTaken(join(path, name)));
  }
}

/** Yields each folder from `start` up to the repository's root, or to the file system's root outside a repository. */
export function* foldersUp(start: string, wanted?: Wanted): Generator<Folder> {
  for (let path = start; ; path = dirname(path)) {
    const names = namesIn(path, wanted && (() => ['.git', ...wanted()]));
    yield { path, names };
    if (names.includes('.git') || dirname(path) === path) return;
  }
}

/** The root of the work tree around `start`, if there is one. */
export function checkoutAround(start: string): string | undefined {
  return [...foldersUp(start, () => [])].find(({ names }) => names.includes('.git'))?.path;
}
