import { SaxesParser } from 'saxes';
import { describe, expect, test } from 'vitest';
import { FORMATS } from '../../src/adapters/report/formats';
import { parseTree } from '../../src/api';
import { repository, snapshot } from '../helpers/sandbox';

const RANGE = ['-p', 'conventional', '--', 'HEAD'];
const MARKUP = 'feta: <b>&"\']]> | `x` @team %0A ##[error]x ##vso[task.complete]';
const CONTROLS = 'fix: \x1b[2J \u202eevil \x9b \u2028 \r::error::x';

function history(...messages) {
  const repo = repository();
  repo.store(...(messages.length > 0 ? messages : ['fix: a', 'feta: b', 'words', 'Revert "fix: a"']));
  return repo;
}

function elementsOf(xml) {
  const elements = [];
  const parser = new SaxesParser();
  parser.on('opentag', ({ name, attributes }) => elements.push({ tag: name, ...attributes }));
  parser.write(xml).close();
  return elements;
}

test('github writes an annotation for each diagnostic, and adds to the job summary', () => {
  const repo = history();
  const env = { GITHUB_STEP_SUMMARY: repo.write('../summary', 'Earlier.\n') };
  const { status, stdout, stderr } = repo.ccval(['--format', 'github', ...RANGE], { env });
  expect(status).toBe(2);
  expect(stdout).toMatch(
    /^::error title=\w{7}%3A missing-separator::.*\n::error title=\w{7}%3A type\.values::\w{7} feta: b%0Aunknown type.*\n$/,
  );
  expect(stderr).toContain('did you mean "feat"?');
  expect(repo.read('../summary')).toMatch(
    /^Earlier\.\n### ccval\n[\s\S]*4 commits[\s\S]*\| Code \| Problem \|[\s\S]*\| <code>type\.values<\/code> \|/,
  );
});

test.each([
  [['fix: a', 'feat: b'], 0, 'bump=minor\nbreaking=false\n'],
  [['fix!: a', 'words'], 2, 'bump=major\nbreaking=true\n'],
])("github adds the bump of %j to the step's outputs", (messages, status, outputs) => {
  const repo = history(...messages);
  const env = { GITHUB_OUTPUT: repo.write('../outputs', 'earlier=1\n') };
  expect(repo.ccval(['--format', 'github', ...RANGE], { env }).status).toBe(status);
  expect(repo.read('../outputs').split('message<<')[0]).toBe(`earlier=1\n${outputs}`);
  expect(repo.ccval(['--format', 'github', ...RANGE], { env: { GITHUB_OUTPUT: repo.dir } })).toMatchObject({
    status,
    stderr: expect.stringContaining("cannot write the step's outputs"),
  });
});

test('gitlab writes a Code Quality report, with fingerprints that differ and last', () => {
  const repo = history('feta: a', 'feta: a');
  const report = () => JSON.parse(repo.ccval(['--format', 'gitlab', ...RANGE]).stdout);
  const [first, second] = report();
  expect(first).toEqual({
    description: expect.stringContaining('unknown type "feta"'),
    check_name: 'type.values',
    fingerprint: expect.stringMatching(/^[\da-f]{64}$/),
    severity: 'major',
    location: { path: `commit/${repo.git('rev-parse', 'HEAD')}`, lines: { begin: 1 } },
  });
  expect(second.fingerprint).not.toBe(first.fingerprint);
  repo.store('fix: b');
  expect(report()).toEqual([first, second]);
  expect(JSON.parse(repo.ccval(['--format', 'gitlab', '-m', 'fix: a']).stdout)).toEqual([]);
});

test('junit writes a test case for each commit', () => {
  const [root, ...elements] = elementsOf(history().ccval(['--format', 'junit', ...RANGE]).stdout);
  expect(root).toEqual({ tag: 'testsuites', name: 'ccval', tests: '4', failures: '2', errors: '0' });
  expect(elements).toMatchObject([
    { tag: 'testsuite', tests: '4', failures: '2', skipped: '1' },
    { tag: 'testcase' },
    { tag: 'skipped', message: 'revert' },
    { tag: 'testcase' },
    { tag: 'failure', type: 'missing-separator' },
    { tag: 'testcase', name: expect.stringMatching(/ feta: b$/) },
    { tag: 'failure', type: 'type.values', message: 'unknown type "feta"' },
    { tag: 'testcase' },
  ]);
});

