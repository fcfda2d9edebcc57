import { expect, test } from 'vitest';
import { check } from '../../src';

test.each([
  'BREAKING CHANGES: gone',
  'Breaking change: gone',
  'breaking-change: gone',
  'BREAKING_CHANGE: gone',
  'BREAKING CHANGE gone',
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
  ['perf(cli): BREAKING CHANGE drop Node 18', 'perf(cli)!: drop Node 18'],
  ['feat: Breaking change: drop v1', 'feat!: drop v1'],
  ['feat: [BREAKING] drop v1', 'feat!: drop v1'],
  ['feat: drop v1 (breaking change) (#12)', 'feat!: drop v1 (#12)'],
  ['feat: drop v1 - BREAKING CHANGE', 'feat!: drop v1'],
  ['feat(BREAKING): drop v1', 'feat!: drop v1'],
  ['feat: drop v1\\n\\nBREAKING CHANGE: gone', 'feat: drop v1\n\nBREAKING CHANGE: gone'],
  ['fix: x\n\nBREAKING CHANGE: none', 'fix: x'],
  ['fix: x\n\nWhy.\n\nBREAKING CHANGE: N/A\n\nRefs: #1', 'fix: x\n\nWhy.\n\nRefs: #1'],
  ['fix: x\n\nBREAKING CHANGE: No, it is internal.\nRefs: #1', 'fix: x\n\nRefs: #1'],
  ['fix: x\n\nRefs: #1\nBREAKING-CHANGE: no breaking changes', 'fix: x\n\nRefs: #1'],
])('%j becomes %j', (text, meant) => {
  const { diagnostics, suggestion } = check(text, { preset: 'conventional' });
  expect(diagnostics).toContainEqual(expect.objectContaining({ code: 'breaking.spelling', severity: 'error' }));
  expect(suggestion).toBe(`${meant}\n`);
});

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
