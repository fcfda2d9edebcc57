import { describe, expect, test } from 'vitest';
import { repository } from '../helpers/sandbox';

const CONFIG = 'release-please-config.json';
const MANIFEST = '.release-please-manifest.json';
const WORKFLOW = '.github/workflows/release.yml';

function change(repo, files, message) {
  for (const [name, content] of Object.entries(files)) repo.write(name, content);
  repo.git('add', '.');
  return repo.store(message);
}

function released(files, ...tags) {
  const repo = repository();
  change(repo, files, 'feat!: begin');
  for (const tag of tags) repo.git('tag', tag);
  return repo;
}

const single = (options = {}, version = '1.2.3') =>
  released(
    { [CONFIG]: { 'release-type': 'simple', packages: { '.': {} }, ...options }, [MANIFEST]: { '.': version } },
    `v${version}`,
  );
const workflow = (...steps) => ({
  jobs: {
    a: {
      steps: steps.map(({ at = 'v4', ...inputs }) => ({
        uses: `googleapis/release-please-action@${at}`,
        with: inputs,
      })),
    },
  },
});

function next(repo, ...args) {
  const outcome = repo.ccval(['--next-version', ...args]);
  expect(outcome.status, outcome.stderr).toBe(0);
  return { ...outcome, stdout: outcome.stdout.trim() };
}

describe('one package', () => {
  test.each([
    [{}, '1.2.3', ['fix: a', 'chore: b\n\nfeat: c'], '1.3.0', 'its body has "feat: c"'],
    [{}, '1.2.3', ['docs: a'], '', 'the changelog leaves out "docs"'],
    [{}, '1.2.3', ['Revert "feat: a"'], '', 'release-please cannot parse it'],
    [{}, '1.2.3', ['chore: a\n\nRelease-As: 3.0.0', 'feat: b'], '3.0.0', 'Release-As: 3.0.0'],
    [{}, '1.2.3', ['fix: a (#7)'], '1.2.4', 'BEGIN_COMMIT_OVERRIDE'],
    [{ 'release-type': 'python' }, '1.2.3', ['docs: a'], '1.2.4', 'docs: a'],
    [{ 'release-as': '4.0.0' }, '1.2.3', ['fix: a'], '4.0.0', 'until it is removed'],
    [{ 'bump-minor-pre-major': true }, '0.4.0', ['feat!: a'], '0.5.0', 'bump-minor-pre-major'],
    [{ versioning: 'prerelease', prerelease: true }, '2.0.0-rc.1', ['feat: a'], '2.0.0-rc.2', 'feat: a'],
  ])('%j at %s with %j gives "%s"', (options, last, messages, version, why) => {
    const repo = single(options, last);
    repo.store(...messages);
    expect(next(repo)).toMatchObject({ stdout: version, stderr: expect.stringContaining(why) });
  });

  test('a first release has the initial version, with the files in .github', () => {
    const config = { 'initial-version': '0.0.1', packages: { '.': { 'release-type': 'go' } } };
    expect(next(released({ [`.github/${CONFIG}`]: config, [`.github/${MANIFEST}`]: {} })).stdout).toBe('0.0.1');
  });

  test('nothing is assumed on the release branch, and a topic branch is answered as if on it', () => {
    const repo = single();
    repo.store('fix: a');
    expect(repo.json(['--next-version']).notes).toEqual([]);
    repo.git('checkout', '--quiet', '-b', 'topic');
    expect(repo.json(['--next-version']).notes).toEqual(['This is answered as if on main.']);
  });

  test('a merged release counts before its tag is there, and a range starts from the manifest of its time', () => {
    const repo = single();
    const feature = repo.store('feat: a');
    change(repo, { [MANIFEST]: { '.': '1.3.0' } }, 'chore(main): release 1.3.0 (#2)');
    expect(next(repo)).toMatchObject({ stdout: '', stderr: expect.stringContaining('the tag v1.3.0 is not here') });
    repo.store('fix: b');
    expect(next(repo).stdout).toBe('1.3.1');
    expect(next(repo, '--range', `v1.2.3..${feature}`).stdout).toBe('1.3.0');
    expect(next(repo, '--range', 'HEAD^..HEAD').stdout).toBe('1.3.1');
  });

  test('a version that a person wrote into the manifest marks no release', () => {
    const repo = single();
    change(repo, { [MANIFEST]: { '.': '5.0.0' } }, 'chore: release-please starts at 5');
    expect(next(repo)).toMatchObject({ stdout: '6.0.0', stderr: expect.stringContaining('older commits count too') });
  });

  test('a clone that hides the last release gets no number', () => {
    const repo = single();
    repo.store('fix: a', 'fix: b');
    for (const [name, flag] of [
      ['shallow', '--depth=1'],
      ['bare-of-tags', '--no-tags'],
    ]) {
      const outcome = repo.clone(name, flag).ccval(['--next-version']);
      expect(outcome).toMatchObject({ status: 6, stdout: '', stderr: expect.stringContaining('git fetch') });
    }
    expect(next(repo.clone('deep-enough', '--depth=3')).stdout).toBe('1.2.4');
  });
});

