// biome-ignore-all lint/suspicious/noTemplateCurlyInString: semantic-release writes its placeholders so.
import { describe, expect, test } from 'vitest';
import { repository, snapshot } from '../helpers/sandbox';

const ANALYSER = '@semantic-release/commit-analyzer';
const BREAKING = 'feat: drop v1\n\nBREAKING CHANGE: gone';
const RC = '.releaserc.json';

/** A history entry that starts with `@` is a tag. */
function project(files, ...history) {
  const repo = repository();
  for (const [name, content] of Object.entries(files)) repo.write(name, content);
  repo.store('chore: root');
  for (const entry of history) entry.startsWith?.('@') ? repo.git('tag', entry.slice(1)) : repo.store(entry);
  return repo;
}

function next(repo, ...flags) {
  const { status, stdout, stderr } = repo.ccval(['--next-version', ...flags]);
  expect(status, stderr).toBe(0);
  return stdout.trimEnd();
}

const rules = (...releaseRules) => ({ [RC]: { plugins: [[ANALYSER, { releaseRules }]] } });
const workflow = (step) => ({ '.github/workflows/release.yml': `jobs:\n  a:\n    steps:\n      - ${step}\n` });

test.each([
  ['2.1.0', {}, '@v2.0.0', 'fix: a', 'feat: b'],
  ['1.0.0', {}, '@0.3.0', '@v1.0.0-rc.1', 'fix(a b)!: a'],
  ['1.10.1', {}, '@v1.10.0', 'fix: a', '@v1.9.0', '@v1.10.0.1'],
  ['', {}, '@v2.0.0', 'perf: a', 'words'],
  ['0.1.0', {}, 'feat: a'],
  ['1.0.2', {}, '@v1.0.0', 'fix: a', '@v1.0.1+b5', 'fix: b'],
  ['1.0.0', { [RC]: {} }, 'fix: a'],
  ['1.4.3', { [RC]: {} }, '@v1.4.2', '@2.0.0', 'perf: a', 'feat: b [skip release]', 'feat!: c'],
  ['2.0.0', { '.config/releaserc.yaml': 'preset: conventionalcommits' }, '@v1.4.2', 'feat!: c'],
  ['1.5.0', { 'package.json': { release: { tagFormat: 'a@${version}' } } }, '@a@1.4.2', '@v3.0.0', 'feat: a'],
  ['1.4.3', rules({ type: 'chore', scope: 'dep*', release: 'patch' }), '@v1.4.2', 'chore(deps): a'],
  ['1.5.0', rules({ type: 'feat', release: 'minor' }), '@v1.4.2', BREAKING],
  [
    '1.4.3',
    { [RC]: { extends: './base.cjs' }, 'base.cjs': 'module.exports = { releaseRules: [{ release: "patch" }] }' },
    '@v1.4.2',
    'a',
  ],
  [
    '2.0.0',
    { 'release.config.mjs': 'console.log(1); export default { parserOpts: { noteKeywords: ["OOPS"] } }' },
    '@v1.4.2',
    'fix: a\n\nOOPS: b',
  ],
  ['1.4.3', workflow('run: npx -y semantic-release@24'), '@v1.4.2', 'perf: a'],
  ['1.4.3', workflow("run: npx semantic-release --tag-format 'r${version}'"), '@r1.4.2', 'perf: a'],
  [
    '1.4.3',
    workflow("{uses: cycjimmy/semantic-release-action@v4, with: {tag_format: 'r${version}'}}"),
    '@r1.4.2',
    'perf: a',
  ],
  ['', workflow('run: pip install python-semantic-release && semantic-release version'), '@v1.4.2', 'perf: a'],
])('the next version is %j with %j after %j %j', (version, files, ...history) => {
  expect(next(project(files, ...history))).toBe(version);
});

test('a commit and its revert cancel out, and nothing is changed', () => {
  const repo = project({ [RC]: {} }, '@v1.4.2', 'feat: a');
  const sha = repo.git('rev-parse', 'HEAD');
  const revert = repo.store(`Revert "feat: a"\n\nThis reverts commit ${sha}.`);
  const before = snapshot(repo.dir);
  expect(repo.json(['--next-version'])).toMatchObject({
    version: 1,
    tool: 'semantic-release',
    weighedBy: 'ccval',
    releases: [
      {
        path: '.',
        version: null,
        bump: 'none',
        last: { tag: 'v1.4.2' },
        commits: [{ sha: revert }, { sha, decides: false }],
      },
    ],
  });
  expect(snapshot(repo.dir)).toEqual(before);
});

