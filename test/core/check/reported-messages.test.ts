// Kinds of message that public reports showed to get a wrong verdict or a wrong hint.
import { expect, test } from 'vitest';
import { check } from '../../../src/api';

const codes = (text, config = {}) =>
  check(text, { preset: 'conventional', ...config }).diagnostics.map(({ code }) => code);
const LONG = `${'word '.repeat(22)}end`;

test.each([
  ['feat: drop v1 BREAKING CHANGE', undefined],
  ['feat: drop v1 BREAKING CHANGES (#12)', undefined],
  ['feat: drop the old API BREAKING CHANGE: v1 is gone', 'feat!: drop the old API, v1 is gone\n'],
  ['feat: x BREAKING CHANGE: gone', undefined],
  ['fix: x\n\nBreaking changes: none that matter', undefined],
  ['feat: drop v1 (BREAKING\u00a0CHANGE)', 'feat!: drop v1\n'],
  ['feat: drop v1\n\nBREAKING\u202fCHANGE: gone', 'feat: drop v1\n\nBREAKING CHANGE: gone\n'],
  ['feat: drop v1\n\nBREAKING CHANGE\u00a0: gone', 'feat: drop v1\n\nBREAKING CHANGE: gone\n'],
])('the marker in %j is found', (text, suggestion) => {
  expect([codes(text), check(text, { preset: 'conventional' }).suggestion]).toEqual([
    ['breaking.spelling'],
    suggestion,
  ]);
});

test.each([
  'docs: explain the BREAKING CHANGE: footer',
  'fix: parse BREAKING CHANGE',
  'fix: parse BREAKING CHANGE: with two spaces',
  'fix: x\n\nBreaking changes: none expected',
  'fix: x\n\nBreaking changes: there are none',
  'fix: correctly detect BREAKING CHANGE',
  'feat: add support for BREAKING CHANGES',
  'fix: undo an accidental BREAKING CHANGE',
  'fix: keep multi-line BREAKING CHANGE: footers',
  'fix: keep "see BREAKING CHANGE: x" whole',
  'test: cover empty values BREAKING CHANGE',
  "fix: x\n\nIt printed 'a\\n\\nb' there.\n\n```\na\\n\\nb\n```",
])('%j is prose or code', (text) => {
  expect(codes(text)).toEqual([]);
});

test.each([
  ['[Backport 2.3] fix: x', 'fix: x [Backport 2.3]'],
  ['[2.x][hotfix] feat(api)!: x', 'feat(api)!: x [2.x][hotfix]'],
  ['[WIP] fix: x', 'fix: x [WIP]'],
  ['WIP: fix: x', 'fix: x (WIP)'],
  ['* fix: x', 'fix: x'],
  ['@ fix: x', 'fix: x'],
  ["@'\nfix: x\n'@", 'fix: x'],
  ['@\n\nfix: x\n\nWhy.', 'fix: x\n\nWhy.'],
  ['Feat/add login (#3)', 'feat: add login (#3)'],
  ['feature/PROJ-12-add_login', 'feat: PROJ-12 add login'],
  ['BREAKING CHANGE: fix(api): drop x', 'fix(api)!: drop x'],
  ['hotfix/PROJ-1 fix: x', 'fix: x (hotfix/PROJ-1)'],
  ['feature/login: add x', 'feat(login): add x'],
  ['CI/CD pipeline update', undefined],
  ['Build/test scripts updated', undefined],
  ['docs/readme.md is stale', undefined],
  ['Update the docs: typos', undefined],
])('%j keeps its type', (text, suggestion) => {
  expect(check(text, { preset: 'conventional' }).suggestion?.trimEnd()).toBe(suggestion);
});

test.each([
  [`words\n\n${LONG}`, {}, ['missing-separator', 'body.soft-line-length']],
  [`words\n${LONG}`, {}, ['missing-separator', 'missing-blank-line']],
  ['feat! x\n\nBreaking change: y', {}, ['missing-separator']],
  [
    `words\n\n${LONG}`,
    { overrides: [{ when: { type: 'chore' }, body: { 'soft-line-length': 200 } }] },
    ['missing-separator'],
  ],
  ['words\n\nWhy.', { rules: { own: (commit) => commit.type.trim() } }, ['missing-separator']],
])('below the bad header of %j', (text, config, expected) => {
  expect(codes(text, config)).toEqual(expected);
});

test.each([
  ['Fixes https://github.com/acme/app/issues/12', true],
  ['See https://gitlab.example/a/b/-/merge_requests/3#note_4.', true],
  ['See [#12](https://example.com/x)', true],
  ['(https://example.com/x) #12', true],
  ['See https://example.com/spec#42', false],
  ['See https://example.com/issues/new', false],
  ['Thanks, @&#8203;zoe', false],
])('%j holds a reference: %s', (body, holds) => {
  expect(codes(`fix: x\n\n${body}`, { references: { required: true } })).toEqual(holds ? [] : ['references.required']);
});

test("a host's URL is no ticket of another tracker", () => {
  const references = { required: true, prefixes: ['PROJ-'] };
  const urls = ['https://github.com/a/b/issues/1', 'https://jira.example/browse/PROJ-1'];
  expect(urls.map((url) => codes(`fix: x\n\n${url}`, { references }).length)).toEqual([1, 0]);
});

test.each([
  ['(cherry picked from commit 1234abcd)', false],
  ['(cherry picked from commit 1234abcd)\nSigned-off-by: A <a@example.com>', false],
  ['Why.\n\n(cherry picked from commit 1234abcd)', true],
  ['(cherry picked from commit 1234abcd)\n\nIt needed a change.', true],
])('%j is a body: %s', (body, isOne) => {
  expect(codes(`fix: x\n\n${body}`, { body: { required: true } })).toEqual(isOne ? [] : ['body.required']);
});

test.each(['♻', '♻\ufe0f'])('a listed emoji %j passes in both spellings', (listed) => {
  const configs = [{ 'header-prefix': 'emoji', prefix: { values: [listed] } }, { 'header-prefix': `✨|${listed}` }];
  for (const config of configs)
    expect(['♻ fix: x', '♻\ufe0f fix: x'].flatMap((text) => codes(text, config))).toEqual([]);
});

test('a diff that git did not cut off is not wrapped', () => {
  const { suggestion, diagnostics } = check(`fix: x\n\ndiff --git a/a b/a\n@@ -0,0 +1 @@\n+${LONG}`, {
    preset: 'conventional',
  });
  const hint = 'remove the diff; if git added it, CRLF endings may be why it was not cut off';
  expect([suggestion, diagnostics[0].hint]).toEqual([undefined, hint]);
});
