import { expect, test } from 'vitest';
import { byUse, clip, codePointName, list, plural, quote, shellWord } from '../../../src/core/text/phrases';

test.each([
  ['abc', 'abc'],
  ['abcd', 'abc…'],
  ['ab😀cd', 'ab…'],
  ['a😀cd', 'a😀…'],
])('%j is clipped to %j', (text, clipped) => {
  expect(clip(text, 3)).toBe(clipped);
});

test('a long list says how many it leaves out', () => {
  expect([list(['a', 'b'], 2), list(['a', 'b', 'c'], 2)]).toEqual(['a, b', 'a, b and 1 more']);
});

test('plain names are ranked by use', () => {
  expect(byUse(['ui', 'api', 'a b', 'cli', 'api', 'cli', 'api'])).toEqual(['api', 'cli', 'ui']);
});

test('counts, characters and quotations are worded', () => {
  expect([0, 1, 2].map((count) => plural(count, 'line'))).toEqual(['0 lines', '1 line', '2 lines']);
  expect([codePointName('\u00a0'), quote('a')]).toEqual(['U+00A0', '"a"']);
});

test('a word is quoted only where a shell needs it', () => {
  expect(['a/b.c', 'a b', "it's", ''].map(shellWord)).toEqual(['a/b.c', "'a b'", "'it'\\''s'", "''"]);
});
