import { expect, test } from 'vitest';
import { check } from '../../../src/api';

test.each([
  ["Merge branch 'a'", 'merge'],
  ["Merge branches 'a' and 'b' into main", 'merge'],
  ["Merge remote-tracking branch 'origin/main'", 'merge'],
  ['Merge pull request #7 from acme/topic', 'merge'],
  ['Merged in topic (pull request #7)', 'merge'],
  ['Revert "feat: x" (#12)', 'revert'],
  ['Reapply "feat: x"', 'revert'],
  ['amend! feat: x', 'fixup'],
  ["Squashed 'lib/' content from commit 1a2b3c4", 'merge'],
  ["Squashed 'lib/' changes from 1a2b3c4..5d6e7f8", 'merge'],
  ["fix: Merge branch 'a'", undefined],
  ['fix: Merge pull request #7 from acme/topic', undefined],
  ['fix: Merge 1a2b3c4 into 5d6e7f8', undefined],
  ['fix: Merged in topic (pull request #7)', undefined],
  ["fix: Squashed 'lib/' content from commit 1a2b3c4", undefined],
  ['fix: Revert "feat: x"', undefined],
  ['Revert "feat: x" and more', undefined],
  ['fix: fixup! x', undefined],
  ['Merge the two parsers', undefined],
  ['Revert the parser', undefined],
  ['words\n\nRevert "feat: x"', undefined],
])('%j is skipped as %s', (text, reason) => {
  expect(check(text).reason).toBe(reason);
});

test('each default can be switched off', () => {
  const config = { ignore: { merges: false, reverts: false, fixups: false } };
  expect(check("Merge branch 'a'", config).status).toBe('malformed');
  expect(check('Revert "feat: x"', config).status).toBe('malformed');
  expect(check('fixup! feat: x', config)).toMatchObject({ status: 'invalid', diagnostics: [{ code: 'header.fixup' }] });
});

test('a header that is only a version is skipped under conventional and angular', () => {
  const reasons = (text) =>
    [undefined, 'strict', 'conventional', 'angular'].map((preset) => check(text, { preset }).reason);
  for (const text of ['1.0.1', 'v2.0.0-rc.1+5'])
    expect(reasons(text)).toEqual([undefined, undefined, 'version', 'version']);
  for (const text of ['1.0', '1.0.1 is out', 'at 1.0.1'])
    expect(check(text, { preset: 'conventional' }).status).toBe('malformed');
});
