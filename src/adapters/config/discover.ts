import { join } from 'node:path';
import { cosmiconfig } from '../../core/lazy';
import { type Folder, foldersUp } from '../io/folders';
import { MANIFEST, manifestKey } from '../project/manifest';
import { PYPROJECT, toolTableAt } from '../project/pyproject';
import { DISK, type Store } from '../project/store';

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
export function findConfig(start: string, store: Store = DISK): string | undefined {
  for (const folder of foldersUp(start, namesOfConfigs)) {
    const name = configIn(folder, store);
    if (name) return join(folder.path, name);
  }
  return undefined;
}

export function configIn(folder: Folder, store: Store = DISK): string | undefined {
  return (
    OWN_NAMES.find((own) => folder.names.includes(own)) ??
    inManifest(folder, store) ??
    inUsualPlace(folder, store) ??
    inPyproject(folder, store)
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

function inPyproject({ path, names }: Folder, store: Store): string | undefined {
  const file = join(path, PYPROJECT);
  return names.includes(PYPROJECT) && store.isFile(file) && toolTableAt(file, 'ccval', store) !== undefined
    ? PYPROJECT
    : undefined;
}
