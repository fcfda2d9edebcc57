import { expect, test } from 'vitest';
import { LETTER_CASES } from '../../../src/core/text/letter-case';

test.each([
  ['lower', 'Trim It', 'trim it'],
  ['upper', 'Trim It', 'TRIM IT'],
  ['kebab', '_trimIt now', 'trim-it-now'],
  ['kebab', 'trim-it now', 'trim-it-now'],
  ['snake', 'Größe-ändern', 'größe_ändern'],
  ['camel', 'trim-it', 'trimIt'],
  ['pascal', 'trim-it', 'TrimIt'],
  ['lower-first', 'Trim the API', 'trim the API'],
  ['lower-first', 'TRIM THE INPUT', 'trim the input'],
  ['upper-first', 'ändern it', 'Ändern it'],
  ['start', 'Trim  it', 'Trim  It'],
])('%s refuses %j, and makes it %j', (name, text, converted) => {
  const { holds, convert } = LETTER_CASES[name];
  expect([holds(text), convert(text), holds(converted)]).toEqual([false, converted, true]);
});

test.each(['TLS', 'TLS 1.3', 'GitHub is down', 'Cart.total is wrong', "I'm done"])(
  '%j opens with a name, which keeps its capital',
  (text) => {
    expect(LETTER_CASES['lower-first'].holds(text)).toBe(true);
  },
);
