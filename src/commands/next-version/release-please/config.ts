// Reads release-please's config, and fills in each package's options.
import { posix } from 'node:path';
import { type Data, isData } from '../../../adapters/project/data-files';
import { quote } from '../../../core/text/phrases';
import type { ProjectFiles } from './files';
import { Options } from './options';
import { cannotFollow } from './refusal';
import { RELEASE_TYPES, type ReleaseType } from './release-types';
import { CONFIG_FILE, MANIFEST_FILE, type RunInputs } from './run-inputs';
import { VERSIONINGS, type Versioning } from './version';

interface Section {
  type: unknown;
  scope?: unknown;
  hidden?: unknown;
}

export interface Package {
  path: string;
  releaseType: string;
  /** The component name in the package's tags, or '' if they have none. */
  component: string;
  /** The text before the version in the package's tags. */
  tagPrefix: string;
  versioning: Versioning;
  /** The changelog's sections. Absent if GitHub writes the changelog, in which case no type is hidden. */
  sections?: readonly Section[];
  excludePaths?: string[];
  releaseAs?: string;
  firstVersion: string;
  isTagged: boolean;
  titlePattern?: string;
}

export interface Config {
  packages: Package[];
  /** The manifest's path. Absent if release-please runs without a manifest. */
  manifestFile?: string;
  plugins: Data[];
  bootstrapSha?: string;
  lastReleaseSha?: string;
  /** The most commits that release-please reads. */
  depth: number;
  groupTitlePattern?: string;
}

const DEPTH = 500;

export const withoutEndSlashes = (path: string): string => path.replace(/^\/|\/$/g, '');

function componentOf(path: string, options: Options, type: ReleaseType, files: ProjectFiles): string {
  if (options.flag('include-component-in-tag') === false) return '';
  const nameInFile = (): string => {
    if (!type.namedIn) return '';
    const [file, ...keys] = type.namedIn;
    const data = files.current(posix.join(path, file));
    const name = keys.reduce<unknown>((value, key) => (isData(value) ? value[key] : undefined), data);
    return typeof name === 'string' ? name : '';
  };
  const given = options.text('component');
  if (given) return given;
  const name = options.text('package-name') ?? nameInFile();
  return type.dropsNpmScope ? name.replace(/^@[\w-]+\//, '') : name;
}

function versioningOf(options: Options): Versioning {
  const name = options.text('versioning') ?? 'default';
  const strategy = VERSIONINGS.find((known) => known === name);
  if (!strategy) throw cannotFollow(`${options.source} names the versioning ${quote(name)}, which ccval does not know`);
  return {
    strategy,
    bumpMinorPreMajor: options.flag('bump-minor-pre-major') ?? false,
    bumpPatchForMinorPreMajor: options.flag('bump-patch-for-minor-pre-major') ?? false,
    isPrerelease: options.flag('prerelease') ?? false,
    prereleaseType: options.text('prerelease-type'),
  };
}

function readPackage(path: string, options: Options, files: ProjectFiles): Package {
  const releaseType = options.text('release-type') ?? 'node';
  const type = RELEASE_TYPES.get(releaseType);
  if (!type)
    throw cannotFollow(`${options.source} names the release type ${quote(releaseType)}, which ccval does not follow`);
  const component = componentOf(path, options, type, files);
  const separator = options.text('tag-separator') ?? '-';
  const sections = options.list(
    'changelog-sections',
    'objects with a "type"',
    (item): item is Section => isData(item) && 'type' in item,
  );
  return {
    path,
    releaseType,
    component,
    tagPrefix: (component && component + separator) + (options.flag('include-v-in-tag') === false ? '' : 'v'),
    versioning: versioningOf(options),
    sections:
      options.text('changelog-type') === 'github'
        ? undefined
        : (sections ?? type.shown.map((name) => ({ type: name }))),
    excludePaths: options.list('exclude-paths', 'strings', (item) => typeof item === 'string')?.map(withoutEndSlashes),
    releaseAs: options.version('release-as'),
    firstVersion: type.firstVersion ?? options.version('initial-version') ?? '1.0.0',
    isTagged: !options.flag('skip-github-release'),
    titlePattern: options.text('pull-request-title-pattern'),
  };
}

export function readConfig(start: RunInputs, files: ProjectFiles): Config {
  const { source, lone, configFile = CONFIG_FILE, manifestFile = MANIFEST_FILE } = start;
  if (lone) {
    if (!lone.options['release-type']) {
      throw cannotFollow(
        `${source} leaves the release type to GitHub's guess at the language`,
        'set "releaseType" there',
      );
    }
    return { packages: [readPackage(lone.path, new Options(lone.options, source), files)], plugins: [], depth: DEPTH };
  }
  const data = files.current(configFile);
  if (!data) throw cannotFollow(`there is no ${configFile}, and no workflow gives its action a "release-type"`);
  if (!files.has(manifestFile))
    throw cannotFollow(`there is no ${manifestFile}, without which release-please does not run`);
  const listed = Object.entries(isData(data.packages) ? data.packages : {});
  if (listed.length === 0) throw cannotFollow(`${configFile} lists no "packages"`);

  const packages = listed.map(([path, own]) => {
    if (!isData(own)) throw cannotFollow(`the package ${quote(path)} in ${configFile} is not an object`);
    const set = Object.entries(own).filter(([, value]) => value !== null);
    return readPackage(path, new Options({ ...data, ...Object.fromEntries(set) }, configFile), files);
  });
  const options = new Options(data, configFile);
  const plugins = options.list('plugins', 'names or objects', (item) => typeof item === 'string' || isData(item));
  return {
    packages,
    manifestFile,
    plugins: (plugins ?? []).map((plugin) => (isData(plugin) ? plugin : { type: plugin })),
    bootstrapSha: options.text('bootstrap-sha'),
    lastReleaseSha: options.text('last-release-sha'),
    depth: options.number('commit-search-depth') || DEPTH,
    groupTitlePattern: options.text('group-pull-request-title-pattern'),
  };
}