test('a range counts its own commits, from the release at or before its start', () => {
  const repo = project({ [RC]: {} }, '@v1.0.0', 'feat: a', '@start', 'fix: b', '@v1.1.0', BREAKING);
  expect([next(repo, '--range', 'start..v1.1.0'), next(repo, '--range', 'v1.0.0..v1.1.0')]).toEqual(['1.0.1', '1.1.0']);
  for (const flags of [['--range', 'HEAD'], ['--format', 'junit'], ['--ci'], ['--fix']]) {
    expect(repo.ccval(['--next-version', ...flags]).status).toBe(4);
  }
});

test.each([
  ['beta', '1.5.0-beta.3'],
  ['pre/rc', '1.5.0-rc.1'],
  ['topic', '1.5.0', 'topic is no release branch, so this is the answer for main'],
  ['1.4.x', '', 'ccval: semantic-release will refuse 1.5.0 on 1.4.x'],
])('on %s it is %j', (branch, version, note = '') => {
  const branches = [
    '1.4.x',
    'main',
    { name: 'beta', prerelease: true },
    { name: 'pre/*', prerelease: '${name.replace(/^pre\\//, "")}' },
  ];
  const repo = project({ [RC]: { branches } }, '@v1.4.2');
  repo.git('switch', '--quiet', '-c', branch);
  repo.git('tag', 'v1.5.0-beta.2', repo.store('feat: a'));
  repo.store('fix: b');
  expect(repo.ccval(['--next-version'])).toMatchObject({
    stdout: version && `${version}\n`,
    stderr: expect.stringContaining(note),
  });
});

test.each([
  [{ [RC]: { plugins: ['semantic-release-gitmoji'] } }, 'semantic-release-gitmoji'],
  [
    { [RC]: { plugins: [ANALYSER, './mine.mjs'] }, 'mine.mjs': 'export const analyzeCommits = () => "major"' },
    'mine.mjs',
  ],
  [{ [RC]: { plugins: [ANALYSER, ['@semantic-release/exec', { analyzeCommitsCmd: 'echo major' }]] } }, 'exec'],
  [{ [RC]: { analyzeCommits: 'other' } }, 'other'],
  [{ [RC]: { extends: '@acme/release' } }, 'not installed'],
  [{ [RC]: { preset: 'eslint' } }, 'eslint'],
  [{ [RC]: { parserOpts: { headerPattern: '^(?!x)(\\w+): ' } } }, 'headerPattern'],
  [{ [RC]: { tagFormat: '${name}-${version}' } }, 'tagFormat'],
  [{ [RC]: '{' }, 'not valid JSON'],
  [rules({ type: 'fix', release: 'pach' }), 'will fail: .releaserc.json has the unknown release type "pach"'],
  [rules({ type: 'fix' }), 'a rule with no "release"'],
  [{ [RC]: { branches: 5 } }, '5 in "branches" names no branch'],
  [{ [RC]: {} }, '13 and 14 differ', 'fix: a\n\nbreaking change it is not'],
  [workflow('run: npx multi-semantic-release'), 'multi-semantic-release'],
  [workflow('run: npx semantic-release -e $CONFIG'), 'a variable'],
])('%j gets no number', (files, reason, message = 'fix: a') => {
  expect(project(files, '@v1.4.2', message).ccval(['--next-version'])).toMatchObject({
    status: 3,
    stdout: '',
    stderr: expect.stringContaining(reason),
  });
});

const told = (repo, env) => repo.ccval(['--next-version'], { env });
const saying = (version, words) => ({ status: 0, stdout: `${version}\n`, stderr: expect.stringContaining(words) });

