// Which release tool a project has, told from its files. Nothing is run.

import { basename, join } from 'node:path';
import type { Folder } from '../../io/folders';
import { isScript } from '../config-files';
import { readConfigText, readDataFile, unlessInvalid } from '../data-files';
import { dependsOn, MANIFEST, manifestKey } from '../manifest';
import { DISK, type Store } from '../store';
import { findReleaseCalls, MULTI, type ReleaseCall } from './calls';

export interface ReleaseSetup {
  tool: ReleaseCall['tool'];
  /** Where the tool runs. */
  folder: string;
  /** Its config; without one, a file that names the tool. */
  path: string;
  isConfig: boolean;
  calls: ReleaseCall[];
}

/** In the order in which each tool looks. */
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

/** cosmiconfig 9 passes over a folder of a config's name, and over a file that holds nothing (Explorer.js, `search`). */
function holdsConfig(path: string, store: Store): boolean {
  if (!store.isFile(path)) return false;
  if (isScript(path)) return readConfigText(path, undefined, store).trim() !== '';
  // A file that is not valid is the config all the same, and is reported when it is read.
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

/** Where CI starts semantic-release only in folders that are not around the start, the set-up is there. */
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

/** The nearest. In one folder, the tool that ccval's config has `named` comes first, then one that has a config. */
export function findReleaseSetup(start: string, named?: string, store: Store = DISK): ReleaseSetup | undefined {
  const folders = [...store.foldersUp(start)];
  const calls = folders.flatMap(({ path }) => findReleaseCalls(path, store));
  const elsewhere = setupElsewhere(folders, calls, store);
  let unconfigured: ReleaseSetup | undefined;
  for (const folder of folders) {
    const setups = setupsIn(folder, calls, store);
    const own = setups.find(({ tool }) => named?.startsWith(tool));
    const configured = own?.isConfig ? own : setups.find(({ isConfig }) => isConfig);
    // A config at the root is not read by a call in another folder.
    if (configured)
      return (configured.tool === elsewhere?.tool && folder === folders.at(-1) && elsewhere) || configured;
    unconfigured ??= own ?? setups[0];
  }
  return elsewhere ?? unconfigured;
}
