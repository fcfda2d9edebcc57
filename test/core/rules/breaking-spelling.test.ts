import { expect, test } from 'vitest';
import { check } from '../../../src/api';

test.each([
  'BREAKING CHANGES: gone',
  'Breaking change: gone',
  'breaking-change: gone',
  'BREAKING_CHANGE: gone',
  'BREAKING CHANGE : gone',
  'BREAKING CHANGE:gone',
  'BREAKING: gone',
  '**BREAKING CHANGE:** gone',
  '* BREAKING CHANGE: gone',
  'Why.\nBREAKING CHANGE: gone',
  'Why. BREAKING CHANGE: gone',
  'BREAKING CHANGE:\ngone',
  '## Breaking change\n\nv1 is gone.',
  '### ⚠ BREAKING CHANGES\n\n* v1 is gone',
  '**Breaking changes**\n<!-- Say what. -->\nv1 is gone.',
  '⚠️ BREAKING CHANGE: gone',
  ':boom: Breaking: gone',
  '[BREAKING] gone',
  'BREAKING CHANGE(api): gone',
  'BREAKING CHANGE!: gone',
  'BREAKING CHANES: gone',
  'BRAKING CHANGE: gone',
  '* feat!: drop v1\n\n* fix: typo',
  'Use the <details> element.\n\nBREAKING CHANGES: gone',
  '<details>\nTheirs.\n</details>\n\nBREAKING CHANGES: gone',
  'Why.\\nBREAKING CHANGE: gone',
])('finds %j, and suggests a message that is breaking', (body) => {
  const { status, diagnostics, commit, suggestion } = check(`feat: x\n\n${body}`);
  expect([status, commit.breaking]).toEqual(['valid', false]);
  expect(diagnostics).toMatchObject([{ code: 'breaking.spelling', severity: 'warning' }]);
  expect(check(suggestion, {}, { cleanup: 'strip' })).toMatchObject({ commit: { breaking: true }, diagnostics: [] });
});

test.each([
  ['perf(cli): BREAKING CHANGE - drop Node 18', 'perf(cli)!: drop Node 18'],
  ['feat: x\n\nBREAKING: gone\nRefs: #1', 'feat: x\n\nBREAKING CHANGE: gone\n\nRefs: #1'],
  ['feat: drop v1 - BREAKING CHANGE', 'feat!: drop v1'],
])('%j becomes %j', (text, meant) => {
  const { diagnostics, suggestion } = check(text, { preset: 'conventional' });
  expect(diagnostics).toContainEqual(expect.objectContaining({ code: 'breaking.spelling', severity: 'error' }));
  expect(suggestion).toBe(`${meant}\n`);
});

test.each([
  'feat: x\n\nThe guide says when to write a\nBREAKING CHANGE footer and when not to.',
  'feat: x\n\nIt looks for\nBREAKING CHANGE: at the start of a line.',
  'feat: x\n\nIt now knows\nBREAKING CHANGE\nin capitals.',
  'feat: x\n\nBREAKING CHANGE footers are now parsed.',
  'feat: x\n\nBREAKING CHANGE gone',
  'feat: x\n\n**BREAKING CHANGE** stays bold.',
  'feat: x\n\n[BREAKING] tags are kept.',
  'feat: x\n\nBREAKING CHANGES: is a misspelling.',
  'feat: x\n\nWhy.\nBREAKING CHANGE: footers are now parsed.',
  'feat: x\n\nWrite a footer, e.g. BREAKING CHANGE: gone.',
  'feat: x\n\nIt split the text at \\nBREAKING CHANGE: twice.',
  'feat: x\n\nYou can now write\nfeat!: drop v1',
  'feat: x\n\nFor example:\n\nfeat!: drop v1',
  'fix: BREAKING CHANGE wraps badly',
  'fix: keep the [BREAKING] tag',
  'fix: add support for [BREAKING]',
  'feat: parse Refs, Closes, BREAKING CHANGE',
  'fix: BREAKING CHANGE: is parsed twice',
  'fix: breaking change: none',
  'docs: breaking changes - add a page',
  'docs(BREAKING): add a page',
  'fix(breaking): trim',
  'fix(login fails!): retry',
])('%j may be prose, so it gets both readings and no suggestion', (text) => {
  for (const config of [{}, { 'release-tool': 'semantic-release' }, { footer: { 'leading-blank': true } }]) {
    const { diagnostics, suggestion } = check(text, { preset: 'conventional', ...config });
    const { hint } = diagnostics.find(({ code }) => code === 'breaking.spelling');
    expect([hint, suggestion]).toEqual([expect.stringMatching(/^if it is a .*; if not, /), undefined]);
  }
});