describe('several packages', () => {
  const monorepo = (options) =>
    released(
      {
        [CONFIG]: { packages: { a: { 'exclude-paths': ['a/test'] }, b: {}, c: {} }, ...options },
        [MANIFEST]: { a: '1.0.0', b: '2.0.0', c: '0.1.0' },
        'a/package.json': { name: '@s/a', version: '1.0.0' },
        'b/package.json': { name: 'b', version: '2.0.0', dependencies: { '@s/a': '^1.0.0' } },
        'c/package.json': { name: 'c', version: '0.1.0' },
      },
      'a-v1.0.0',
      'b-v2.0.0',
      'c-v0.1.0',
    );

  test.each([
    [[], 'a 1.1.0'],
    [['node-workspace'], 'a 1.1.0\nb 2.0.1'],
    [[{ type: 'linked-versions', groupName: 'g', components: ['a', 'c'] }], 'a 1.1.0\nc 1.1.0'],
  ])('with the plugins %j', (plugins, lines) => {
    const repo = monorepo({ plugins });
    change(repo, { 'a/x': '' }, 'feat: a');
    change(repo, { 'a/test/x': '' }, 'feat!: only tests');
    change(repo, { top: '' }, 'feat!: in no package');
    expect(next(repo).stdout).toBe(lines);
    expect(next(repo, '--range', 'a-v1.0.0..HEAD').stdout).toBe(lines);
    const reasons = repo.json(['--next-version']).releases[0].commits.map(({ why }) => why);
    expect(reasons).toEqual(['changes nothing in a', 'changes nothing outside exclude-paths', undefined]);
  });

  test('a plugin that it does not follow is refused only once it may matter', () => {
    const packages = { a: { component: 'a' }, b: { component: 'b' }, c: { component: 'c' } };
    const repo = monorepo({ 'release-type': 'rust', packages, plugins: ['cargo-workspace'] });
    expect(next(repo).stdout).toBe('');
    change(repo, { 'a/x': '' }, 'fix: a');
    expect(repo.ccval(['--next-version'])).toMatchObject({
      status: 3,
      stderr: expect.stringContaining('cargo-workspace'),
    });
  });
});

test('with no manifest, a merged release counts before its tag, and a request for one does not', () => {
  const repo = released({ [WORKFLOW]: workflow({ 'release-type': 'go' }) }, 'v1.0.0');
  repo.store('chore(main): release 2.0.0\n\nRelease-As: 2.0.0', 'feat: a');
  expect(next(repo).stdout).toBe('2.0.0');
  repo.store('chore(main): release 2.0.0 (#3)', 'fix: b');
  expect(next(repo).stdout).toBe('2.0.1');
});

describe('how it is started', () => {
  const early = { 'release-type': 'go', 'bump-minor-pre-major': true };
  const elsewhere = { 'ci/c.json': { packages: { '.': early } }, 'ci/m.json': { '.': '0.4.0' } };

  test.each([
    ['the action, which ignores its old inputs', { [WORKFLOW]: workflow(early) }, '1.0.0'],
    ['version 3 of the action', { [WORKFLOW]: workflow({ ...early, at: 'v3' }) }, '0.5.0'],
    [
      'the action with its own files',
      { [WORKFLOW]: workflow({ 'config-file': 'ci/c.json', 'manifest-file': 'ci/m.json' }), ...elsewhere },
      '0.5.0',
    ],
    ['the app', { '.github/release-please.yml': 'releaseType: go\nbumpMinorPreMajor: true' }, '0.5.0'],
    [
      'the app with its own files',
      {
        '.github/release-please.yml': 'manifest: true\nmanifestConfig: ci/c.json\nmanifestFile: ci/m.json',
        ...elsewhere,
      },
      '0.5.0',
    ],
    [
      'the app on a branch of its own',
      {
        '.github/release-please.yml':
          'primaryBranch: next\nreleaseType: go\nbranches: [{branch: main, releaseType: go, versioning: always-bump-patch}]',
      },
      '0.4.1',
    ],
  ])('%s', (_name, files, version) => {
    const repo = released(files, 'v0.4.0');
    repo.store('feat!: a');
    expect(next(repo).stdout).toBe(version);
  });
});

const configured = (config, manifest = { '.': '1.0.0' }) => ({
  [CONFIG]: { packages: { '.': {} }, ...config },
  [MANIFEST]: manifest,
});

test.each([
  [configured({ 'release-type': 'java-yoshi' }), 'the release type "java-yoshi"'],
  [configured({ versioning: 'calendar' }), 'the versioning "calendar"'],
  [configured({ plugins: ['ours'] }), 'the plugin "ours"'],
  [configured({ packages: {} }), 'lists no "packages"'],
  [configured({ 'exclude-paths': 'docs' }), 'is not a list of strings'],
  [configured({}, { '.': 'one' }), 'which is not a version'],
  [configured({}, '{'), 'is not valid JSON'],
  [{ [CONFIG]: { packages: { '.': {} } } }, `there is no ${MANIFEST}`],
  [{ [WORKFLOW]: workflow({ 'release-type': `$\{{ inputs.type }}` }) }, 'from an expression'],
  [{ [WORKFLOW]: workflow({ 'release-type': 'go' }, { 'release-type': 'node' }) }, 'more than once'],
  [{ [WORKFLOW]: workflow({ 'release-type': 'go', 'package-name': 'a', at: 'main' }) }, 'which version it runs'],
  [{ '.github/release-please.yml': 'handleGHRelease: true' }, 'leaves the release type'],
])('refuses %j', (files, reason) => {
  const outcome = released(files).ccval(['--next-version']);
  expect(outcome).toMatchObject({ status: 3, stdout: '', stderr: expect.stringContaining(reason) });
});