test.each([
  [{}, '1.0.1', 'v1.2.3 counts, not 2024.01.15, V3.0.0.', '@old-0.1', '@v1.0.0', 'fix: a', '@V3.0.0', '@2024.01.15'],
  [{ [RC]: {} }, '1.0.0', 'such as v1.2.3 counts, not 1.4.0.', '@1.4.0', 'fix: a'],
  [{ [RC]: { branches: ['develop'] } }, '1.0.1', 'may fail: its remote must have', '@v1.0.0', 'fix: a'],
])('with %j, %s comes with the note %j', (files, version, note, ...history) => {
  expect(told(project(files, ...history))).toMatchObject(saying(version, note));
});

test('a repository with no commit has no next version', () => {
  expect(told(repository())).toMatchObject({ status: 6, stderr: expect.stringContaining('make the first commit') });
});

test('a detached HEAD is on the branch that CI builds, unless for a request or a tag', () => {
  const repo = project({ [RC]: {} }, '@v1.0.0');
  repo.git('switch', '--quiet', '-c', 'beta');
  repo.store('feat: a');
  repo.git('switch', '--quiet', '--detach');
  const github = (ref) => ({ GITHUB_ACTIONS: 'true', GITHUB_REF: ref });
  const gitlab = { GITLAB_CI: 'true', CI_COMMIT_REF_NAME: 'beta' };
  for (const env of [github('refs/heads/beta'), gitlab])
    expect(told(repo, env)).toMatchObject(saying('1.1.0-beta.1', 'names the branch beta'));
  for (const env of [{}, github('refs/tags/beta'), { ...gitlab, CI_MERGE_REQUEST_IID: '1' }])
    expect(told(repo, env)).toMatchObject(saying('1.1.0', 'HEAD is the tip of beta'));
});

test.each([{ [RC]: {} }, {}])('with %j, a stale topic branch is told the range to use', (files) => {
  const repo = project(files, '@v1.4.1', '@fork', 'feat: a', '@v1.5.0');
  repo.git('switch', '--quiet', '-c', 'topic', 'fork');
  repo.store('fix: b');
  const result = told(repo);
  expect(result).toMatchObject(saying('1.4.2', 'main has a later release, v1.5.0'));
  expect(next(repo, .../add "(.*)"/.exec(result.stderr)[1].split(' '))).toBe('1.5.1');
});

test('the footer that is named for an unread "!" is the project\'s own, and works', () => {
  const config = 'export default { parserOpts: { noteKeywords: ["MAJOR"] } }';
  const repo = project({ 'release.config.mjs': config }, '@v1.0.0', 'feat!: a');
  repo.store(`feat: a\n\n${/only a "(.*)" footer/.exec(told(repo).stderr)[1]} gone`);
  expect(next(repo)).toBe('2.0.0');
});

test('with no config of semantic-release, the check and the version go by one preset', () => {
  const named = { 'conventional-commits.yaml': 'release-tool: semantic-release/conventionalcommits' };
  const checked = (files) => {
    const repo = project({ ...named, ...files }, '@v1.0.0', 'feat!: a');
    const { results, summary } = repo.json(['--range', 'v1.0.0..HEAD']);
    return [results[0].diagnostics.map(({ severity }) => severity), summary.release.bump, told(repo)];
  };
  expect(checked({ 'package.json': { devDependencies: { 'semantic-release': '^24' } } })).toMatchObject([
    ['warning'],
    'none',
    { stdout: '', stderr: expect.stringContaining('"release-tool" names another preset') },
  ]);
  for (const files of [{}, workflow('run: npx semantic-release --preset conventionalcommits')])
    expect(checked(files)).toMatchObject([[], 'major', saying('2.0.0', 'the preset conventionalcommits')]);
});

test("the tool's code runs only under --next-version and --init, and not where the config is pinned", () => {
  const code = "require('fs').writeFileSync('ran', '');";
  const repo = project(
    {
      'conventional-commits.yaml': 'release-tool: semantic-release',
      'release.config.cjs': `${code} module.exports = { preset: 'conventionalcommits' };`,
      [`node_modules/${ANALYSER}/package.json`]: { version: '13.0.0' },
      [`node_modules/${ANALYSER}/index.js`]: `${code} exports.analyzeCommits = () => 'major';`,
    },
    '@v1.4.2',
    'fix: a',
  );
  const statuses = () =>
    [
      ['-m', 'fix: b'],
      ['--range', 'v1.4.2..HEAD'],
      ['--next-version', '--no-config'],
      ['--next-version', '-c', 'conventional-commits.yaml'],
    ].map((args) => repo.ccval(args).status);
  expect([statuses(), repo.has('ran')]).toEqual([[0, 0, 3, 3], false]);
  repo.write(RC, {});
  expect([statuses(), repo.has('ran')]).toEqual([[0, 0, 0, 0], false]);
  repo.must('rm', [RC]);
  expect(repo.ccval(['--next-version'])).toMatchObject({
    stdout: '2.0.0\n',
    stderr: expect.stringContaining('is stale'),
  });
});

