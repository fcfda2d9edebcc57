import { describe, expect, test } from 'vitest';
import { check } from '../../../src/api';

const codes = (text, config, options) => check(text, config, options).diagnostics.map(({ code }) => code);
const words = (count) => Array(count).fill('word').join(' ');

test.each([
  ['lower', 'größe `API` 1', 'Größe'],
  ['upper', 'GRÖẞE', 'Größe'],
  ['kebab', 'my-größe2', 'my_scope'],
  ['snake', 'my_scope', 'my-scope'],
  ['camel', 'myScope', 'MyScope'],
  ['pascal', 'MyScope', 'myScope'],
  ['start', 'My Scope', 'My scope'],
  ['upper-first', 'Élan vital', 'élan'],
  ['lower-first', 'GitHub is down', 'Élan vital'],
  ['lower-first', 'V8 crashes', 'FIX THE BUILD'],
  ['lower-first', 'Array.from is slow', 'A crash'],
])('case %s takes %j, not %j', (name, good, bad) => {
  const config = { description: { case: name } };
  expect([good, '去掉 空格', bad].map((text) => check(`fix: ${text}`, config).status)).toEqual([
    'valid',
    'valid',
    'invalid',
  ]);
});

test('lengths count what a reader sees', () => {
  const config = { description: { 'max-length': 3, 'min-length': 3, 'max-line-length': 3 } };
  expect(codes('fix: 👩‍👩‍👧e\u0301🇳🇴', config)).toEqual([]);
  expect(codes('fix: 👩‍👩‍👧e\u0301🇳🇴x', config)).toEqual(['description.max-length', 'description.max-line-length']);
});

test('a diagnostic marks the part at fault', () => {
  const config = { grammar: 'spec', scope: { values: ['api'] }, body: { 'max-line-length': 4 } };
  expect(check('fix(api, db): x\n\nok\ntoo long', config).diagnostics).toMatchObject([
    { line: 1, column: 10, endLine: 1, endColumn: 12 },
    { line: 4, column: 5, endLine: 4, endColumn: 9 },
  ]);
});

describe('conventional', () => {
  test.each([
    `docs: x\n\n${words(19)} https://example.com/${'a'.repeat(90)}`,
    `fix: x\n\n    ${words(40)}`,
    `fix: x\n\n\`\`\`\n${words(40)}\n\`\`\``,
    `fix: x\n\nsee ${'a'.repeat(101)}`,
    `fix: x\n\nReviewed-by: ${words(30)}`,
    `fix: x\n\n* one\nCo-authored-by: ${words(30)}\n\n* two`,
    `fix: ${words(19)} (#4821)`,
    `fix: ${'字'.repeat(95)}`,
  ])('spares %j', (text) => {
    expect(codes(text, { preset: 'conventional' })).toEqual([]);
  });

  test.each([
    [`fix: ${words(21)}`, 'header.soft-line-length'],
    [`fix: ${'a'.repeat(101)}`, 'header.soft-line-length'],
    [`fix: x\n\n\`\`\`\ncode\n\`\`\`\n${words(21)}`, 'body.soft-line-length'],
    [`fix: x\n\nNote: ${words(21)}\nand more`, 'footer.soft-line-length'],
  ])('refuses %j', (text, code) => {
    expect(codes(text, { preset: 'conventional' })).toEqual([code]);
  });

  test("spares a bot's header, but not its type", () => {
    const bot = { author: 'dependabot[bot] <bot@example.com>' };
    expect(codes(`build(deps): Bump ${words(25)}`, { preset: 'conventional' }, bot)).toEqual([]);
    expect(codes('deps: bump', { preset: 'conventional' }, bot)).toEqual(['type.values']);
  });
});

test.each(['strict', 'spec', 'reference', 'lenient'])('%s finds a sign-off around a cherry-pick note', (grammar) => {
  const config = { grammar, footers: { 'Signed-off-by': { required: true, regexes: ['^.+ <.+>\\n$'] } } };
  const [signOff, note] = ['Signed-off-by: A <a@example.com>', `(cherry picked from commit ${'a'.repeat(40)})`];
  for (const footers of [
    `${signOff}\nRefs: 1`,
    `${signOff}\n${note}`,
    `${signOff}\n\n${note}`,
    `${note}\n${signOff}`,
  ]) {
    expect(codes(`fix: x\n\nWhy.\n\n${footers}`, config)).toEqual([]);
  }
  expect(codes(`fix: x\n\n${note}`, config)).toEqual(['footers.Signed-off-by.required']);
});

test('only strict minds the letter case of a token', () => {
  const footers = { Refs: { required: true } };
  expect(codes('fix: x\n\nrefs: 1', { footers })).toEqual(['footers.Refs.required']);
  expect(codes('fix: x\n\nrefs: 1', { footers, grammar: 'spec' })).toEqual([]);
});

test('overrides apply where all of their condition holds, the last one winning', () => {
  const config = {
    grammar: 'spec',
    overrides: [
      { when: { type: 'feat', scope: ['api'] }, body: { required: true } },
      { when: { breaking: true }, severity: { 'body.required': 'warning' } },
      { when: { author: '^Robot ' }, body: { required: false } },
    ],
  };
  const statuses = ['feat(ui): x', 'fix(api): x', 'FEAT(ui, api): x', 'feat(api)!: x'].map(
    (text) => check(text, config).status,
  );
  expect(statuses).toEqual(['valid', 'valid', 'invalid', 'valid']);
  expect(codes('feat(api): x', config, { author: 'Robot <r@example.com>' })).toEqual([]);
});

test('a rule is listed five times at most, and counts the rest', () => {
  const { diagnostics } = check(`fix: x\n\n${'toolong\n'.repeat(30)}`, { body: { 'max-line-length': 3 } });
  expect(diagnostics).toHaveLength(5);
  expect(diagnostics[4].message).toContain('and 25 more');
});

describe('conventional takes ordinary commits', () => {
  const conventional = { preset: 'conventional' };

  test.each([
    'fix: show Loading...',
    'test: run go vet ./...',
    "fix: I'm wrong",
    'fix: I was wrong',
    `fix: x\n\n| ${words(30)} |`,
  ])('%j', (text) => expect(codes(text, conventional)).toEqual([]));

  test.each(['semantic-release-bot <bot@example.com>', 'Renovate Bot <bot@example.com>'])('from %s', (author) => {
    const text = `chore: Update ${words(30)}`;
    expect([codes(text, conventional, { author }).length, codes(text, conventional).length]).toEqual([0, 2]);
  });
});
