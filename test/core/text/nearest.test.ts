import { expect, test } from 'vitest';
import { likelyMeant, nearest } from '../../../src/core/text/nearest';

const NAMES = ['feat', 'fix', 'docs', 'ci', 'refactor', 'style', 'documentation'];

test.each([
  ['CI', 'ci'],
  ['cd', undefined],
  ['fox', 'fix'],
  ['feta', 'feat'],
  ['feature', 'feat'],
  ['bugfix', 'fix'],
  ['ref', 'refactor'],
  ['circle', undefined],
  ['stole', 'style'],
  ['stale!', 'style'],
  ['stork', undefined],
  ['store', undefined],
  ['rafectar', undefined],
  ['doc', 'docs'],
])('%j is taken for %j', (typed, meant) => {
  expect(likelyMeant(typed, NAMES)).toBe(meant);
});

test('the nearest name may be far, but there has to be one', () => {
  expect([nearest('store', NAMES), nearest('store', []), likelyMeant('store', [])]).toEqual([
    'style',
    undefined,
    undefined,
  ]);
});
