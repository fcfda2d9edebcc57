import { expect, test } from 'vitest';
import { check, fix, parse } from '../../../src/api';

const conventional = { preset: 'conventional' };

test.each([
  ['fix:trim', 'fix: trim', 'a space is missing'],
  ['fix(ui) trim', 'fix(ui): trim', 'the colon is missing'],
  ['fix - trim', 'fix: trim', 'the colon is missing'],
  ['fix; trim', 'fix: trim', 'the colon is missing'],
  ['fix;trim', 'fix: trim', 'the colon is missing'],
  ['fix(ui]: trim', 'fix(ui): trim', 'plain parentheses'],
  ['fix : trim', 'fix: trim', 'space before the colon'],
  ['fix:: trim', 'fix: trim', 'doubled'],
  ['fix (ui): trim', 'fix(ui): trim', 'space before the scope'],
  ['fix!(ui): trim', 'fix(ui)!: trim', '"!" goes after the scope'],
  ['!fix: trim', 'fix!: trim', '"!" goes just before'],
  ['fix[ui]: trim', 'fix(ui): trim', 'square brackets'],
  ['fix（ui）：trim', 'fix(ui): trim', 'plain parentheses'],
  ['fix：去掉', 'fix: 去掉', 'not a plain colon'],
  ['fix:\u00a0trim', 'fix: trim', 'not a plain space'],
  ['\u200bfix: trim', 'fix: trim', 'starts with whitespace'],
  ['fix(): trim', 'fix: trim', 'the scope is empty'],
  ['fix(ui: trim', 'fix(ui): trim', 'never closed'],
  [' \nfix: trim', 'fix: trim', 'starts with a blank line'],
  ['\nfix: trim', 'fix: trim', 'starts with a blank line'],
  ['fix: trim\nWhy.', 'fix: trim\n\nWhy.', 'blank line is missing'],
  ['FIX: trim', 'fix: trim', 'unknown type'],
  ['fix: trim.', 'fix: trim', 'ends with a period'],
])('%j is fixed to %j', (text, corrected, mistake) => {
  const result = check(text, conventional);
  expect(result.diagnostics.map(({ message }) => message)).toEqual([expect.stringContaining(mistake)]);
  expect(result.suggestion).toBe(`${corrected}\n`);
  expect(fix(text, conventional).text).toBe(corrected);
});

test.each([
  ['feta: trim', 'feat: trim'],
  ['feature: trim', 'feat: trim'],
  ['fix(ui!): trim', 'fix(ui)!: trim'],
  ['fix/ui: trim', 'fix(ui): trim'],
  ['fix(ui)trim', 'fix(ui): trim'],
  ['fix[ui] trim', 'fix(ui): trim'],
  ['fix (ui !): trim', 'fix(ui)!: trim'],
  ['fix:! trim', 'fix!: trim'],
  ['fix !: trim', 'fix!: trim'],
  ['fix(ui)! at last', 'fix(ui)!: at last'],
  ['style[0] is undefined', 'style(0): is undefined'],
  ['style[0]: undefined', 'style(0): undefined'],
  ['test() hangs', 'test: hangs'],
  ['build(opts) returns null', 'build(opts): returns null'],
  ['test::helpers is public', 'test: helpers is public'],
  ['test:unit:watch hangs', 'test: unit:watch hangs'],
  ['fix: x\nBREAKING CHANGE: gone', 'fix: x\n\nBREAKING CHANGE: gone'],
  ['Fix the crash', 'fix: the crash'],
  ['[fix] trim', 'fix: trim'],
  ['[PROJ-12] fix: trim', 'fix: trim (PROJ-12)'],
  ['PROJ-12: fix: trim', 'fix: trim (PROJ-12)'],
  ['#12 fix: trim', 'fix: trim (#12)'],
  [':bug: fix: trim', 'fix: :bug: trim'],
  ['♻️ refactor: trim', 'refactor: ♻️ trim'],
  ['fix: run git add .', 'fix: run git add'],
  ['feat: x\n\nBREAKING CHANGES: gone', 'feat: x\n\nBREAKING CHANGE: gone'],
])('%j is a guess, so %j is only suggested', (text, corrected) => {
  expect(check(text, conventional).suggestion).toBe(`${corrected}\n`);
  expect(fix(text, conventional)).toMatchObject({ text, changes: [] });
});

test.each([
  'trim the input',
  'main() crashes',
  'https://example.com is down',
  'localhost:3000 hangs',
  'std::map leaks',
  'fix.js is broken',
  'test-suite hangs',
  '[fix) trim',
  '(ui): trim',
  'fix:',
  '"some words"',
])('no type is made of %j', (text) => {
  expect(check(text)).toMatchObject({ status: 'malformed' });
  expect(check(text).suggestion).toBeUndefined();
  expect(fix(text).text).toBe(text);
});

test('a mistyped or wrongly cased scope is suggested, not applied', () => {
  const config = { scope: { values: ['parser'] } };
  for (const text of ['fix(praser): x', 'fix(Parser): x']) {
    expect(check(text, config).suggestion).toBe('fix(parser): x\n');
    expect(fix(text, config).text).toBe(text);
  }
});

