import { expect, test } from 'vitest';
import { readAsReleasePlease } from '../../../src/core/release-models/release-please';

// Each bump is the one that the real tool takes, by REAL_TOOLS in test/peers/release-tools.ts.
function takes(text, bump) {
  expect(readAsReleasePlease(`${text}\n`).bump).toBe(bump);
}

test.each([
  ['feat: x', 'minor'],
  ['feature: x', 'minor'],
  ['Feat: x', 'patch'],
  ['docs: x', 'none'],
  ['fix!: x', 'major'],
  ['fix!:', 'patch'],
  ['feat(): x', 'none'],
  ['feat(a: x', 'none'],
  ['feat #1', 'minor'],
  ['(a): x', 'none'],
  ['BREAKING CHANGE: x', 'none'],
  ['BREAKING-CHANGE(a(: x\nfeat: y', 'none'],
])('the header: %j is %s', takes);

test.each([
  ['feat: x\n\nrun(a,', 'none'],
  ['feat: x\n\n(a,', 'minor'],
  ['feat: x\n\nrun(a) now', 'minor'],
  ['feat: x\n\nBREAKING-CHANGE(a,', 'minor'],
  ['fix: x\n\nfeat #(a(\nRefs: 1', 'patch'],
  ['fix: x\nfeat: y\n  run(a,', 'patch'],
])('a scope that does not close: %j is %s', takes);

test.each([
  ['fix:\n\nBREAKING CHANGE:\nWhy.', 'major'],
  ['fix: x\n\nBREAKING CHANGE: y\nWhy.', 'major'],
  ['fix: x\n\nBREAKING CHANGE:\nWhy.', 'major'],
  ['fix: x\n\nBREAKING CHANGE y\nWhy.', 'patch'],
  ['fix: x\n\n: y\nWhy.', 'patch'],
  ['fix!: x\n\nWhy.\nWhy not.', 'major'],
  ['fix: x\n\nBREAKING CHANGE: y\nWhy.\nRefs: 1', 'major'],
  ['fix: x\n\nBREAKING-CHANGE: y\nWhy.\nBREAKING CHANGE:', 'patch'],
])('a marker in the body: %j is %s', takes);

test.each([
  ['fix: x\n\nSee BREAKING-CHANGE:\nBREAKING CHANGE', 'patch'],
  ['fix: x\n\nSee BREAKING-CHANGE:\nBREAKING CHANGE:\nBREAKING CHANGE\nBREAKING CHANGE:', 'patch'],
  ['fix: x\n\nSee BREAKING-CHANGE: y', 'major'],
  ['fix: x\n\nSee BREAKING-CHANGE:', 'patch'],
  ['fix: x\n\nWhy.\nSee BREAKING-CHANGE:', 'patch'],
  ['fix: x\n\nSee BREAKING-CHANGE:\nWhy.', 'major'],
  ['fix: x\n\nSee BREAKING-CHANGE:\n \nRefs: 1', 'patch'],
  ['fix: x\n\nSee BREAKING CHANGE: y', 'patch'],
  ['fix: x\n\nRefs: BREAKING-CHANGE: y', 'patch'],
])('a marker in a sentence: %j is %s', takes);

test.each([
  ['fix: x\n\nBREAKING CHANGE: y', 'major'],
  ['fix: x\n\nBREAKING CHANGE #1', 'major'],
  ['fix: x\n\nBREAKING CHANGE:', 'patch'],
  ['fix!: x\n\nBREAKING CHANGE:', 'patch'],
  ['fix: x\n\nBREAKING CHANGE:\n  y', 'major'],
  ['fix: x\n\nBREAKING CHANGE: y\n  \nRefs: 1', 'patch'],
  ['fix: x\n\nBREAKING CHANGE: y\nBREAKING CHANGE:', 'patch'],
  ['fix: x\n\nBREAKING CHANGE:\nBREAKING CHANGE: y', 'major'],
  ['fix: x\n\nBREAKING CHANGE:\n: y', 'major'],
  ['fix: x\n\nBREAKING CHANGE:\n!: y', 'patch'],
])('a marker in a footer: %j is %s', takes);

