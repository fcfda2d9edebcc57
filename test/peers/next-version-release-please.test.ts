// The real release-please, with a GitHub made of the repository, against --next-version on generated projects.
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { repository } from '../helpers/sandbox';
import { requirePeer } from './tools';

const { Manifest, setLogger } = requirePeer('release-please');
const { FileNotFoundError } = requirePeer('release-please/build/src/errors');
setLogger({ error() {}, warn() {}, info() {}, debug() {}, trace() {} });

const SEED = Number(process.env.SEED ?? 21);
const RUNS = Number(process.env.RUNS ?? 80);
const MANIFEST = '.release-please-manifest.json';

function gitHubOf(repo) {
  const tags = repo
    .git('for-each-ref', '--format=%(refname:short) %(objectname)', 'refs/tags')
    .split('\n')
    .filter(Boolean)
    .map((line) => line.split(' '));
  const contents = async (path) => {
    if (!repo.has(path)) throw new FileNotFoundError(path);
    return { parsedContent: repo.read(path), content: btoa(repo.read(path)), sha: 'a' };
  };
  return {
    repository: { owner: 'a', repo: 'b', defaultBranch: 'main' },
    getFileContentsOnBranch: contents,
    getFileContents: contents,
    getFileJson: async (path) => JSON.parse(repo.read(path)),
    findFilesByFilenameAndRef: async () => [],
    findFilesByExtensionAndRef: async () => [],
    findFilesByExtension: async () => [],
    findFilesByGlobAndRef: async () => [],
    generateReleaseNotes: async () => 'notes',
    *releaseIterator() {
      for (const [tagName, sha] of tags) yield { tagName, sha };
    },
    *tagIterator() {
      for (const [name, sha] of tags) yield { name, sha };
    },
    *mergeCommitIterator(branch, { maxResults }) {
      const log = repo.git(
        'log',
        `-${maxResults}`,
        '--diff-merges=first-parent',
        '--name-only',
        '--format=%x01%H%x02%B%x02',
        branch,
      );
      for (const [sha, message, files] of log
        .split('\x01')
        .slice(1)
        .map((record) => record.split('\x02'))) {
        yield { sha, message, files: files.split('\n').filter(Boolean) };
      }
    },
  };
}

/** What the manifest would hold once every pull request is merged. */
async function realVersions(manifest) {
  const updates = (await manifest.buildPullRequests()).flatMap((request) => request.updates);
  return JSON.parse(
    updates.filter(({ path }) => path === MANIFEST).reduce((text, { updater }) => updater.updateContent(text), '{}'),
  );
}

function asRefusal(error) {
  if (error.message.startsWith('Invalid Version')) return 'refused';
  throw error;
}

const one = fc.constantFrom;
const sometimes = (options) =>
  fc.record(
    Object.fromEntries(
      Object.entries(options).map(([key, value]) => [
        key,
        fc.oneof({ weight: 3, arbitrary: one(undefined) }, { weight: 1, arbitrary: value }),
      ]),
    ),
  );
const TYPES = ['feat', 'fix', 'feature', 'Feat', 'perf', 'revert', 'docs', 'deps', 'chore', 'ci'];
const VERSIONS = one('0.0.0', '0.3.1', '0.0.4', '1.2.3', '2.0.0', '2.0.0-beta', '1.3.0-rc.09', '1.2.3-sp.1');
const RELEASE_TYPES =
  'node node node simple go python rust php ruby helm dart elixir bazel r terraform-module krm-blueprint'.split(' ');
