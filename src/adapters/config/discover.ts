import { join } from 'node:path';
import { codeOf } from '../../core/errors';
import { cosmiconfig } from '../../core/lazy';
import { Git } from '../git/git';
import { type Folder, foldersUp } from '../io/folders';
import { MANIFEST, manifestKey } from '../project/manifest';
import { PYPROJECT, setsToolTable, toolTableAt } from '../project/pyproject';
import { DISK, type Store } from '../project/store';

type Warn = (lines: string[]) => void;

const OWN_NAMES = ['yaml', 'yml', 'toml', 'json'].map((extension) => `conventional-commits.${extension}`);
// Config names that cosmiconfig does not list. We accept them because silently missing a config would let every message
// pass.
const MORE_PLACES = ['.ccvalrc', '.config/ccvalrc', 'ccval.config'].flatMap((stem) =>
  ['mts', 'cts', 'json', 'yaml', 'yml', 'toml'].map((extension) => `${stem}.${extension}`),
);

const usualPlaces = (): string[] => [...cosmiconfig().getDefaultSearchPlaces('ccval'), ...MORE_PLACES];
const namesOfConfigs = (): string[] => [
  ...OWN_NAMES,
  PYPROJECT,
  ...usualPlaces().map((place) => place.replace(/\/.*/, '')),
];

/**
 * Returns the path of the nearest config. We take the usual names from cosmiconfig but do not use its search, which
 * would run a project's `.config/config.js`, look in the home folder, and skip a config that it cannot read.
 */
export function findConfig(start: string, store: Store = DISK, warn?: Warn): string | undefined {
  for (const folder of foldersUp(start, namesOfConfigs)) {
    const name = configIn(folder, store, warn);
    if (name) return join(folder.path, name);
  }
  return undefined;
}

export function configIn(folder: Folder, store: Store = DISK, warn?: Warn): string | undefined {
  return (
    OWN_NAMES.find((own) => folder.names.includes(own)) ??
    inManifest(folder, store) ??
    inUsualPlace(folder, store) ??
    inPyproject(folder, store, warn)
  );
}

function inManifest({ path, names }: Folder, store: Store): string | undefined {
  return names.includes(MANIFEST) && manifestKey(path, 'ccval', store) !== undefined ? MANIFEST : undefined;
}

function inUsualPlace({ path, names }: Folder, store: Store): string | undefined {
  const nested = names.includes('.config') ? store.namesIn(join(path, '.config')).map((name) => `.config/${name}`) : [];
  const candidates = [...names, ...nested].filter((name) => /ccval(?:rc|\.config\.)/.test(name));
  if (candidates.length === 0) return undefined;
  return usualPlaces().find((place) => candidates.includes(place));
}

function inPyproject({ path, names }: Folder, store: Store, warn?: Warn): string | undefined {
  const file = join(path, PYPROJECT);
  if (!names.includes(PYPROJECT) || !store.isFile(file)) return undefined;
  try {
    return toolTableAt(file, 'ccval', store) === undefined ? undefined : PYPROJECT;
  } catch (error) {
    if (!/^(?:EACCES|EPERM)$/.test(codeOf(Object(error).cause) ?? '')) throw error;
    // We could not read pyproject.toml, which may hold only other tools' settings. Fail only if the copy in git's index
    // has a [tool.ccval] table.
    const notInGit = /not a git repository|does not exist|exists on disk, but not in/;
    const tracked = new Git({ directory: path }).outputUnless(notInGit, ['cat-file', 'blob', `:./${PYPROJECT}`]);
    if (tracked !== undefined && setsToolTable(tracked, 'ccval')) throw error;
    if (tracked === undefined)
      warn?.([`ccval may not read ${store.show(file)}, so a [tool.ccval] table there does not apply`]);
    return undefined;
  }
}
