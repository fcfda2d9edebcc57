import { realpathSync } from 'node:fs';
import { dirname, isAbsolute, join, resolve } from 'node:path';
import { CcvalError } from '../../core/errors';
import type { Config } from '../../core/policy/config';
import { quote } from '../../core/text/phrases';
import { exists, shownPath } from '../io/files';
import { isScript, readConfigFile } from '../project/config-files';
import { isData } from '../project/data-files';
import { MANIFEST, manifestKey } from '../project/manifest';
import { foldersOfOwnInstall } from '../project/own-build';
import { modules, packageFolder } from '../project/packages';
import { enablePlugAndPlay, hintOnPlugAndPlay } from '../project/plug-and-play';
import { type OnRead, reportingDisk, type Store } from '../project/store';
import { inMainWorktree } from '../project/worktrees';
import { awaitRules } from './await-rules';
import { checkMinVersion, validateConfig } from './validate';

export interface Layer {
  path: string;
  config: Config;
}

/** How to read config files, and how to find the files that they extend. */
export interface Origin {
  store: Store;
  read(path: string, notify?: (notice: string) => void): unknown;
  /** Returns a key that is the same for every path to one file. */
  identify(path: string): string;
  /** Returns the path of the file that the config `from` means by `extends: name`. */
  resolve(name: string, from: string): string;
}

/** Finds a package in the project, for a config that lies outside the project and cannot resolve the package itself. */
export type FindInstalled = (name: string) => string | undefined;

export function diskOrigin(onRead?: OnRead, findInstalled?: FindInstalled): Origin {
  return {
    store: reportingDisk(onRead),
    read(path, notify): unknown {
      onRead?.(path);
      return readConfigFile(path, 'ccval', notify);
    },
    identify: (path) => realpathSync(path),
    resolve: (name, from) => resolveExtended(name, from, findInstalled),
  };
}

const MOST_FILES = 100;

/** Reads the config file and everything it extends. A base config comes before the config that extends it. */
export async function readLayers(path: string, origin: Origin, notify?: (notice: string) => void): Promise<Layer[]> {
  const { show } = origin.store;
  const layers: Layer[] = [];
  let visits = 0;

  const visit = async (file: string, chain: string[]): Promise<void> => {
    const data = await origin.read(file, notify);
    // Validate the keys last, so that a `min-version` in any file is reported before a key that this ccval lacks.
    checkMinVersion(data, show(file));
    const extended = [Object(data).extends].flat().filter((name) => typeof name === 'string');
    // Resolve the real path only if `extends` needs it, because a pipe, as in `--config <(…)`, has none.
    const identity = extended.length > 0 ? origin.identify(file) : file;
    if (chain.includes(identity)) {
      const circle = [...chain, identity].map(show).join(' -> ');
      throw new CcvalError('config', `"extends" goes in a circle: ${circle}`, 'remove one of the links');
    }
    if (++visits > MOST_FILES) {
      throw new CcvalError('config', `"extends" reaches more than ${MOST_FILES} files`, 'merge some of them');
    }
    for (const name of extended) await visit(origin.resolve(name, identity), [...chain, identity]);
    const config = validateConfig(data, show(file));
    if (setsNothing(config)) {
      notify?.(`${show(file)} sets nothing${isScript(file) ? '; does it export its config?' : ''}`);
    }
    if (config.rules) config.rules = awaitRules(config.rules, file);
    layers.push({ path: file, config });
  };

  await visit(path, []);
  return layers;
}

function setsNothing({ $schema: _, ...keys }: Config): boolean {
  return Object.values(keys).every((value) => isData(value) && Object.keys(value).length === 0);
}

export function isPath(name: string): boolean {
  return name.startsWith('.') || isAbsolute(name) || /^[^/]+\.(?:ya?ml|json|toml)$/.test(name);
}

export function resolveExtended(name: string, from: string, findInstalled?: FindInstalled): string {
  const beside = resolve(dirname(from), name);
  const found = (isPath(name) || /\.\w+$/.test(name)) && exists(beside) ? beside : resolveModule(name, from);
  if (found) return found;
  if (!isPath(name)) {
    // A new worktree has no packages installed yet, so look in the main worktree too.
    const mainCopy = inMainWorktree(from);
    const elsewhere = (mainCopy && resolveModule(name, mainCopy)) ?? findInstalled?.(name) ?? resolveBesideCcval(name);
    if (elsewhere) return elsewhere;
  }
  const hint = isPath(name)
    ? 'a path is relative to the file that extends it'
    : (hintOnPlugAndPlay(from) ?? 'install the package in the project or beside ccval, or start a path with "./"');
  throw new CcvalError('config', `${shownPath(from)}: "extends" names ${quote(name)}, which was not found`, hint);
}

/** Finds a package that was installed along with ccval: globally, by pre-commit, or by a second `npx --package`. */
export function resolveBesideCcval(name: string): string | undefined {
  return foldersOfOwnInstall()
    .map((folder) => resolveInstalled(name, join(folder, MANIFEST)))
    .find(Boolean);
}

export function resolveModule(name: string, from: string): string | undefined {
  // Enabling Yarn Plug'n'Play runs the project's code, so do it only for a package name.
  if (!isPath(name)) enablePlugAndPlay(from);
  return resolveInstalled(name, from);
}

/** Resolves a package or a path without running any of the project's code. */
export function resolveInstalled(name: string, from: string): string | undefined {
  const { resolve: resolveFrom } = modules().createRequire(from);
  try {
    return resolveFrom(name);
  } catch {
    const folder = packageFolder(name, from);
    return folder && importOnlyEntry(folder);
  }
}

/**
 * Returns the entry file of a package whose `exports` has only an `import` condition, which `require.resolve` misses.
 */
function importOnlyEntry(folder: string): string | undefined {
  let entry = manifestKey(folder, 'exports');
  while (isData(entry)) entry = entry['.'] ?? entry.import ?? entry.default;
  return typeof entry === 'string' ? join(folder, entry) : undefined;
}