const options = sometimes({
  'release-type': one(...RELEASE_TYPES),
  'bump-minor-pre-major': fc.boolean(),
  'bump-patch-for-minor-pre-major': fc.boolean(),
  versioning: one(
    'prerelease',
    'prerelease',
    'always-bump-patch',
    'always-bump-minor',
    'always-bump-major',
    'service-pack',
  ),
  prerelease: one(true),
  'prerelease-type': one('alpha', 'beta.0'),
  'initial-version': one('0.0.1'),
  'release-as': one(undefined, undefined, '7.0.0'),
  'changelog-type': one('default', 'default', 'github'),
  'changelog-sections': fc.array(
    fc.record({
      type: one(...TYPES),
      section: one('S'),
      scope: one(undefined, undefined, 'api'),
      hidden: one(false, false, true),
    }),
  ),
  'exclude-paths': one(['docs'], ['a/test/', 'docs'], []),
  'tag-separator': one('/', '@'),
  'include-v-in-tag': fc.boolean(),
});
const message = fc
  .tuple(
    one(...TYPES, 'chore', 'fix', 'just words'),
    one('', '', '', '', '', '(api)', '(api)', '(ui)', '!'),
    one(
      ...Array(14).fill(''),
      '\n\nBREAKING CHANGE: gone',
      '\n\nRelease-As: 5.1.0',
      '\n\nrelease-as: v6.0.0-rc.1',
      '\n\nfeat(api): more',
      '\n\nWords.\nfix: more',
      '\n\nRelease-As: 4.0.0\nWords.',
      '\n\nBEGIN_NESTED_COMMIT\nfeat: in\nEND_NESTED_COMMIT',
    ),
  )
  .map(([type, scope, body]) => `${type}${scope}: change${body}`);
const change = fc.record({
  message,
  files: fc.subarray(['top', 'docs/x', 'a/x', 'a/test/x', 'a/b/x', 'c/x'], { maxLength: 3 }),
  // It is made on a branch that left this many commits ago, and then merged.
  forkedAgo: one(0, 0, 0, 0, 1, 3),
});
const plugins = one(
  [],
  [],
  ['sentence-case'],
  ['node-workspace'],
  [{ type: 'node-workspace', updateAllPackages: true }],
  [{ type: 'linked-versions', groupName: 'g', components: ['pkg-a', 'pkg-c'] }],
  [
    { type: 'node-workspace', merge: false, updatePeerDependencies: true },
    { type: 'linked-versions', groupName: 'g', components: ['pkg-a', 'pkg-b'] },
  ],
);
const project = fc.record({
  shared: options,
  packages: fc.subarray(['.', 'a', 'a/b', 'c'], { minLength: 1 }),
  own: fc.array(
    fc.record({
      options: fc.oneof(one({}), options),
      version: VERSIONS,
      state: one('tagged', 'tagged', 'tagged', 'tagged', 'untagged', 'new'),
      at: fc.nat(4),
      isNamed: fc.boolean(),
    }),
    { minLength: 4, maxLength: 4 },
  ),
  isRootPlain: fc.boolean(),
  plugins,
  stops: sometimes({ 'bootstrap-sha': fc.nat(4), 'last-release-sha': fc.nat(4) }),
  depth: one(undefined, undefined, undefined, 4),
  changes: fc.array(change, { minLength: 5, maxLength: 8 }),
});

const nameOf = (path) => (path === '.' ? 'root' : `pkg-${path.at(-1)}`);

/** Returns the hash of main after each change. */
function writeHistory(repo, changes) {
  const commit = (ref, mark, time, text, rest) =>
    `commit refs/heads/${ref}\nmark :${mark}\ncommitter A <a@example.com> ${1_700_000_000 + time} +0000\ndata ${text.length}\n${text}\n${rest}\n`;
  const script = changes.map(({ message, files, forkedAgo }, index) => {
    const edits = files.map((file) => `M 644 inline ${file}\ndata 1\n${index}\n`).join('');
    const fork = index + 1 - forkedAgo;
    if (forkedAgo === 0 || fork < 1) return commit('main', index + 1, index * 20, message, edits);
    const side = commit('side', 100 + index, (fork - 1) * 20 + 1 + index, message, `from :${fork}\n${edits}`);
    return (
      side +
      commit(
        'main',
        index + 1,
        index * 20,
        'Merge pull request #1 from a/side\n\nfix: title',
        `merge :${100 + index}\n${edits}`,
      )
    );
  });
  repo.must('git', ['fast-import', '--quiet', '--force'], { input: script.join('') });
  return repo.git('rev-list', '--first-parent', '--reverse', 'main').split('\n');
}

