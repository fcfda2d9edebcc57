// biome-ignore-all lint/suspicious/noTemplateCurlyInString: a tagFormat writes its placeholder so.
import { describe, expect, test } from 'vitest';
import { readDoc } from '../helpers/markdown';
import { repository } from '../helpers/sandbox';

const CONFIG = 'conventional-commits.yaml';
const WORKFLOW = '.github/workflows/release.yml';

/** A history entry that starts with `#` is a tag. */
function project(files, ...history) {
  const repo = repository();
  for (const [name, content] of Object.entries(files)) repo.write(name, content);
  repo.store('chore: root');
  for (const entry of history) entry.startsWith('#') ? repo.git('tag', entry.slice(1)) : repo.store(entry);
  return repo;
}

function next(repo) {
  const { status, stdout, stderr } = repo.ccval(['--next-version']);
  expect(status, stderr).toBe(0);
  return stdout.trimEnd();
}

function declined(repo) {
  const { status, stdout, stderr } = repo.ccval(['--next-version']);
  expect([status, stdout], stderr).toEqual([3, '']);
  return stderr;
}

const addAdvisedLine = (repo, stderr) =>
  repo.write(CONFIG, `${/this line to ccval's config: "(.*?)"/.exec(stderr)[1]}\n`);
const firstLineOf = (repo) => repo.ccval(['--next-version']).stderr.split('\n')[0];
const options = (text) => ({ [CONFIG]: `release-options: ${text}\n` });
const step = (text) => ({ [WORKFLOW]: `jobs:\n  a:\n    steps:\n      - ${text}\n` });
const head = (repo) => repo.git('rev-parse', 'HEAD').trim();

describe('tags of another form', () => {
  test.each(['api-v', '@acme/ui@', 'release/', "it's-"])(
    '%s1.4.0 is declined, with a line that settles it',
    (prefix) => {
      const repo = project({}, `#${prefix}1.4.0`, 'fix: a');
      addAdvisedLine(repo, declined(repo));
      expect(next(repo)).toBe('1.4.1');
    },
  );

  test.each(['v1.4', 'v1.0.0-rc.1', '2024.01.05'])('%s fits no tagFormat', (tag) => {
    expect(declined(project({}, `#${tag}`, 'fix: a'))).toContain('give the last release a tag such as');
  });

  test('a tagFormat that matches no tag makes a first release only under "specification"', () => {
    const repo = project(options("{tagFormat: 'ui-v${version}'}"), '#api-v1.4.0', 'feat: a');
    expect(declined(repo)).toContain('if this is the first release');
    repo.write(CONFIG, "release-options: {tagFormat: 'ui-v${version}'}\nrelease-tool: specification\n");
    expect(next(repo)).toBe('0.1.0');
  });

  test('the first line names newer ones, and not older ones', () => {
    expect(firstLineOf(project({}, '#v1.0.0', 'fix: a', '#api-v3.0.0', 'fix: b'))).toContain('not api-v3.0.0');
    expect(firstLineOf(project({}, '#api-v0.1.0', 'fix: a', '#v1.0.0', 'fix: b'))).toContain('1.0.1, a patch');
  });

  test.each(['v', '${name}-${version}', '${version}${version}'])('the tagFormat %s is refused', (format) => {
    expect(declined(project(options(`{tagFormat: '${format}'}`)))).toContain('must hold ${version} once');
  });
});

test.each([
  ['changesets', { '.changeset/config.json': {}, 'lerna.json': {} }],
  ['semantic-release', { [WORKFLOW]: 'jobs:\n  a:\n    uses: acme/ci/.github/workflows/semantic-release.yml@v1\n' }],
  ['semantic-release', step('uses: acme/semantic-release-action@v1')],
  ['release-please', step('run: npx release-please release-pr')],
])('%s is declined, with a line that asks for the plain bump', (name, files) => {
  const repo = project(files, '#v1.0.0', 'feat!: a');
  const stderr = declined(repo);
  expect(stderr).toContain(name);
  addAdvisedLine(repo, stderr);
  expect(next(repo)).toBe('2.0.0');
});

test('a version that was released from rewritten history is declined, until its tag is moved', () => {
  const repo = project({}, '#v1.0.0', 'feat: a', '#v1.1.0');
  repo.git('commit', '--amend', '--allow-empty', '-m', 'feat: a, reworded');
  repo.store('fix: b');
  expect(declined(repo)).toContain('v1.1.0 exists already');
  repo.git('tag', '--force', 'v1.1.0', 'HEAD~1');
  expect(next(repo)).toBe('1.1.1');
});

test('a comment in a workflow names no tool', () => {
  expect(next(project(step('run: make # not semantic-release'), '#v1.0.0', 'fix: a'))).toBe('1.0.1');
});

test('"specification" follows no tool, in a check or for the version', () => {
  const repo = project({ '.releaserc.json': {}, [CONFIG]: 'release-tool: specification\n' }, '#v1.0.0', 'feat!: a');
  expect(next(repo)).toBe('2.0.0');
  expect(repo.ccval(['--range', 'HEAD~1..HEAD']).status).toBe(0);
});

