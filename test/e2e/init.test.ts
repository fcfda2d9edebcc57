import { rmSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { folder, repository } from '../helpers/sandbox';
import { IS_EXECUTABLE } from '../helpers/via';

const FILE = 'conventional-commits.yaml';
const verdicts = (repo, ...messages) => messages.map((message) => repo.ccval(['-m', message]).status);

test('starts from conventional, offers what history uses, and says how much of it passes', () => {
  const repo = repository();
  repo.storeMany(210, 'fix(ui): a');
  repo.store('deps(api): b', 'just words');
  const { status, stderr } = repo.ccval(['--init']);
  expect(status).toBe(0);
  expect(stderr).toMatch(/210 of the last 212 commits pass \(2 failed\)\.\n[\s\S]*--install-hook.*\n$/);
  expect(verdicts(repo, 'feat(db): x', 'deps: x')).toEqual([0, 1]);

  repo.write(FILE, repo.read(FILE).replace(/^# (?=\w+:$| )/gm, ''));
  expect(JSON.parse(repo.ccval(['--print-config']).stdout)).toMatchObject({
    type: { values: ['fix', 'deps'] },
    scope: { values: ['ui', 'api'] },
  });
});

test('works with no commits, no repository, and a shallow clone', () => {
  const origin = repository();
  origin.store('fix: a', 'fix: b');
  expect(origin.clone('clone', '--depth=1').ccval(['--init']).stderr).toContain('1 of the last 1 commit');
  for (const place of [repository(), folder()]) {
    expect(place.ccval(['--init'])).toMatchObject({ status: 0, stderr: expect.stringContaining('no commits') });
    expect(verdicts(place, 'feta: x')).toEqual([1]);
  }
});

test.each([FILE, '.ccvalrc'])('never overwrites or hides %s', (name) => {
  const repo = repository();
  repo.write(name, '# Mine.');
  expect(repo.ccval(['--init']).status).toBe(3);
  expect([repo.read(name), repo.has(FILE)]).toEqual(['# Mine.', name === FILE]);
});

describe('from commitlint', () => {
  const config = {
    extends: ['@commitlint/config-conventional', '@acme/commitlint-config'],
    rules: {
      'scope-enum': [2, 'always', ['api']],
      'subject-full-stop': [0],
      'body-empty': [1, 'never'],
      'acme/ticket': [2, 'always'],
    },
  };

  test.each([
    ['.commitlintrc.json', config],
    ['.commitlintrc.yml', JSON.stringify(config)],
    ['package.json', { commitlint: config }],
    ['commitlint.config.mjs', `export default ${JSON.stringify(config)}`],
  ])('translates %s without commitlint, and lists what it could not', (name, content) => {
    const repo = repository();
    repo.write(name, content);
    const { stderr } = repo.at('below').ccval(['--init']);
    for (const text of [stderr, repo.read(FILE)]) {
      expect(text).toMatch(/Not carried over:[\s\S]*@acme\/commitlint-config[\s\S]*acme\/ticket/);
    }
    expect(verdicts(repo, 'fix(api): x.', 'fix(ui): x', 'feta: x', 'fix: Trim it', 'v1.2.3')).toEqual([0, 1, 1, 1, 0]);
    expect(repo.json(['-m', 'fix: x']).summary.warnings).toBe(1);
  });

  test('an unresolved extends with no rules beside it writes no file', () => {
    const repo = repository();
    repo.write('.commitlintrc.json', { extends: ['@acme'] });
    expect(repo.ccval(['--init'])).toMatchObject({ status: 3, stderr: expect.stringContaining('@acme, which is not') });
    expect(repo.has(FILE)).toBe(false);
    repo.write('node_modules/@acme/commitlint-config/index.js', `exports.rules = { 'scope-empty': [2, 'never'] };`);
    expect(repo.ccval(['--init']).status).toBe(0);
    expect(verdicts(repo, 'fix: x', 'fix(a): x')).toEqual([1, 0]);
  });

  test.each([
    ['package.yaml', [], (own) => ({ commitlint: own })],
    ['.github/lint.json', ['-c', '.github/lint.json'], (own) => own],
  ])("finds %s, and keeps the team's words", (name, flags, wrap) => {
    const repo = repository();
    const prompt = { questions: { type: { enum: { deps: { description: 'new versions' } } } } };
    const rules = { 'type-enum': [2, 'always', ['deps']] };
    repo.write(name, wrap({ extends: config.extends[0], rules, prompt, helpUrl: 'https://example.com/help' }));
    expect(repo.ccval(['--init', ...flags]).stderr).not.toContain('Not carried over');
    expect(repo.ccval(['-m', 'Just words']).stderr).toMatch(/deps +new versions[\s\S]*example.com\/help/);
  });

  test.each([
    ['(text) => text.startsWith("WIP")', true],
    // Bun puts the value of a constant string into the function's text.
    ['(text) => text.startsWith(WORD)', IS_EXECUTABLE],
    ['(text) => URL.test(text)', false],
  ])('keeps the ignores function %s', (source, standsAlone) => {
    const repo = repository();
    const own = `{ extends: ['${config.extends[0]}'], ignores: [${source}] }`;
    repo.write('commitlint.config.js', `const WORD = 'WIP', URL = /^WIP/; module.exports = ${own};`);
    expect(repo.ccval(['--init']).stderr.includes('keep that file')).toBe(!standsAlone);
    if (standsAlone) rmSync(repo.path('commitlint.config.js'));
    expect([repo.json(['-m', 'WIP it']).results[0].reason, ...verdicts(repo, 'Just words')]).toEqual(['when', 2]);
  });

  test.each([
    [['-V', '--range', 'HEAD'], 'prints the version'],
    [['--edit', 'a'], 'ccval "$1"'],
    [['-E', 'HUSKY_GIT_PARAMS'], 'ccval "$1"'],
    [['--from=main'], '--range FROM..TO'],
    [['--last'], '--range HEAD'],
  ])('a ported %j is a usage error with a hint', (args, hint) => {
    expect(folder().ccval(args)).toMatchObject({ status: 4, stdout: '', stderr: expect.stringContaining(hint) });
  });

  test('a TypeScript config that nothing here can resolve writes no file', () => {
    const repo = repository();
    repo.write('commitlint.config.ts', 'import base from "@acme/base"; export default base;');
    expect(repo.ccval(['--init'])).toMatchObject({ status: 3, stderr: expect.stringContaining('npm install') });
    expect(repo.has(FILE)).toBe(false);
  });
});
