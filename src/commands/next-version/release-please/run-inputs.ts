// Works out how release-please is started: by its GitHub action, by its GitHub app, or with only its config file.
import { posix } from 'node:path';
import { type Data, isData, readConfigText } from '../../../adapters/project/data-files';
import { findReleaseCalls, type ReleaseCall } from '../../../adapters/project/release-setup/calls';
import type { ReleaseSetup } from '../../../adapters/project/release-setup/find';
import { DISK } from '../../../adapters/project/store';
import type { ProjectFiles } from './files';
import { cannotFollow } from './refusal';

export interface RunInputs {
  /** The file from which these inputs were read. */
  source: string;
  /** The branch to release from. Absent for the default branch. */
  branch?: string;
  /**
   * The project's only package, if release-please runs without a manifest. Its options have their config file names.
   */
  lone?: { path: string; options: Data };
  configFile?: string;
  manifestFile?: string;
}

export const CONFIG_FILE = 'release-please-config.json';
export const MANIFEST_FILE = '.release-please-manifest.json';
const APP_FILE = '.github/release-please.yml';

/** Maps the name of an action input or app key to the name in the config file. */
type Names = Record<string, string>;
const sameNames = (...names: string[]): Names => Object.fromEntries(names.map((name) => [name, name]));

const INPUTS: Names = {
  ...sameNames('release-type', 'release-as', 'include-component-in-tag'),
  'versioning-strategy': 'versioning',
};
/** Inputs of the action's version 3. Version 4 ignores them, but many workflows still have them. */
const OLD_INPUTS: Names = {
  ...sameNames('bump-minor-pre-major', 'bump-patch-for-minor-pre-major', 'package-name', 'component', 'prerelease'),
  ...sameNames('include-v-in-tag', 'tag-separator', 'pull-request-title-pattern'),
  'changelog-types': 'changelog-sections',
  'changelog-notes-type': 'changelog-type',
  'monorepo-tags': 'include-component-in-tag',
};
/** Inputs that version 3 reads if it has no manifest, and that ccval does not model. */
const UNFOLLOWED_OLD_INPUTS = [
  'bootstrap-sha',
  'last-release-sha',
  'plugins',
  'release-search-depth',
  'commit-search-depth',
];
/** The action's remaining inputs, from index.js in version 3.7.13 and src/index.ts in version 4.1.5. */
const OTHER_INPUTS = [
  ...[
    'command',
    'path',
    'default-branch',
    'target-branch',
    'config-file',
    'manifest-file',
    'repo-url',
    'token',
    'fork',
  ],
  ...[
    'github-api-url',
    'github-graphql-url',
    'proxy-server',
    'skip-github-release',
    'skip-github-pull-request',
    'clean',
  ],
  ...['changelog-path', 'changelog-host', 'version-file', 'extra-files', 'signoff', 'draft', 'draft-pull-request'],
  ...['labels', 'release-labels', 'snapshot-labels', 'skip-labeling', 'sequential-calls', 'always-link-local'],
  ...['separate-pull-requests', 'pull-request-header', 'group-pull-request-title-pattern'],
];
const APP_KEYS: Names = {
  releaseType: 'release-type',
  bumpMinorPreMajor: 'bump-minor-pre-major',
  bumpPatchForMinorPreMajor: 'bump-patch-for-minor-pre-major',
  packageName: 'package-name',
  monorepoTags: 'include-component-in-tag',
  changelogType: 'changelog-type',
  initialVersion: 'initial-version',
  versioning: 'versioning',
};

const textOf = (value: unknown): string | undefined => (typeof value === 'string' && value !== '' ? value : undefined);
const isExpression = (value: unknown): boolean => String(value).includes('${{');

function lonePackage(given: Data, names: Names): RunInputs['lone'] {
  const options = Object.entries(names).flatMap(([from, to]) =>
    (given[from] ?? '') === '' ? [] : [[to, given[from]]],
  );
  return {
    path: textOf(given.path) ?? '.',
    options: { 'include-component-in-tag': false, ...Object.fromEntries(options) },
  };
}

/** Converts an action input, which is always a string, to the boolean or JSON value that it stands for. */
function readInput(name: string, value: unknown, source: string): unknown {
  if (typeof value !== 'string') return value;
  if (/^(?:true|false)$/i.test(value)) return value.toLowerCase() === 'true';
  try {
    return name === 'changelog-types' && value ? JSON.parse(value) : value;
  } catch {
    throw cannotFollow(`"${name}" in ${source} is not valid JSON`);
  }
}

