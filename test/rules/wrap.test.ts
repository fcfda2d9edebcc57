import fc from 'fast-check';
import { expect, test } from 'vitest';
import { check, fix } from '../../src';
import { RELEASE_TOOLS } from '../../src/rules/release/tools';
import { holds, proseMessage } from '../helpers/generators';

const AT_20 = { grammar: 'spec', message: { 'max-line-length': 20 } };
const wrapped = (body, config = AT_20, options = {}) =>
  fix(`fix: x\n\n${body}`, config, options).text.slice('fix: x\n\n'.length);

test.each([
  ['one two three four five six seven', 'one two three four\nfive six seven'],
  ['- one two three four five\n- six', '- one two three four\n  five\n- six'],
  ['12. one two three four five', '12. one two three\n    four five'],
  ['one two three `four five` six', 'one two three\n`four five` six'],
  ['one two three four #12 five', 'one two\nthree four #12 five'],
  ['it is not at all a breaking change', 'it is not at all\na breaking change'],
  ['one two three four save(a, b)', 'one two three\nfour save(a, b)'],
  ['see it at https://example.com/a/b now', 'see it at\nhttps://example.com/a/b\nnow'],
  ['größe größe größe 👩‍👩‍👧👩‍👩‍👧 größe', 'größe größe größe 👩‍👩‍👧👩‍👩‍👧\ngröße'],
])('wraps %j', (body, expected) => {
  expect(wrapped(body)).toBe(expected);
});

test.each([
  '    one two three four five six',
  '```\none two three four five six\n```',
  '| one two | three four five six |',
  'name    value of a long column',
  'const total = sum(one, two, three);',
  '## one two three four five six',
  'Why.\nCo-authored-by: One Two <three@example.com>',
  'BREAKING CHANGE: one two three four five',
  'BREAKING CHANGE: a\none two three four five six',
])('leaves %j', (body) => {
  expect(wrapped(body)).toBe(body);
});

test('it never wraps the header, and only suggests it within a footer', () => {
  expect(fix('fix: one two three four five six', AT_20).changes).toEqual([]);
  expect(check('fix: x\n\nNote: a\none two three four five six', AT_20).suggestion).toContain('four\nfive six');
});

test("it takes the tightest limit, the file's line endings and git's comment string", () => {
  const config = { ...AT_20, body: { 'soft-line-length': 24 } };
  expect(wrapped('one two three four five six seven', config)).toBe('one two three four\nfive six seven');
  expect(
    fix('fix: x\r\n\r\none two three four // five\r\n// gone\r\n', AT_20, { cleanup: 'strip', commentChar: '//' }).text,
  ).toBe('fix: x\r\n\r\none two three\r\nfour // five\r\n// gone\r\n');
});

test('the words, the footers and every reading stay the same, and no new line opens anything', () => {
  let changed = 0;
  const meaning = (text, config) => {
    const { breaking, footers } = check(text, config).commit;
    const bumps = Object.values(RELEASE_TOOLS).map((read) => read(text).map(({ bump }) => bump));
    return [text.split(/\s+/), breaking, footers, bumps];
  };
  const risky = (text) => text.split('\n').filter((line) => /^\s*(?:#|breaking[ -]change)/i.test(line)).length;
  holds(
    fc.tuple(proseMessage, fc.constantFrom('strict', 'spec', 'reference', 'lenient'), fc.integer({ min: 12, max: 50 })),
    ([text, grammar, limit]) => {
      const config = { grammar, message: { 'max-line-length': limit } };
      const fixed = fix(text, config).text;
      expect(meaning(fixed, config)).toEqual(meaning(text, config));
      expect(risky(fixed)).toBeLessThanOrEqual(risky(text));
      expect(fix(fixed, config).text).toBe(fixed);
      if (fixed !== text) changed++;
    },
  );
  expect(changed).toBeGreaterThan(300);
});