test('a long junit report is whole, and leaves no temporary file', () => {
  const repo = repository();
  repo.storeMany(2000, 'feta: größe 日本');
  const env = { TMPDIR: repo.at('../tmp').dir };
  const cases = elementsOf(repo.ccval(['--format', 'junit', ...RANGE], { env }).stdout);
  expect(cases.filter(({ name }) => name?.endsWith(' feta: größe 日本'))).toHaveLength(2000);
  expect(snapshot(env.TMPDIR)).toEqual({});
  expect(repo.ccval(['-q', '--format', 'junit', ...RANGE], { env: { TMPDIR: repo.path('none') } })).toMatchObject({
    status: 5,
    stdout: '',
  });
});

test('ast writes one tree a line', () => {
  const repo = history();
  const trees = repo
    .ccval(['--format', 'ast', ...RANGE])
    .stdout.trimEnd()
    .split('\n')
    .map((line) => JSON.parse(line));
  expect(trees.map(({ children }) => children[0].children[0].value)).toEqual(['feta', 'fix']);
  expect(trees[0]).toMatchObject({ type: 'message', data: { sha: repo.git('rev-parse', 'HEAD~2') } });
});

test("ast writes the library's tree, for a large message too", () => {
  const input = `fix: a\n\n${'Why.\n'.repeat(150)}\nRefs: #1\n${'  more\n'.repeat(150)}Closes #2\n`;
  expect(JSON.parse(history().ccval(['--format', 'ast', '--stdin'], { input }).stdout)).toEqual(parseTree(input).tree);
});

test('carets line up under wide characters', () => {
  const { stderr } = history().ccval(['-p', 'conventional', '-m', 'fix: 日本語.']);
  expect(stderr).toContain(`    1 | fix: 日本語.\n      | ${' '.repeat(11)}^ remove it\n`);
});

describe("a stranger's text stays text", () => {
  const hostile = () =>
    history(
      MARKUP,
      CONTROLS,
      '::error::x',
      '::stop-commands::x\n::add-mask::y',
      'feta: a\n\n::error::x\n\u00a0::error::x',
    );

  test.each(Object.keys(FORMATS))('in %s', (format) => {
    const repo = hostile();
    const env = { GITHUB_STEP_SUMMARY: repo.write('../summary', '') };
    for (const args of [
      RANGE,
      ['--grammar', 'lenient', ...RANGE],
      ['-p', 'conventional', '-m', 'feta: a\n\n::error::x'],
    ]) {
      const { stdout, stderr } = repo.ccval(['--format', format, ...args], { env });
      const log = format === 'github' ? stdout.replace(/^::error title=[^:,]+::/gm, 'annotation ') : stdout;
      for (const text of [log, stderr, repo.read('../summary')]) {
        expect(text.replaceAll('\n', '')).not.toMatch(/[\p{Cc}\u2028\u202e]|##\w*\[/u);
        expect(text).not.toMatch(/^\s*::/m);
      }
    }
  });

  test('and reads back from JSON and XML', () => {
    const repo = hostile();
    const described = repo
      .json(['--grammar', 'lenient', ...RANGE])
      .results.map(({ commit }) => `${commit.type}: ${commit.description}`);
    expect(described.slice(-2)).toEqual([CONTROLS, MARKUP]);
    const cases = elementsOf(repo.ccval(['--format', 'junit', ...RANGE]).stdout).filter(
      ({ tag }) => tag === 'testcase',
    );
    expect(cases).toHaveLength(5);
    expect(cases.at(-1).name).toContain('feta: <b>&"\']]> | `x`');
  });

  test('and makes no markup, mention or table cell in the job summary', () => {
    const repo = history(MARKUP);
    const env = { GITHUB_STEP_SUMMARY: repo.write('../summary', '') };
    expect(repo.ccval(['--format', 'github', ...RANGE], { env }).stdout).toContain('@team %250A');
    const row = repo
      .read('../summary')
      .split('\n')
      .find((line) => line.includes('feta'));
    expect(row.split('|')).toHaveLength(6);
    expect(row.replace(/<\/?code>/g, '')).not.toMatch(/[<>`@[]/);
  });
});
