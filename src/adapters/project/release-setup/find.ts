// Detects a project's release tool from its files, without running anything.

import { basename, join } from 'node:path';
import type { Folder } from '../../io/folders';
import { isScript } from '../config-files';
import { readConfigText, readDataFile, unlessInvalid } from '../data-files';
import { dependsOn, MANIFEST, manifestKey } from '../manifest';
import { DISK, type Store } from '../store';
import { findReleaseCalls, MULTI, type ReleaseCall } from './calls';

export interface ReleaseSetup {
  tool: ReleaseCall['tool'];
  /** The folder in which the tool runs. */
  folder: string;
  /** The tool's config file or, if there is none, a file that mentions the tool. */
  path: string;
  isConfig: boolean;
  calls: ReleaseCall[];
}

/** Each tool's config file names, in the tool's own search order. */
const CONFIGS: Record<ReleaseCall['tool'], string[]> = {
  'semantic-release': [
    ...['.releaserc', '.config/releaserc'].flatMap((stem) =>
      ['', '.json', '.yaml', '.yml', '.js', '.ts', '.cjs', '.mjs'].map((ending) => stem + ending),
    ),
    ...['js', 'ts', 'cjs', 'mjs'].map((ending) => `release.config.${ending}`),
  ],
  'release-please': ['release-please-config.json', '.release-please-manifest.json', 'release-please.yml'].flatMap(
    (name) => [name, `.github/${name}`],
  ),
};
const TOOLS = ['semantic-release', 'release-please'] as const;

/**
 * True if semantic-release would use this file. cosmiconfig 9 skips a folder or an empty file (Explorer.js, `search`).
 */
function holdsConfig(path: string, store: Store): boolean {
  if (!store.isFile(path)) return false;
  if (isScript(path)) return readConfigText(path, undefined, store).trim() !== '';
  // An invalid file still counts as the config. Its error is reported when the file is read.
  return unlessInvalid(() => (readDataFile(path, undefined, store) ?? null) !== null) ?? true;
}

function configOf(tool: ReleaseCall['tool'], { path: folder, names }: Folder, store: Store): string | undefined {
  const candidates = CONFIGS[tool]
    .filter((name) => names.includes(name.replace(/\/.*/, '')))
    .map((name) => join(folder, name));
  if (tool === 'release-please') return candidates.find(store.isFile);
  const isInManifest = (manifestKey(folder, 'release', store) ?? null) !== null;
  return isInManifest ? join(folder, MANIFEST) : candidates.find((path) => holdsConfig(path, store));
}

function setupsIn(folder: Folder, allCalls: readonly ReleaseCall[], store: Store): ReleaseSetup[] {
  return TOOLS.flatMap((tool) => {
    const calls = allCalls.filter(
      (call) => call.tool === tool && (call.folder === folder.path || call.unread === MULTI),
    );
    const config = configOf(tool, folder, store);
    const isListed = tool === 'semantic-release' && dependsOn(folder.path, tool, store);
    const path =
      config ?? (isListed ? join(folder.path, MANIFEST) : calls.find((call) => call.folder === folder.path)?.path);
    return path ? [{ tool, folder: folder.path, path, isConfig: config !== undefined, calls }] : [];
  });
}

/**
 * Returns the release setup of a project whose CI runs semantic-release only in some other folder.
 * The folders in `around`, which are the start folder and its parents, do not count as other folders.
 */
function setupElsewhere(
  around: readonly Folder[],
  calls: readonly ReleaseCall[],
  store: Store,
): ReleaseSetup | undefined {
  const inCi = calls.filter(({ path }) => basename(path) !== MANIFEST);
  const [first] = inCi;
  if (!first || inCi.some(({ folder }) => around.some(({ path }) => path === folder))) return undefined;
  if (inCi.some(({ folder }) => folder !== first.folder)) {
    const { tool, folder, path } = first;
    return { tool, folder, path, isConfig: false, calls: [{ ...first, unread: 'calls in several folders' }] };
  }
  const own = [...findReleaseCalls(first.folder, store), ...inCi];
  return setupsIn({ path: first.folder, names: store.namesIn(first.folder) }, own, store)[0];
}

/**
 * Returns the nearest release setup. Within one folder, it prefers the tool `named` in ccval's config, then a tool that
 * has a config.
 */
export function findReleaseSetup(start: string, named?: string, store: Store = DISK): ReleaseSetup | undefined {
  const folders = [...store.foldersUp(start)];
  const calls = folders.flatMap(({ path }) => findReleaseCalls(path, store));
  const elsewhere = setupElsewhere(folders, calls, store);
  let unconfigured: ReleaseSetup | undefined;
  for (const folder of folders) {
    const setups = setupsIn(folder, calls, store);
    const own = setups.find(({ tool }) => named?.startsWith(tool));
    const configured = own?.isConfig ? own : setups.find(({ isConfig }) => isConfig);
    // If CI runs the tool in another folder, the tool does not read the root's config, so use that folder's setup.
    if (configured)
      return (configured.tool === elsewhere?.tool && folder === folders.at(-1) && elsewhere) || configured;
    unconfigured ??= own ?? setups[0];
  }
  return elsewhere ?? unconfigured;
}
