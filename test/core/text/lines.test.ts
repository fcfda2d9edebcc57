import { expect, test } from 'vitest';
import { hasLineStarting, lineFinder, linesOf, withoutFinalNewlines } from '../../../src/core/text/lines';

test('only the start of a line counts as one', () => {
  expect(['# a', 'a\n# b', 'a #'].map((text) => hasLineStarting(text, '#'))).toEqual([true, true, false]);
});

test('a span that ends with a newline has an empty last line', () => {
  expect([...linesOf('a\nb', { start: 0, end: 2 })]).toEqual([
    { start: 0, end: 1 },
    { start: 2, end: 2 },
  ]);
});

test('a span of newlines shrinks no further than its start', () => {
  expect(withoutFinalNewlines('a\n\n\n', { start: 2, end: 4 })).toEqual({ start: 2, end: 2 });
});

test.each([
  ['\nab\n\ncd', [0, 1, 4, 5, 7]],
  ['\n\na\nb', [0, 1, 2, 4, 5]],
  ['a\n\n\nb', [0, 2, 3, 4, 5]],
])('the lines of %j are found in any order, and one past the last is its end', (text, starts) => {
  const order = [5, 4, 3, 2, 1, 3, 1, 4];
  expect(order.map(lineFinder(text))).toEqual(order.map((line) => starts[line - 1]));
});
