// Lists the files of earlier commits that a check may read. They are fetched first, as the checking step has no token.

/** The files that `src/adapters/project/workspaces.ts` and `nx.ts` read. */
const NAMES_A_PACKAGE = /(?:^|\/)(?:(?:package|project)\.json|Cargo\.toml|pyproject\.toml|go\.mod)$/;
const LISTS_PACKAGES = /(?:^|\/)(?:lerna\.json|pnpm-workspace\.yaml|go\.work|\.gitignore|\.nxignore)$/;
const RELEASE_PLEASE_FILE = /release-please[^/]*\.json$/;
/** The default of release-please's `commit-search-depth`. */
const RELEASE_PLEASE_DEPTH = 500;

/**
 * @typedef {InstanceType<typeof import('./git').Git>} Git
 * @typedef {{ path: string, blobs: string[] }} File
 * @typedef {File & { status: string }} Change
 */

/**
 * Returns the changes of each commit. A merge is compared with each of its parents.
 * @type {(git: Git, revisions: string[]) => Change[][]}
 */
function changesOf(git, revisions) {
  const commits = git.run(['rev-list', ...revisions, '--']);
  const raw = git.run(['diff-tree', '--stdin', '-r', '-m', '-z', '--no-renames'], undefined, commits);
  /** @type {Change[][]} */
  const changes = [];
  // Each match is a commit's hash, or `:<mode> <mode> <blob> <blob> <status>` and a path.
  for (const [, fields, path = ''] of raw.matchAll(/:([^\0]+)\0([^\0]+)\0|[^\0]+\0/g)) {
    const [oldMode, newMode, oldBlob = '', newBlob = '', status = ''] = fields?.split(' ') ?? [];
    const blobs = [...(isFile(oldMode) ? [oldBlob] : []), ...(isFile(newMode) ? [newBlob] : [])];
    if (fields) changes.at(-1)?.push({ path, status, blobs });
    else changes.push([]);
  }
  return changes;
}

/**
 * True if the mode is that of a regular file or a symlink, and not of a submodule.
 * @type {(mode?: string) => boolean}
 */
const isFile = (mode = '') => /^1[02]0/.test(mode);

/** @type {(git: Git, commit: string) => File[]} */
function filesOf(git, commit) {
  const entries = git.run(['ls-tree', '-r', '-z', commit]).matchAll(/\d+ blob (\w+)\t([^\0]+)\0/g);
  return Array.from(entries, ([, blob = '', path = '']) => ({ path, blobs: [blob] }));
}

/**
 * Returns the blobs that the check may need. The checked range may end at any of `tips`, and start from any of `bases`.
 * @type {(git: Git, tips: string[], bases: string[]) => string[]}
 */
function blobsToRead(git, tips, bases) {
  const files = tips.flatMap((tip) => filesOf(git, tip));
  const shared = git.attempt(['merge-base', '--octopus', ...tips, ...bases]).stdout.match(/\w+/g) ?? [];
  const changes = changesOf(git, [...tips, ...shared.map((sha) => `^${sha}`)]).flat();
  // If a commit removes or renames a package, a scope may still name that package, so fetch the old manifests.
  const mayLosePackage = changes.some(({ path, status }) => status !== 'A' && NAMES_A_PACKAGE.test(path));
  const manifests = mayLosePackage
    ? [...files, ...changes].filter(({ path }) => NAMES_A_PACKAGE.test(path) || LISTS_PACKAGES.test(path))
    : [];

  // When a file is renamed, release-please counts it only for the package that it moved to.
  // Git detects a rename by comparing contents, so fetch the contents from recent commits.
  const usesReleasePlease = files.some(({ path }) => RELEASE_PLEASE_FILE.test(path));
  const recent = usesReleasePlease ? changesOf(git, [`--max-count=${RELEASE_PLEASE_DEPTH}`, ...tips, ...bases]) : [];
  const renames = recent.flatMap((commit) => {
    const [added = [], deleted = []] = ['A', 'D'].map((kind) => commit.filter(({ status }) => status === kind));
    return added.length > 0 && deleted.length > 0 ? [...added, ...deleted] : [];
  });
  return [...new Set([...manifests, ...renames].flatMap(({ blobs }) => blobs))];
}

/**
 * Returns the blobs of a commit that may be a config, a file that it extends, or a list of packages.
 * @type {(git: Git, commit: string) => string[]}
 */
function blobsOfConfig(git, commit) {
  const mayBeRead = (/** @type {string} */ path) =>
    /\.(?:ya?ml|jsonc?|toml)$|rc$/.test(path) || NAMES_A_PACKAGE.test(path) || LISTS_PACKAGES.test(path);
  return filesOf(git, commit).flatMap(({ path, blobs }) => (mayBeRead(path) ? blobs : []));
}

module.exports = { blobsOfConfig, blobsToRead };
