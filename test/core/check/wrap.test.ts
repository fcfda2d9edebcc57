import fc from 'fast-check';
import { expect, test } from 'vitest';
import { check, fix } from '../../../src/api';
import { gitTrailers } from '../../../src/core/fields/git-trailers';
import { RELEASE_TOOLS } from '../../../src/core/release-models/tools';
import { holds, proseMessage, samples } from '../../helpers/generators';
import { folder } from '../../helpers/sandbox';
import { scaled } from '../../helpers/via';

const AT_20 = { grammar: 'spec', message: { 'max-line-length': 20 } };
const wrapped = (body, config = AT_20, options = {}) =>
  fix(`fix: x\n\n${body}`, config, options).text.slice('fix: x\n\n'.length);

test.each([
  ['one two three four five six seven', 'one two three four\nfive six seven'],
  ['- one two three four five\n- six', '- one two three four\n  five\n- six'],
  ['a) one two three four five\nb) six', 'a) one two three\n   four five\nb) six'],
  ['one two three four five\nat f (a.js:1:2)', 'one two three four\nfive\nat f (a.js:1:2)'],
  ['12. one two three four five', '12. one two three\n    four five'],
  ['one two three `four five` six', 'one two three\n`four five` six'],
  ['one two three four #12 five', 'one two\nthree four #12 five'],
  ['it is not at all a breaking change', 'it is not at all\na breaking change'],
  ['one two three four save(a, b)', 'one two three\nfour save(a, b)'],
  ['see it at https://example.com/a/b now', 'see it at\nhttps://example.com/a/b\nnow'],
  ['größe größe größe 👩‍👩‍👧👩‍👩‍👧 größe', 'größe größe größe 👩‍👩‍👧👩‍👩‍👧\ngröße'],
  ['one two three [skip ci] four', 'one two three\n[skip ci] four'],
  ['one two three closes a/b#1', 'one two three\ncloses a/b#1'],
  ['This reverts commit 0123abc as it hangs', 'This reverts commit 0123abc\nas it hangs'],
  ['one two three four five\nsix seven', 'one two three four\nfive six seven'],
  ['one two three four five\nsix seven eight nine\nten', 'one two three four\nfive six seven eight\nnine ten'],
  ['- one two three four five\n  six seven\n- eight', '- one two three four\n  five six seven\n- eight'],
  ['one two three four five.\nSix seven.', 'one two three\nfour five.\nSix seven.'],
  ['one two three four five\nsix\nseven', 'one two three\nfour five\nsix\nseven'],
  ['one two three four five\nRefs: #1', 'one two three four\nfive\nRefs: #1'],
  ['one two three four [no\nci] five', 'one two three\nfour [no\nci] five'],
  ['Problem: it hangs.\n\none two three four five six', 'Problem: it hangs.\n\none two three four\nfive six'],
  ['Problem: one two three four\n\nWhy.', 'Problem: one two\nthree four\n\nWhy.'],
])('wraps %j', (body, expected) => {
  expect(wrapped(body)).toBe(expected);
});

test.each([
  '    one two three four five six',
  '```\none two three four five six\n```',
  '| one two | three four five six |',
  "SELECT a FROM b WHERE c = 'd e f';",
  'name    value of a long column',
  'const total = sum(one, two, three);',
  '  tool one two three four five',
  '- Run:\n  tool one two three four five',
  'npm install --save one two three',
  'This reverts commit 0123abc (fix: one two, 2024-01-01).',
  '(cherry picked from commit 0123abc)',
  'PROJ-1 #comment one two three four',
  'Note: one two three four five',
  'BREAKING CHANGE: a\n\none two three four five six',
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

test('a comment between refilled lines stays a comment', () => {
  expect(wrapped('one two three four five\n# note\nsix seven', AT_20, { cleanup: 'strip' })).toBe(
    'one two three four\n# note\nfive six seven',
  );
});

test('where wrapping would hide a trailer from git, it is only suggested, with a blank line', () => {
  const [long, signOff] = ['word '.repeat(70).trim(), 'Signed-off-by: Li <li@example.com>'];
  const { text, result } = fix(`fix: x\n\n${long}\n\n${long}\n${signOff}\n`, { preset: 'conventional' });
  expect(text).toMatch(new RegExp(`^fix: x\n\n(?:.{49,99}\n){4}\n${long}\n${signOff}\n$`));
  expect(result.diagnostics).toMatchObject([{ hint: expect.stringContaining('blank line above the trailers') }]);
  expect(result.suggestion).toMatch(new RegExp(`^fix: x\n\n(?:(?:.{49,99}\n){4}\n){2}${signOff}\n$`));
});

test('the hint for an indented command names a way that passes', () => {
  const config = { body: { 'soft-line-length': 20 } };
  expect(check('fix: x\n\n  tool one two three four', config).diagnostics[0].hint).toContain('four spaces');
  expect(check('fix: x\n\n    tool one two three four', config).diagnostics).toEqual([]);
});

const cases = fc.tuple(
  proseMessage,
  fc
    .tuple(fc.constantFrom('strict', 'spec', 'reference', 'lenient'), fc.integer({ min: 12, max: 60 }))
    .map(([grammar, limit]) => ({ grammar, message: { 'max-line-length': limit } })),
);
const directives = (text) => [
  text.match(/\[(?:skip ci|azp skip|no ci)\]|closes a\/b#1|skip-checks: true|reverts commit \w+|\(cherry.*?abc\)/g),
  text.match(/^(?:This reverts commit|\(cherry picked)/gm),
];

test('the words, the footers and every reading stay the same, and no new line opens anything', () => {
  let changed = 0;
  const meaning = (text, config) => {
    const { breaking, footers } = check(text, config).commit;
    const bumps = Object.values(RELEASE_TOOLS).map((read) => read(text).map(({ bump }) => bump));
    const values = footers.map(({ token, value }) => [token, value.split(/\s+/)]);
    return [text.split(/\s+/), breaking, values, bumps, directives(text)];
  };
  const risky = (text) => text.split('\n').filter((line) => /^\s*(?:#|breaking[ -]change)/i.test(line)).length;
  holds(cases, ([text, config]) => {
    const fixed = fix(text, config).text;
    expect(meaning(fixed, config)).toEqual(meaning(text, config));
    expect(risky(fixed)).toBeLessThanOrEqual(risky(text));
    expect(fix(fixed, config).text).toBe(fixed);
    if (fixed !== text) changed++;
  });
  expect(changed).toBeGreaterThan(scaled(300));
});

test('git finds the same trailers after a fix and after a suggestion, and the model agrees with it', () => {
  const place = folder();
  const parse = (input) => place.run('git', ['interpret-trailers', '--parse'], { input }).stdout;
  const counts = { withTrailers: 0, suggested: 0 };
  for (const [text, given] of samples(cases, 150)) {
    // As warnings, lines that cannot be wrapped leave a suggestion standing.
    const severity = { 'message.max-line-length': 'warning', 'breaking.spelling': 'off' };
    const { suggestion = text } = check(text, { ...given, severity });
    const before = parse(text);
    const modelled = gitTrailers(text).parsed.map((trailer) => `${trailer}\n`);
    expect(modelled.join(''), text).toBe(before);
    for (const after of [fix(text, given).text, suggestion].filter((fixed) => fixed !== text)) {
      expect([parse(after), directives(after)], `${text}\n${after}`).toEqual([before, directives(text)]);
      if (before) counts.withTrailers++;
    }
    if (suggestion !== text) counts.suggested++;
  }
  expect(Math.min(counts.withTrailers, counts.suggested)).toBeGreaterThan(40);
});