test('a scope that only strict refuses names the grammar that allows it', () => {
  expect(check('fix(types/jsx): x').diagnostics[0].hint).toContain('grammar: spec');
});

test.each(['reference', 'lenient'])('suggestions work under %s', (grammar) => {
  for (const text of ['fix：trim', 'fix[ui]: trim', 'fix!(ui): trim']) {
    expect(check(text, { ...conventional, grammar }).suggestion).toMatch(/^fix(\(ui\))?!?: trim\n$/);
  }
});

test('a message that would still fail gets no suggestion', () => {
  expect(check('fix:trim', { scope: { required: true } }).suggestion).toBeUndefined();
});

test.each([
  'Fix! the build is green again',
  'fix!!!: trim',
  'fix !important in the theme',
  'fix(css) !important is ignored',
  'fix (it works!): trim',
  'BREAKING CHANGE: footers are now parsed',
])('%j may be prose, so it gets both readings and no suggestion', (text) => {
  const { diagnostics, suggestion } = check(text, conventional);
  expect([diagnostics[0].hint, suggestion]).toEqual([expect.stringMatching(/^if it is a .*; if not, /), undefined]);
});

test.each(['docs [skip ci] update the guide', 'fix[skip ci]: trim'])('%j keeps its directive', (text) => {
  expect([check(text, conventional).suggestion, fix(text, conventional).text]).toEqual([undefined, text]);
});

test('each reading of a "!" is written out', () => {
  expect(check('Fix! it works').diagnostics[0].hint).toMatch(/write "Fix!: …"; if not, write "Fix: …"$/);
});

test.each([
  ['task:x', 'task: x', true],
  ['task (ui): x', 'task(ui): x', true],
  ['task[ui]: x', 'task(ui): x', false],
  ['task!(ui): x', 'task(ui)!: x', false],
])('%j has no known type, so %j is applied only if it cannot be code or an exclamation', (text, meant, isApplied) => {
  expect([check(text).suggestion, fix(text).text]).toEqual([`${meant}\n`, isApplied ? meant : text]);
});

test.each([
  ['PROJ-1 fix:x', 'PROJ-1 fix: x', 'a space is missing'],
  ['PROJ-1  fix: x', 'PROJ-1 fix: x', 'one space goes between'],
  ['✨fix: x', '✨ fix: x', 'one space goes between'],
  ['[PROJ-1]: fix: x', '[PROJ-1] fix: x', 'one space goes between'],
  ['PROJ-1 ✨fix: x', 'PROJ-1 fix: ✨ x', 'the type must come first'],
  ['PROJ-1 Fix! it works', undefined, 'the colon is missing'],
  ['PROJ-1 trim it', undefined, 'no type and colon'],
  [':bug: a.b fails', undefined, 'no type and colon'],
])('where a prefix is welcome, %j becomes %j', (text, meant, mistake) => {
  const { diagnostics, suggestion } = check(text, { 'header-prefix': ['ticket', 'emoji'] });
  expect([diagnostics[0].message, suggestion?.trimEnd()]).toEqual([expect.stringContaining(mistake), meant]);
});

test.each([
  ['(ui): trim', 'does not start with a type'],
  ['fix :', 'expected ": "'],
  ['PROJ-1 fix: x', 'unless "header-prefix" allows it'],
  ['fix( ui ): x', 'spaces inside'],
  ['fix(ui)', 'expected ": "'],
  ['trim the input', 'no type and colon'],
  ['a.b fails', 'no type and colon'],
  ['fix.js is broken', 'no type and colon'],
  ['a b (c)', 'no type and colon'],
  ['main() crashes', 'the scope is empty'],
  ['fix- : x', 'does not start with a type'],
  ['fix (types/jsx): x', 'space before the scope'],
  ['```\nfix: x', 'does not start with a type'],
])('%j is told %j', (text, mistake) => {
  expect(check(text).diagnostics[0].message).toContain(mistake);
});

test('a repair does not touch the whitespace that a grammar passes over', () => {
  expect(fix('\n fix：x', { grammar: 'reference' }).text).toBe('\n fix: x');
});

test('an error below the header is not blamed on it', () => {
  expect(check('fix(a, b ): x\n\n\x01', { grammar: 'spec' }).diagnostics).toMatchObject([
    { code: 'control-character', message: expect.stringContaining('U+0001') },
  ]);
});

test('blank lines alone are an empty message, and not a misplaced header', () => {
  expect(parse('\n\n').error.message).toBe('the message is empty');
});

test('the first mistake is reported, and each is listed when it is fixed', () => {
  expect(check(' PROJ-1 fix: x').diagnostics[0].message).toBe('the header starts with whitespace');
  expect(fix('fix (ui) : \tx').changes).toEqual([
    'rewrote the header, where there is a space before the scope and there is a space before the colon',
  ]);
});

test('a repair that would leave the header with no type is not made', () => {
  expect(fix('fix-：x', { grammar: 'lenient', type: { required: true } }).text).toBe('fix-：x');
});

test('no header is made up of a type alone, even where the grammar allows one', () => {
  expect(check('fix：', { grammar: 'reference' })).toMatchObject({ status: 'malformed' });
  expect(fix('fix：', { grammar: 'reference' }).text).toBe('fix：');
});
