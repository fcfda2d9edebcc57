// Detects the release tools whose behaviour ccval cannot predict. We recognise them by their files, and read none of
// their settings.

import { basename, dirname, join } from 'node:path';
import { ciFilesIn } from '../calls/ci-files';
import { readConfigText, unlessInvalid } from '../data-files';
import type { ProjectFile } from '../files';
import { dependsOn, MANIFEST, manifestKey } from '../manifest';
import { DISK, type Store } from '../store';
import { leavesOf, parseTree } from '../yaml-tree';

export interface UnfollowedTool {
  name: string;
  /** The file that shows that the project uses the tool. */
  path: string;
}

interface Signs {
  name: string;
  files?: string[];
  /** Names that identify the tool in package.json, as a dependency or a key. */
  packages?: string[];
  /** Matches the header of the tool's section in one of `SHARED_FILES`. */
  section?: RegExp;
  /** Matches a value in a CI file that identifies the tool. */
  inCi?: RegExp;
}

export const CHANGESETS = 'changesets';
const PYTHON_NAMESAKE = 'python-semantic-release';
const SHARED_FILES = ['pyproject.toml', 'setup.cfg', 'Cargo.toml'];

const spellings = (stem: string, ...endings: string[]): string[] => endings.map((ending) => stem + ending);

/** The known tools. Those that projects often use only for prompts or for the changelog come last. */
const TOOLS: Signs[] = [
  { name: CHANGESETS, files: ['.changeset/config.json'], packages: ['@changesets/cli'] },
  {
    name: PYTHON_NAMESAKE,
    files: ['releaserc.toml'],
    section: /^\s*\[+(?:tool\.)?semantic_release[\].]/m,
    inCi: /python-semantic-release/,
  },
  { name: 'go-semantic-release', files: ['.semrelrc'], inCi: /go-semantic-release/ },
  { name: 'release-plz', files: ['release-plz.toml', '.release-plz.toml'], inCi: /release-plz/ },
  { name: 'cocogitto', files: ['cog.toml', '.config/cog.toml'] },
  { name: 'lerna', files: ['lerna.json'] },
  { name: 'commit-and-tag-version', packages: ['commit-and-tag-version'] },
  {
    name: 'standard-version',
    files: spellings('.versionrc', '', '.json', '.js', '.cjs', '.mjs'),
    packages: ['standard-version'],
  },
  {
    name: 'release-it',
    files: spellings('.release-it.', 'json', 'js', 'cjs', 'mjs', 'ts', 'yaml', 'yml', 'toml'),
    packages: ['release-it'],
  },
  { name: 'changelogen', packages: ['changelogen'] },
  { name: 'knope', files: ['knope.toml'] },
  { name: 'GitVersion', files: spellings('GitVersion.', 'yml', 'yaml') },
  {
    name: 'commitizen',
    files: ['.cz.', 'cz.'].flatMap((stem) => spellings(stem, 'toml', 'json', 'yaml')),
    section: /^\s*\[+tool\.commitizen[\].]/m,
  },
  {
    name: 'git-cliff',
    files: ['cliff.toml', '.config/cliff.toml'],
    section: /^\s*\[+(?:tool|\w+\.metadata)\.git-cliff[\].]/m,
  },
];

/** Returns the file with only its YAML values, so that comments are left out. Invalid YAML is returned whole. */
function valuesIn({ path, text }: ProjectFile): ProjectFile {
  const values = parseTree(text)?.flatMap((tree) => leavesOf(tree).map(({ scalar }) => String(scalar.value)));
  return { path, text: values?.join('\n') ?? text };
}

function toolsIn(folder: string, store: Store): UnfollowedTool[] {
  const isPresent = (path: string): boolean => store.namesIn(dirname(path)).includes(basename(path));
  const present = (names: readonly string[]): string[] => names.map((name) => join(folder, name)).filter(isPresent);
  const shared = present(SHARED_FILES).map((path) => ({
    path,
    text: unlessInvalid(() => readConfigText(path, undefined, store)) ?? '',
  }));
  const workflows = ciFilesIn(folder, store).map(valuesIn);
  // A broken package.json counts if it mentions the package.
  const isListed = (name: string): boolean =>
    unlessInvalid(() => dependsOn(folder, name, store) || manifestKey(folder, name, store) !== undefined) ?? true;

  const found = TOOLS.flatMap(({ name, files = [], packages = [], section, inCi }) => {
    const path =
      present(files)[0] ??
      shared.find(({ text }) => section?.test(text))?.path ??
      (packages.some(isListed) ? join(folder, MANIFEST) : workflows.find(({ text }) => inCi?.test(text))?.path);
    return path ? { name, path } : [];
  });
  // Python's and Go's release tools are also started as "semantic-release". If we found one of those, do not take that
  // word in a CI file for the npm package.
  const hasNamesake = found.some(({ name }) => name.endsWith('-semantic-release'));
  const named = ['release-please', ...(hasNamesake ? [] : ['semantic-release'])].flatMap((name) => {
    const path = workflows.find(({ text }) => text.includes(name))?.path;
    return path ? { name, path } : [];
  });
  return [...named, ...found];
}

/**
 * Returns the release tools found from `start` upwards, nearest first. Call it only if `findReleaseSetup` found
 * nothing: it also lists semantic-release and release-please if a CI file merely mentions them.
 */
export function findUnfollowedTools(start: string, store: Store = DISK): UnfollowedTool[] {
  return [...store.foldersUp(start)].flatMap(({ path }) => toolsIn(path, store));
}
