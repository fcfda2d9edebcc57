import { expect, test } from 'vitest';
import { compileRegex } from '../../../src/core/text/regex';

test.each([
  ['\\[bot\\]', 'a[bot] b', 'a bot'],
  ['a\\.b', 'a.b', 'a-b'],
  ['^a.b', 'a-b', ' a-b'],
])('%j matches %j, and not %j', (source, matching, other) => {
  expect([matching, other].map(compileRegex(source))).toEqual([true, false]);
});
