import fc from 'fast-check';
import { expect, test } from 'vitest';
import { countGraphemes, isLongerThan, offsetAfter, utf8Length } from '../../../src/core/text/graphemes';
import { holds } from '../../helpers/generators';

test('counting in windows agrees with counting at once', () => {
  const piece = fc.constantFrom(
    'a',
    'ж',
    '🇳',
    '🇴',
    '👩',
    '\u200d',
    '\u0301',
    '\u0301'.repeat(150),
    '🏽',
    'क्',
    'ᄀ',
    'ᅡ',
    'x'.repeat(61),
  );
  holds(
    fc.array(piece, { maxLength: 200, size: 'max' }).map((pieces) => pieces.join('')),
    (text) => expect(countGraphemes(text)).toBe([...new Intl.Segmenter().segment(text)].length),
    300,
  );
});

test('a limit falls between characters as a reader sees them', () => {
  const text = 'e\u0301'.repeat(100);
  expect([0, 1, 99, 100, 101].map((limit) => offsetAfter(text, limit))).toEqual([0, 2, 198, 200, 200]);
  expect([99, 100].map((limit) => isLongerThan(text, limit))).toEqual([true, false]);
});

test.each([0x7f, 0x80, 0x7ff, 0x800, 0xd7ff, 0xe000, 0xffff, 0x10000, 0x10ffff])(
  'code point %i has its length in UTF-8',
  (point) => {
    const text = `a${String.fromCodePoint(point)}`;
    expect(utf8Length(text)).toBe(Buffer.byteLength(text));
  },
);

test('a character is counted once, wherever a window ends', () => {
  for (let before = 120; before < 132; before++) expect(countGraphemes(`${'x'.repeat(before)}👩🏽x`)).toBe(before + 2);
});
