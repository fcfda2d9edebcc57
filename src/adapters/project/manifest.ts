// All reading of package.json goes through this file. A broken package.json is an error only if its text mentions the
// key or package that the caller asks for.

import { join } from 'node:path';
import { foldersUp } from '../io/folders';
import { type Data, isData, parseData, readConfigText, unlessInvalid } from './data-files';
import { DISK, type Store } from './store';

export const MANIFEST = 'package.json';

const DEPENDENCY_KEYS = ['dependencies', 'devDependencies', 'optionalDependencies'];

function manifestMentioning(path: string, word: string, store: Store): Data {
  const text = readConfigText(path, undefined, store);
  const manifest = text.includes(word) ? parseData(path, text, store) : undefined;
  return isData(manifest) ? manifest : {};
}

/** Returns a key of the package.json at `path`. A missing file is an error, because the user named it. */
export function manifestKeyAt(path: string, key: string, store: Store = DISK): unknown {
  return manifestMentioning(path, `"${key}"`, store)[key];
}

export function hasManifest(folder: string, store: Store = DISK): boolean {
  return store.isFile(join(folder, MANIFEST));
}

/** Returns a key of the folder's package.json, or undefined if the key or the file is missing. */
export function manifestKey(folder: string, key: string, store: Store = DISK): unknown {
  return hasManifest(folder, store) ? manifestKeyAt(join(folder, MANIFEST), key, store) : undefined;
}

const textsOf = (value: unknown): [string, string][] =>
  Object.entries(Object(value)).filter((entry): entry is [string, string] => typeof entry[1] === 'string');

export function packageScriptsIn(folder: string, store: Store = DISK): Map<string, string> {
  return new Map(textsOf(manifestKey(folder, 'scripts', store)));
}

/**
 * Returns the version range of each dependency in the folder's package.json. Given `name`, it skips parsing a file that
 * does not mention that package.
 */
export function dependenciesIn(folder: string, store: Store = DISK, name?: string): Map<string, string> {
  if (!hasManifest(folder, store)) return new Map();
  const manifest = manifestMentioning(join(folder, MANIFEST), name ? `"${name}"` : 'ependencies"', store);
  return new Map(DEPENDENCY_KEYS.flatMap((key) => textsOf(manifest[key])));
}

export function dependsOn(folder: string, name: string, store: Store = DISK): boolean {
  return dependenciesIn(folder, store, name).has(name);
}

/**
 * Like `dependsOn`, but it does not throw on a broken package.json, so it is safe to use for a hint.
 * For a broken file it returns true if the text mentions the package.
 */
export function mayDependOn(folder: string, name: string): boolean {
  return unlessInvalid(() => dependsOn(folder, name)) ?? true;
}

/** The folders from `start` up to the repository's root that have a package.json, the nearest first. */
export function packageFoldersUp(start: string): string[] {
  return [...foldersUp(start)].map(({ path }) => path).filter((path) => hasManifest(path));
}
