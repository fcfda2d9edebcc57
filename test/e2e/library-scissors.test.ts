import { expect, test } from 'vitest';
import { check, fix } from '../../src/api/core';
import { folder } from '../helpers/sandbox';

const SCISSORS = '# ------------------------ >8 ------------------------\n';
const DIFF = `${SCISSORS}# Do not modify.\ndiff --git a/a b/a\n+${'word '.repeat(40)}\n`;
const CONFIG = { preset: 'conventional' };

test('a diff is in no suggestion, and comes through a fix as it was', () => {
  expect(check(`feta: x\n${DIFF}`, CONFIG, { cleanup: 'strip' }).suggestion).toBe('feat: x\n');
  expect(fix(`Fix: x\n${DIFF}`, CONFIG, { cleanup: 'strip' }).text).toBe(`fix: x\n${DIFF}`);
  const commented = `fix: x\n${DIFF.replaceAll('#', ';')}`;
  expect(check(commented, CONFIG, { cleanup: 'strip', commentChar: ';' }).commit.body).toBe(null);
  expect(check(`fix: x\n\n${DIFF}`, CONFIG).commit.body).toContain('diff --git');
});

test.each(['strip', 'whitespace', 'scissors'])(
  'under %s, the library reads a text as the CLI reads a file',
  (cleanup) => {
    const place = folder();
    for (const text of [`feta: x\n\n${DIFF}`, `fix: x\n\n${SCISSORS}My own words.\n`]) {
      const [{ source: _, ...asFile }] = place.json([
        '-p',
        'conventional',
        '--cleanup',
        cleanup,
        place.write('message', text),
      ]).results;
      expect(check(text, CONFIG, { cleanup })).toMatchObject(asFile);
    }
  },
);