describe('the check', () => {
  const outcomeOf = (files, message, config = '') => {
    const repo = repository();
    for (const [name, content] of Object.entries(files)) repo.write(name, content);
    repo.write('conventional-commits.yaml', `preset: conventional\nrelease-tool: semantic-release\n${config}`);
    const [{ status, reason, diagnostics }] = repo.json(['-m', message]).results;
    const found = diagnostics.map(({ severity, message }) => `${severity}: ${message}`).join('\n');
    // What --print-config shows is a config that gives the same verdict.
    const printed = repo.at('../elsewhere');
    printed.write('conventional-commits.json', repo.ccval(['--print-config']).stdout);
    expect(printed.json(['-m', message]).results[0].diagnostics).toEqual(diagnostics);
    return reason ?? (found || status);
  };
  const parser = (parserOpts) => ({ [RC]: { parserOpts } });
  const TICKET = parser({ headerPattern: '^[A-Z]+-\\d+ (\\w+): (.*)$', headerCorrespondence: ['type', 'subject'] });

  test.each([
    [{ [RC]: { preset: 'conventionalcommits' } }, 'feat!: a', /^valid/],
    [{ 'release.config.js': 'module.exports = { preset: "conventionalcommits" }' }, 'feat!: a', /^error: .* will /],
    [rules({ type: 'feat', release: 'minor' }), BREAKING, /^warning: .*the rule \{type: feat, release: minor\}$/],
    [
      rules({ type: 'feat', release: 'minor' }),
      'feat!: a',
      /^error: .*read "!" here\nwarning: once .*the rule \{type: feat/,
    ],
    [rules({ type: 'feat', release: false }), 'feat!: a', /^warning: .*read "!" here\nwarning: once .*the rule/],
    [rules({ type: 'docs', release: 'patch' }), 'feat!: a', /^error: /],
    [rules({ type: 'feat', release: 'patch' }), 'feat: a', /^valid/],
    [rules({ scope: 'demo', release: false }), 'fix(demo): a', /^valid/],
    [rules({ type: 'refactor', release: 'major' }), 'refactor: a', /^valid/],
    [rules({ type: 'fix', release: 'patch' }), 'fix: a\n\nIt was a\nbreaking change once.', /^valid/],
    [parser({ noteKeywords: ['BREAKING CHANGE', 'BREAKING'] }), 'fix: a\n\nBREAKING: gone', /^valid/],
    [
      parser({ noteKeywords: ['BREAKING CHANGE', 'BREAKING'] }),
      'fix: a\n\nIt kept\nbreaking the build.',
      /^error: .* may release a major/,
    ],
    [parser({ noteKeywords: ['MAJOR'] }), BREAKING, /^warning: .*noteKeywords/],
    [TICKET, 'AB-1 feat: a', /^valid/, 'header-prefix: ticket'],
    [TICKET, 'feat: a', /^warning: .*headerPattern/],
    [{ [RC]: { extends: '@acme/release' } }, 'feat!: a', /^warning: .* may .*"@acme\/release"/],
    [{ [RC]: { plugins: ['semantic-release-gitmoji'] } }, 'feat!: a', /^warning: .* may .*gitmoji/],
    [{ [RC]: '{' }, 'feat!: a', /^warning: .* may /],
    [{}, 'feat: a [skip release]', /^valid/],
    [{}, 'chore(release): 1.2.0 [skip ci]', /^release/, 'scope: {values: [api]}'],
    [{}, 'chore(release): tidy', /^error: unknown scope/, 'scope: {values: [api]}'],
    [
      { [RC]: { plugins: [['@semantic-release/git', { message: 'Release <%= nextRelease.version %>\n\n${notes}' }]] } },
      'Release 1.2.0',
      /^release/,
    ],
    ...['chore(main): release 1.2.0 (#7)', 'chore(main): release api 1.2.0', 'chore: release main'].map((header) => [
      { 'release-please-config.json': {} },
      header,
      /^release/,
      'scope: {required: true, values: [api]}',
    ]),
    [{ 'release-please-config.json': {} }, 'chore(main): release locks', /^error/, 'scope: {values: [api]}'],
  ])('under %j, %j is %s', (files, message, expected, config) =>
    expect(outcomeOf(files, message, config)).toMatch(expected),
  );
});

describe('the closing line', () => {
  const CONFIG = { 'conventional-commits.yaml': 'release-tool: semantic-release' };
  const closing = (repo, range) => /; ((?:semantic|release)-.*)/.exec(repo.ccval(['--range', range]).stderr)?.[1];

  test.each([
    ['semantic-release: no release', {}, '@start', 'feat!: a'],
    ['semantic-release: patch; next version: 1.4.3', {}, '@start', 'perf: a'],
    ['semantic-release: patch; next version, with earlier commits: 1.5.0', {}, 'feat: a', '@start', 'fix: b'],
    ['semantic-release: minor', {}, '@start', 'feat: a', '@v1.5.0'],
    ['semantic-release: minor', { 'release.config.js': 'module.exports = {};' }, '@start', 'feat: a'],
    ['semantic-release, by its defaults: minor', { [RC]: { extends: 'a' } }, '@start', 'feat: a'],
  ])('is "%s"', (expected, files, ...history) => {
    expect(closing(project({ ...CONFIG, ...files }, '@v1.4.2', ...history), 'start..HEAD')).toBe(expected);
  });

  test("counts from its base's last release, and JSON, the job summary and the outputs agree", () => {
    const repo = project(CONFIG, '@v1.4.2', '@fork', 'feat: a', '@v1.5.0');
    repo.git('switch', '--quiet', '-c', 'topic', 'fork');
    repo.store('perf: b', 'feat!: c');
    expect(repo.json(['--range', 'main..HEAD']).summary).toMatchObject({
      bump: 'major',
      release: { tool: 'semantic-release', bump: 'patch', next: { '.': '1.5.1' } },
    });
    const env = { GITHUB_STEP_SUMMARY: repo.write('../summary', ''), GITHUB_OUTPUT: repo.write('../output', '') };
    repo.ccval(['--range', 'main..HEAD', '--format', 'github'], { env });
    expect(repo.read('../summary')).toMatch(/patch.*1\.5\.1/);
    expect(repo.read('../output')).toContain('next-version=1.5.1\n');
  });

  test("under --pr-squash, is the squash's, on the target's channel", () => {
    const repo = project(CONFIG, '@v1.4.2');
    repo.git('switch', '--quiet', '-c', 'beta');
    repo.git('switch', '--quiet', '-c', 'topic');
    repo.store('perf: a', 'wip');
    const env = {
      GITLAB_CI: 'true',
      CI_MERGE_REQUEST_IID: '1',
      CI_MERGE_REQUEST_TARGET_BRANCH_NAME: 'beta',
      CI_MERGE_REQUEST_TITLE: 'feat: a',
    };
    expect(repo.json(['--ci', '--pr-squash'], { env }).summary.release.next).toEqual({ '.': '1.5.0-beta.1' });
  });
});

test.each([
  [rules({ type: 'feat', release: 'minor' }), /A breaking feature ships as a minor/],
  [rules({ type: '*', release: 'patch' }), /A feature ships as a patch.*\n.*A chore ships as a patch/],
  [
    workflow('run: npx semantic-release'),
    /"release-tool: semantic-release", from .*release\.yml[\s\S]*"feat!:" releases nothing/,
  ],
  [
    { [RC]: { parserOpts: { noteKeywords: ['MAJOR'] } } },
    /you:\n.*footer ships as a minor: .*have "MAJOR"\.\n.*only a "MAJOR:" footer/,
  ],
  [{ [RC]: { preset: 'conventionalcommits' } }, /holds no surprise/],
])('--init audits %j', (files, expected) => expect(project(files).ccval(['--init']).stderr).toMatch(expected));
