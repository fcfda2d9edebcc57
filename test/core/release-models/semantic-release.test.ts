import { expect, test } from 'vitest';
import { readAsSemanticRelease } from '../../../src/core/release-models/semantic-release';

// The bumps are those that versions 13 and 14 of the real analyser take, by REAL_TOOLS in test/peers/release-tools.ts:
// under the angular preset, and then under conventionalcommits where that differs.
function takes(text, angular, conventional = angular) {
  const outcome = ({ bump, obstacles }) => (obstacles.some(({ why }) => why.includes('crashes')) ? 'crash' : bump);
  const under = (preset) => readAsSemanticRelease(`${text}\n`, preset).map(outcome).join(' ');
  expect([under('angular'), under('conventionalcommits')]).toEqual([angular, conventional]);
}

test.each([
  ['feat: x', 'minor minor'],
  ['FEAT: x', 'minor minor'],
  ['Feat: x', 'none none'],
  ['perf: x', 'patch patch'],
  ['docs: x', 'none none'],
  ['feat:x', 'none none'],
  ['feat(a): x', 'minor minor'],
  ['feat!: x', 'none none', 'major major'],
  ['feat(a)!: x', 'none none', 'major major'],
  ['feat a): x', 'none none'],
  ['  feat: x\n\nWhy.', 'minor minor'],
  ['feat: x\u2028y', 'none none'],
  ['feat(a\n\nb): x', 'none none'],
])('the header: %j is %s', takes);

test.each([
  ['fix: x\nBREAKING CHANGE: y', 'major major'],
  ['fix: x\n\nbreaking change y', 'major patch'],
  ['fix: x\n\nBREAKING-CHANGE: y', 'patch patch', 'major major'],
  ['fix: x\n\nBREAKING CHANGES: y', 'patch patch'],
  ['fix: x\n\n* BREAKING CHANGE: y', 'major major'],
  ['fix: x\n\n  BREAKING CHANGE: y', 'major patch'],
])('a marker: %j is %s', takes);

test.each([
  ['fix: x\n\n-a-\nBREAKING CHANGE: y', 'patch patch'],
  ['fix: x\n\n---\nBREAKING CHANGE: y', 'patch major'],
  ['fix: x\n\n--\nBREAKING CHANGE: y', 'major major'],
  ['fix: x\n\n- a list\nBREAKING CHANGE: y', 'major major'],
  ['fix: x\n\na-\nBREAKING CHANGE: y', 'major major'],
  ['fix: x\n\n-a-\n--\nBREAKING CHANGE: y', 'major patch'],
  ['fix: x\n\n-a-\n-\nBREAKING CHANGE: y', 'patch patch'],
  ['fix: x\n\n---', 'patch patch'],
  ['fix: x\n\nSee #1\n-a-\nBREAKING CHANGE: y', 'patch patch'],
])('a line between dashes: %j is %s', takes);

test.each([
  ['fix: x\n\nBREAKING CHANGE: y\n---', 'crash major'],
  ['fix: x\n\nBREAKING CHANGE: y\nWhy.\n---', 'crash major'],
  ['fix: x\n\nBREAKING CHANGE: y\n---\nWhy.', 'major major'],
  ['fix: x\n\nBREAKING CHANGE: y\n-a-\n-b-', 'crash major'],
  ['fix: x\n\nBREAKING CHANGE: y\n-a-\nWhy.\n---', 'major major'],
  ['fix: x\n\nBREAKING CHANGE: y\n---\n gpg: good', 'crash major'],
  ['fix: x\n\nBREAKING CHANGE: y\nCloses #1\n---', 'major major'],
  ['fix: x\n\nBREAKING CHANGE: y\nCloses #1\nBREAKING CHANGE: z\n---', 'major major'],
  ['fix: x\n\nWhy.\n---', 'patch patch'],
])('the end of a note: %j is %s', takes);