test.each([
  ['commitizen', { 'pyproject.toml': '[tool.commitizen]\n' }],
  ['cocogitto', { 'cog.toml': '' }],
  ['standard-version', { 'package.json': { devDependencies: { 'standard-version': '9' } } }],
  ['release-it', { 'package.json': { 'release-it': {} } }],
  ['git-cliff', { 'Cargo.toml': '[workspace.metadata.git-cliff.git]\n' }],
  ['release-plz', { ...step('uses: release-plz/action@v0.5'), 'cliff.toml': '' }],
  ['python-semantic-release', { ...step('run: semantic-release version'), 'setup.cfg': '[semantic_release]\n' }],
  ['lerna', { 'lerna.json': {} }],
])('%s is named on the first line and in JSON', (name, files) => {
  const repo = project(files, '#v1.0.0', 'feat!: a');
  expect(firstLineOf(repo)).toContain(`${name}, whose settings are not read`);
  expect(JSON.parse(repo.ccval(['--next-version', '--format', 'json']).stdout)).toMatchObject({
    tool: 'specification',
    unfollowed: { name },
    releases: [{ version: '2.0.0' }],
  });
});

test('a breaking change below 1.0.0 needs the team to choose, if it has another tool', () => {
  const repo = project({ 'cog.toml': '' }, '#v0.4.0', 'feat!: a');
  addAdvisedLine(repo, declined(repo));
  expect(next(repo)).toBe('0.5.0');
  repo.write(CONFIG, 'release-options: {bumpMinorPreMajor: false}\n');
  expect(next(repo)).toBe('1.0.0');
});

test.each([
  ['2.0.0', '{bumpMinorPreMajor: true}', 'feat!: a'],
  ['1.0.1', '{releaseRules: [{type: perf, release: patch}]}', 'perf: a'],
  ['2.0.0', '{releaseRules: [{type: perf, release: patch}]}', 'perf!: a'],
  ['1.1.0', '{releaseRules: [{type: perf, release: patch}]}', 'feat: a'],
  ['1.1.0', '{releaseRules: [{breaking: true, release: minor}]}', 'fix!: a'],
  ['', '{releaseRules: [{scope: "doc*", release: false}]}', 'fix(docs): a'],
  ['1.0.1', '{releaseRules: [{revert: true, release: patch}]}', 'Revert "feat: released"'],
])('gives "%s" under %s for %s', (version, text, message) => {
  expect(next(project(options(text), '#v1.0.0', message))).toBe(version);
});

describe('a reverted commit', () => {
  function addFeature(repo) {
    repo.write('feature', 'a');
    repo.git('add', 'feature');
    repo.git('commit', '-m', 'feat: a');
  }

  test('does not count, until the revert is reverted', () => {
    const repo = project({}, '#v1.0.0', 'fix: b');
    addFeature(repo);
    for (const version of ['1.0.1', '1.1.0', '1.0.1']) {
      repo.git('revert', '--no-edit', 'HEAD');
      expect(next(repo)).toBe(version);
    }
  });

  test('takes its branch with it, if it is a merge', () => {
    const repo = project({}, '#v1.0.0');
    repo.git('switch', '-c', 'topic');
    addFeature(repo);
    repo.git('switch', '-');
    repo.store('fix: b');
    repo.git('merge', '--no-edit', 'topic');
    repo.git('revert', '--no-edit', '-m', '1', 'HEAD');
    expect(next(repo)).toBe('1.0.1');
  });

  test.each([
    ['', 'revert: a\n\nRefs: HASH'],
    ['1.0.1', 'fix: undo a\n\nThis reverts commit HASH.'],
    ['1.1.0', 'fix: b\n\nRefs: HASH'],
    ['1.1.0', 'revert: some of a\n\nThis reverts commit HASH in part.'],
  ])('gives "%s" before %j', (version, message) => {
    const repo = project({}, '#v1.0.0', 'feat: a');
    repo.store(message.replace('HASH', head(repo).slice(0, 9)));
    expect(next(repo)).toBe(version);
  });
});

test.each([{}, { '.releaserc.json': {} }])(
  'finds an annotated tag below commits with older dates, with %j',
  (files) => {
    const repo = project(files);
    repo.git('tag', '-am', 'release', 'v3.0.0');
    for (let day = 1; day <= 8; day++) {
      const commit = `tree ${repo.git('write-tree').trim()}\nparent ${head(repo)}\nauthor A <a@example.com> ${day}00000 +0000\ncommitter A <a@example.com> ${day}00000 +0000\n\nfix: a\n`;
      repo.write('.git/old-commit', commit);
      repo.git('update-ref', 'HEAD', repo.git('hash-object', '-w', '-t', 'commit', '.git/old-commit').trim());
    }
    expect(next(repo)).toBe('3.0.1');
  },
);

test('the config in the docs works', () => {
  const [, config] = /```yaml\n(release-tool: specification\n.*?)```/s.exec(readDoc('docs/reference/releases.md'));
  const repo = project({ [CONFIG]: config }, '#api-v0.4.0', 'perf: a');
  expect(next(repo)).toBe('0.4.1');
  repo.store('feat!: b');
  expect(next(repo)).toBe('0.5.0');
});