function isOldAction({ path, options }: ReleaseCall, source: string): boolean {
  const old = [...Object.keys(OLD_INPUTS), ...UNFOLLOWED_OLD_INPUTS, 'command', 'default-branch'].find(
    (name) => name in options,
  );
  if (!old) return false;
  const major = /release-please-action@(?:v|[\da-f]{40}\W+(?:\w+=)?v?)(\d+)\b/.exec(readConfigText(path))?.[1];
  if (major) return Number(major) < 4;
  throw cannotFollow(
    `${source} sets "${old}", which only the action's versions before 4 read, and does not say which version it runs`,
    'put the version in a comment after the hash, such as "# v4"',
  );
}

function startOfAction(call: ReleaseCall, files: ProjectFiles): RunInputs {
  const source = files.nameOf(call.path);
  const isOld = isOldAction(call, source);
  const names = isOld ? { ...INPUTS, ...OLD_INPUTS } : INPUTS;
  const isLone = call.options['release-type'] && !(isOld && String(call.options.command).startsWith('manifest'));
  const known = [
    ...Object.keys({ ...INPUTS, ...OLD_INPUTS }),
    ...OTHER_INPUTS,
    ...(isOld && isLone ? [] : UNFOLLOWED_OLD_INPUTS),
  ];
  const unfollowed = Object.keys(call.options).find((name) => !known.includes(name) && call.options[name] !== '');
  if (unfollowed) {
    throw cannotFollow(
      `${source} gives the action the input "${unfollowed}", whose effect ccval does not know`,
      `remove it, or move the settings to ${CONFIG_FILE}`,
    );
  }
  const read = isLone ? [...Object.keys(names), 'path'] : ['config-file', 'manifest-file'];
  const variable = read.find((name) => isExpression(call.options[name]));
  if (variable) throw cannotFollow(`${source} sets "${variable}" from an expression`);

  const inputs: Data = Object.fromEntries(read.map((name) => [name, readInput(name, call.options[name], source)]));
  const branch = textOf(call.options[isOld ? 'default-branch' : 'target-branch']);
  const start = { source, branch: isExpression(branch) ? undefined : branch };
  if (isLone) return { ...start, lone: lonePackage(inputs, names) };
  return { ...start, configFile: textOf(inputs['config-file']), manifestFile: textOf(inputs['manifest-file']) };
}

function startsOfApp(config: Data): RunInputs[] {
  const others = Array.isArray(config.branches) ? config.branches.filter(isData) : [];
  return [{ ...config, branch: config.primaryBranch }, ...others].map((given: Data) => {
    const start = { source: APP_FILE, branch: textOf(given.branch) };
    if (!given.manifest) return { ...start, lone: lonePackage(given, APP_KEYS) };
    return { ...start, configFile: textOf(given.manifestConfig), manifestFile: textOf(given.manifestFile) };
  });
}

function allStarts(setup: ReleaseSetup, files: ProjectFiles): RunInputs[] {
  const calls = setup.folder === files.root ? setup.calls : findReleaseCalls(files.root, DISK);
  const own = calls.filter(({ tool }) => tool === 'release-please');
  // A step with `skip-github-pull-request` only tags what was merged, and does not choose a version.
  const choosing = own.filter(({ options }) => String(options['skip-github-pull-request']) !== 'true');
  if (choosing.length > 0) return choosing.map((call) => startOfAction(call, files));
  const app = files.current(APP_FILE);
  if (app) return startsOfApp(app);
  if (own.length > 0) return own.map((call) => startOfAction(call, files));

  const folders = ['.', '.github'].map((name) => posix.join(files.nameOf(setup.folder), name));
  const find = (name: string): string | undefined =>
    folders.map((folder) => posix.join(folder, name)).find((path) => files.has(path));
  return [{ source: files.nameOf(setup.path), configFile: find(CONFIG_FILE), manifestFile: find(MANIFEST_FILE) }];
}

/** Returns the inputs for the first of `branches` that has its own release-please run, or else for the main branch. */
export function findStart(setup: ReleaseSetup, files: ProjectFiles, branches: readonly string[]): RunInputs {
  const starts = allStarts(setup, files);
  const named = branches.find((name) => starts.some(({ branch }) => branch === name));
  const meant = named ?? (starts.some(({ branch }) => !branch) ? undefined : starts[0]?.branch);
  const [first, ...others] = starts.filter(({ branch }) => branch === meant);
  const settingsOf = ({ lone, configFile = CONFIG_FILE, manifestFile = MANIFEST_FILE }: RunInputs): string =>
    JSON.stringify(lone ?? [configFile, manifestFile]);
  if (first && others.every((other) => settingsOf(other) === settingsOf(first))) return first;
  throw cannotFollow(`release-please is started more than once with different settings, as in ${first?.source}`);
}