test.each(['docs: explain the\nBREAKING CHANGE: syntax', 'docs: x\\n\\nIt looks for\\nBREAKING CHANGE: in the text'])(
  "no other rule's suggestion makes a footer of %j",
  (text) => {
    expect(check(text, { preset: 'conventional', footer: { 'leading-blank': true } }).suggestion).toBeUndefined();
  },
);

test('escaped newlines in a header are a warning, unless they are quoted', () => {
  expect(check('fix: trim\\n\\nIt was long.\\nVery.\\n')).toMatchObject({
    diagnostics: [{ code: 'message.escaped-newline', severity: 'warning', column: 10 }],
    suggestion: 'fix: trim\n\nIt was long.\nVery.\n',
  });
  for (const text of ['fix: keep \\n in titles', 'fix: split at "\\n\\n"']) expect(check(text).diagnostics).toEqual([]);
  // An editor's cleanup would take that line for a comment.
  expect(check('fix: trim\\n\\n#12 was long').suggestion).toBeUndefined();
});

test.each([
  'feat: x\n\nThis is not a breaking change: nothing moves.',
  'feat: x\n\nOld callers still work, so this is not a\nbreaking change: nothing moves.',
  'feat: x\n\nBreaking changes are listed in the guide.',
  'feat: x\n\nBreaking changes: none',
  'docs: explain the BREAKING CHANGE: footer',
  'docs: x\n\n```\nBREAKING CHANGES: an example\n```',
  'build: x\n\n<details>\nBREAKING CHANGES: in their release\n</details>',
  'feat!: x\n\nBREAKING CHANGES: gone',
  'docs: explain what a breaking change is',
  'fix: BREAKING CHANGE footer is parsed twice',
  'fix: breaking the build on Windows',
  'feat: add a flag (non-breaking)',
  'docs(breaking-changes): list v2',
  'feat: x\n\nTracking change: the id moved.',
  'feat: x\n\nBefore change: slow.',
  'feat: x\n\n## Breaking changes\n\nNone.',
  'feat: x\n\n## Breaking changes\n\n<!-- Say what. -->\n- [ ] Yes\n- [x] No',
  'feat: x\n\n## Breaking changes\n\n## Tests\n\nAdded.',
  'feat: x\n\n## Breaking changes?\n\nAsk the team.',
  'fix: x\n\nBREAKING CHANGE: None of the old flags work',
  'fix: x\n\nBREAKING CHANGE: No longer runs on Node 18',
  'fix: x\n\nBREAKING CHANGE: nothing\nis cached now',
  'chore(release): 2.0.0 [skip ci]\n\n### BREAKING CHANGES\n\n* v1 is gone',
  'chore(main): release 2.0.0\n\n* feat!: drop v1',
  'build: bump x\n\n## [2.0.0](https://example.com)\n\n### ⚠ BREAKING CHANGES\n\n* theirs',
])('leaves %j alone', (text) => {
  expect(check(text, { preset: 'conventional' }).diagnostics).toEqual([]);
});

test('under lenient, a footer that a bad key turned into body is not called misspelt', () => {
  const { diagnostics } = check('feat: x\n\nBREAKING CHANGE: gone\nUse this: the new one', { grammar: 'lenient' });
  expect(diagnostics).toMatchObject([
    { code: 'breaking.spelling', hint: expect.stringContaining('move it to the end') },
  ]);
});
