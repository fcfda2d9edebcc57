import { expect, test } from 'vitest';
import { addressOf, filledIn } from '../scripts/release-address';

const HTTPS = 'https://example.com/acme/check';

test.each([
  [`${HTTPS}.git`, true, `${HTTPS}.git`],
  ['https://me:token@example.com/acme/check/', true, HTTPS],
  ['https://token@example.com/acme/check', false, HTTPS],
  ['git@example.com:acme/check.git', true, `${HTTPS}.git`],
  ['ssh://git@example.com:2222/acme/check.git', true, `${HTTPS}.git`],
  ['git@example.com:acme/check.git', false, 'ssh://git@example.com/acme/check.git'],
  ['git+ssh://git@example.com/acme/check.git', false, 'ssh://git@example.com/acme/check.git'],
])('%s, as a remote: %s', (given, isRemote, git) => {
  expect(addressOf(given, isRemote)).toEqual({ git, web: HTTPS, action: 'acme/check' });
});

test.each(['', '../check', `${HTTPS}#v1`, `${HTTPS}?token=a`, `${HTTPS};a`, 'ftp://example.com/a'])(
  '%j is refused',
  (given) => {
    expect(() => addressOf(given, false)).toThrow('--url');
  },
);

test('the placeholders are filled in, and the word URL in a sentence is not', () => {
  const page = '> Replace `URL` with\n> its address.\n\nA URL: git+URL#v1, repo: URL, URL/releases/a, OWNER/ccval@v1\n';
  expect(filledIn(page, addressOf(`${HTTPS}.git`, true))).toBe(
    `A URL: git+${HTTPS}.git#v1, repo: ${HTTPS}.git, ${HTTPS}/releases/a, acme/check@v1\n`,
  );
});