test.each([
  ['fix: x\nfeat: y', 'minor'],
  ['fix: x\nfeat: y\nWhy.', 'patch'],
  ['fix: x\nfeat: y\n  Why.', 'minor'],
  ['fix: x\nfeat: y\nCloses #1', 'minor'],
  ['fix: x\nfeat: y\nrun(): z', 'patch'],
  ['fix: x\nfeat #1', 'patch'],
  ['fix: x\nfeat #: y', 'minor'],
  ['fix: x\nNote: y\n  feat: z', 'minor'],
  ['fix: x\nNote: y\n  BREAKING CHANGE: z', 'major'],
  ['fix: x\nNote: y\n  feat: z\n  \nRefs: 1', 'minor'],
])('a footer that is read as a commit: %j is %s', takes);

test.each([
  ['fix: x\n\nfeat: y\n\nWhy.', 'minor'],
  ['fix: x\n\nfeat!: y\n\nWhy.', 'patch'],
  ['feat: x\n\nfix: y\n\nrun(a,', 'minor'],
  ['feat: x\n\nrun(a,\n\nfix: y', 'patch'],
  ['fix: x\n\nfeat: y\n\nrun(a,\n\ndocs: z', 'patch'],
  ['fix: x\n\nBEGIN_NESTED_COMMIT\nfeat: y\nEND_NESTED_COMMIT', 'minor'],
  ['fix: x\n\nBEGIN_NESTED_COMMIT\nfeat: y', 'minor'],
  ['feat: x\n\nBEGIN_NESTED_COMMIT\nfix: trim the whole input\nrun(a,', 'minor'],
  ['fix: x\n\nBEGIN_NESTED_COMMIT\nfeat: y\nEND_NESTED_COMMIT\nrun(a,', 'minor'],
  ['fix: x\n\nBEGIN_NESTED_COMMIT\ndocs: y\nEND_NESTED_COMMIT\nfeat: z', 'minor'],
  ['fix: x\n\nBEGIN_NESTED_COMMIT\nfix!:\nEND_NESTED_COMMIT', 'patch'],
])('a further commit: %j is %s', takes);

const nested = (text) => `BEGIN_NESTED_COMMIT\n${text}\nEND_NESTED_COMMIT`;

test.each([
  ['feat: x', 'minor'],
  ['fix: x\nfeature: y', 'patch'],
  ['fix: x\ndeps!: y', 'patch'],
  ['fix: x\nNote!: y', 'major'],
  ['fix: x\nfeat: y\n\tBREAKING-CHANGE: z', 'patch'],
  [`fix: x\n\n${nested('task!: y')}`, 'patch'],
])('%j is %s without the further commits that its author asked for', (text, unasked) => {
  expect(readAsReleasePlease(text).unasked).toBe(unasked);
});

test.each([
  'fix: x\n\nfeat: y\n\nrun(a,',
  `fix: x\n\n${nested('feat: y\nrun(a,')}`,
  `fix: x\n\n${nested('feat: y')}run(a,`,
  `fix: x\n\n${nested('feat: y')}\nWhy.\n${nested('fix: z')}\nrun(a,`,
])('an obstacle is placed in the whole of %j', (text) => {
  const start = text.indexOf('run(');
  expect(readAsReleasePlease(text).obstacles).toMatchObject([{ start, end: start + 'run('.length }]);
});

test.each(['fix: x\n\nBREAKING CHANGE: y\nWhy.', 'fix: x\nNote: y\n  BREAKING CHANGE: z'])(
  'a marker is placed in the whole of %j',
  (text) => {
    const start = text.indexOf('BREAKING');
    expect(readAsReleasePlease(text).markers).toEqual([{ start, end: start + 'BREAKING CHANGE'.length }]);
  },
);
