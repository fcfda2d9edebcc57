// Reads a program's config, whether it is a data file, a script or a key of package.json.

import { basename, dirname } from 'node:path';
import { CcvalError, messageOf } from '../../core/errors';
import { cosmiconfig } from '../../core/lazy';
import { firstLine } from '../../core/text/lines';
import { shownPath } from '../io/files';
import { foldersUp } from '../io/folders';
import { type Notify, readConfigText, readDataFile } from './data-files';
import { hasManifest, MANIFEST, manifestKey, manifestKeyAt } from './manifest';
import { lendOwnPackage } from './own-build';
import { enablePlugAndPlay, hintOnPlugAndPlay } from './plug-and-play';
import { PYPROJECT, toolTableAt } from './pyproject';
import { DISK, type Store } from './store';

/** Rejects if the promise is still pending when the event loop runs empty. Node would otherwise exit silently. */
function unlessStuck(loading: Promise<unknown>): Promise<unknown> {
  return new Promise((resolve, reject) => {
    const giveUp = (): void => reject(new Error('it never finished'));
    process.once('beforeExit', giveUp);
    loading.then(resolve, reject).finally(() => process.off('beforeExit', giveUp));
  });
}

/**
 * Returns the first error in an AggregateError, or else the error itself. Bun wraps a file's syntax errors in an
 * AggregateError whose message only counts them, and whose `errors` may be missing.
 */
const firstOf = (error: unknown): unknown => (error instanceof AggregateError && error.errors?.[0]) || error;

/**
 * True for a script that Node would run as CommonJS and that exports nothing, so its config is `{}`. We detect this
 * from the text, because Bun runs such a script as an ES module.
 */
function isEmptyCommonJs(path: string, text: string): boolean {
  if (/\.m[jt]s$/.test(path) || /^\s*(?:import|export)\b|\bexports\b/m.test(text)) return false;
  const scope = [...foldersUp(dirname(path), () => [])].find((folder) => hasManifest(folder.path));
  return /\.c[jt]s$/.test(path) || !scope || manifestKey(scope.path, 'type') !== 'module';
}

async function runScript(path: string): Promise<unknown> {
  const text = readConfigText(path);
  if (path.endsWith('ts') && !('typescript' in process.features && process.features.typescript)) {
    const hint = 'use Node 22.18 or later, or write the config as .mjs';
    throw new CcvalError('config', `${shownPath(path)}: Node ${process.versions.node} cannot run TypeScript`, hint);
  }
  let exported: unknown;
  try {
    enablePlugAndPlay(path);
    if (/\b(?:import|require|from)\b/.test(text)) lendOwnPackage(path);
    exported = await unlessStuck(cosmiconfig().defaultLoaders['.js'](path, text));
  } catch (error) {
    const message = `${shownPath(path)} failed to run: ${firstLine(messageOf(firstOf(error)))}`;
    const lacksPackage = /Cannot find (?:package|module) '[@\w][^:]*?'/.test(message);
    const hint = lacksPackage
      ? (hintOnPlugAndPlay(path) ?? 'install that package in this checkout')
      : 'fix the file, then try again';
    throw new CcvalError('config', message, hint);
  }
  if (exported !== undefined) return exported;
  if (isEmptyCommonJs(path, text)) return {};
  throw new CcvalError('config', `${shownPath(path)} exports no config`, 'add "export default { … }"');
}

export function isScript(path: string): boolean {
  return /\.[cm]?[jt]s$/.test(path);
}

/** Returns the content of a config file. For package.json and pyproject.toml, it returns only the part under `key`. */
export async function readConfigFile(path: string, key = 'ccval', notify?: Notify): Promise<unknown> {
  return isScript(path) ? runScript(path) : readDataConfig(path, key, notify, DISK);
}

export function readDataConfig(path: string, key: string, notify: Notify | undefined, store: Store): unknown {
  const name = basename(path);
  if (name !== MANIFEST && name !== PYPROJECT) return readDataFile(path, notify, store);
  const data = name === MANIFEST ? manifestKeyAt(path, key, store) : toolTableAt(path, key, store);
  if (data !== undefined) return data;
  const what = name === MANIFEST ? `"${key}" key` : `[tool.${key}] table`;
  throw new CcvalError('config', `${store.show(path)} has no ${what}`, 'add one, or name another file');
}

/** Returns the keys that lead to a program's config inside package.json or pyproject.toml, or [] for any other file. */
export function keysAboveConfig(path: string, key: string): string[] {
  return basename(path) === MANIFEST ? [key] : basename(path) === PYPROJECT ? ['tool', key] : [];
}