function writePackage(repo, path, version) {
  const name = nameOf(path);
  const needs = {
    c: { dependencies: { '@s/pkg-a': '^1.0.0' } },
    'a/b': { peerDependencies: { '@s/pkg-a': '^1.0.0' } },
    '.': { devDependencies: { '@s/pkg-c': '^1.0.0' } },
  };
  repo.write(`${path}/package.json`, { name: `@s/${name}`, version, ...needs[path] });
  repo.write(`${path}/Cargo.toml`, `[package]\nname = "${name}"\nversion = "${version}"\n`);
  for (const file of ['Chart.yaml', 'pubspec.yaml']) repo.write(`${path}/${file}`, `name: ${name}\n`);
}

function ours(repo) {
  const { status, stdout, stderr } = repo.ccval(['--next-version', '--format', 'json']);
  if (status === 3) return 'refused';
  expect(status, stderr).toBe(0);
  return Object.fromEntries(
    JSON.parse(stdout).releases.flatMap(({ path, version }) => (version ? [[path, version]] : [])),
  );
}

test.each(fc.sample(project, { seed: SEED, numRuns: RUNS }))('a manifest: project %#', async (given) => {
  const repo = repository();
  const hashes = writeHistory(repo, given.changes);
  const config = { ...given.shared, plugins: given.plugins, 'commit-search-depth': given.depth, packages: {} };
  for (const [key, at] of Object.entries(given.stops)) config[key] = hashes[at];
  const versions = {};
  for (const [index, path] of given.packages.entries()) {
    const { options, version, state, at, isNamed } = given.own[index];
    const isPlain = path === '.' && given.isRootPlain;
    const own = JSON.parse(JSON.stringify(options));
    const type = own['release-type'] ?? config['release-type'] ?? 'node';
    if (isPlain) own['include-component-in-tag'] = false;
    else if (isNamed || !['node', 'rust', 'helm', 'dart'].includes(type))
      own[at % 2 ? 'component' : 'package-name'] = nameOf(path);
    config.packages[path] = own;
    writePackage(repo, path, version);
    if (state !== 'new') versions[path] = version;
    const all = { ...config, ...own };
    const separator = type === 'ruby' ? '/' : (all['tag-separator'] ?? '-');
    const tag = (isPlain ? '' : nameOf(path) + separator) + (all['include-v-in-tag'] === false ? '' : 'v') + version;
    if (state === 'tagged') repo.git('tag', tag, hashes[at]);
  }
  repo.write('release-please-config.json', config);
  repo.write(MANIFEST, versions);
  const real = await Manifest.fromManifest(gitHubOf(repo), 'main').then(realVersions).catch(asRefusal);
  expect(ours(repo), JSON.stringify({ config, versions, changes: given.changes, tags: repo.git('tag') })).toEqual(real);
});

const lone = fc.record({
  releaseType: one(...RELEASE_TYPES),
  includeComponentInTag: one(false, false, true),
  tags: fc.uniqueArray(
    fc.tuple(one('v', 'v', '', 'root-v'), VERSIONS).map((parts) => parts.join('')),
    { maxLength: 3, selector: (tag) => tag.replace(/^\D*/, '') },
  ),
  changes: fc.array(change, { minLength: 4, maxLength: 6 }),
});

test.each(fc.sample(lone, { seed: SEED, numRuns: RUNS / 4 }))(
  'no manifest: project %#',
  async ({ tags, changes, ...config }) => {
    const repo = repository();
    const hashes = writeHistory(repo, changes);
    for (const [index, tag] of tags.entries()) repo.git('tag', tag, hashes[index]);
    writePackage(repo, '.', '1.0.0');
    const inputs = { 'release-type': config.releaseType, 'include-component-in-tag': config.includeComponentInTag };
    repo.write('.github/workflows/release.yml', {
      jobs: { a: { steps: [{ uses: 'googleapis/release-please-action@v4', with: inputs }] } },
    });
    const real = await Manifest.fromConfig(gitHubOf(repo), 'main', config).then(realVersions).catch(asRefusal);
    expect(ours(repo), JSON.stringify({ config, tags, changes })).toEqual(real);
  },
);
