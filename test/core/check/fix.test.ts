import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { check, fix } from '../../../src/api';
import { anyText, holds, messy } from '../../helpers/generators';

const configs = fc.constantFrom(
  {},
  { preset: 'strict' },
  { preset: 'conventional', footer: { 'leading-blank': true } },
  { preset: 'extended', body: { 'leading-blank': true, 'full-stop': true } },
  { preset: 'default', grammar: 'reference', message: { trimmed: true }, header: { trimmed: true } },
);
const cleanups = fc.constantFrom('strip', 'whitespace', 'scissors', 'verbatim').map((cleanup) => ({ cleanup }));
const cases = fc.tuple(anyText, configs, cleanups);

describe('for any text, config and cleanup', () => {
  test('fixing twice is fixing once', () => {
    holds(
      cases,
      ([text, config, options]) => {
        const once = fix(text, config, options).text;
        expect(fix(once, config, options)).toMatchObject({ text: once, changes: [] });
      },
      3000,
    );
  });

  test('a valid message is untouched', () => {
    holds(
      cases,
      ([text, config, options]) => {
        if (check(text, config, options).status === 'valid') expect(fix(text, config, options).text).toBe(text);
      },
      3000,
    );
  });

  test('no letter or digit is added, lost or moved', () => {
    const letters = (text) => text.toLowerCase().replace(/[^\p{L}\p{N}]/gu, '');
    holds(
      cases,
      ([text, config, options]) => expect(letters(fix(text, config, options).text)).toBe(letters(text)),
      3000,
    );
  });

  test('no fix makes a commit breaking, unless "!" stood next to the type, or between the scope and a colon', () => {
    const part = (...texts) => fc.constantFrom(...texts);
    const bang = part('', '', '!', '!', '!!', ' !', '！');
    const headers = fc
      .tuple(
        bang,
        part('fix', 'Fix', 'wow'),
        bang,
        part('', '(ui)', '(ui!)', '[ui]', ' (ui)', '(ui'),
        bang,
        part(':', ':', '', ' -', '：'),
        bang,
        part(' x', 'x'),
      )
      .map((parts) => parts.join(''));
    const below = part('', '\nBREAKING CHANGE: y', '\n\nWhy.\nBREAKING CHANGE: y');
    holds(
      fc.tuple(headers, below, configs),
      ([header, rest, config]) => {
        if (check(header + rest, config).commit?.breaking || !fix(header + rest, config).result.commit?.breaking)
          return;
        if (check(`fix: x${rest}`, config).commit?.breaking) return;
        expect(header).toMatch(/^(?: ?![a-z]+|[a-z]+!|.*[)\]] ?!).*[:：]/i);
      },
      5000,
    );
  });

  test('a suggestion passes', () => {
    holds(
      cases,
      ([text, config, options]) => {
        const { suggestion } = check(text, config, options);
        if (suggestion) expect(check(suggestion, config).status).toBe('valid');
      },
      3000,
    );
  });

  test('comments and CRLF are kept', () => {
    holds(fc.tuple(messy, configs), ([message, config]) => {
      const text = message.replaceAll('\r', '').replaceAll('\n', '\r\n# kept\r\n');
      const fixed = fix(text, config, { cleanup: 'strip' }).text;
      expect(fixed.match(/^# kept\r\n/gm)).toEqual(text.match(/^# kept\r\n/gm));
      expect(fixed).not.toMatch(/(?<!\r)\n/);
    });
  });
});

test('a run of blank lines that git would fold is removed whole', () => {
  const text = `fix: x\n\nA: 1\n${'\n'.repeat(40)}# note\n \nB: 2\n`;
  expect(fix(text, { preset: 'default' }, { cleanup: 'strip' }).text).toBe('fix: x\n\nA: 1\n# note\nB: 2\n');
});

test('a comment is never pulled into the message', () => {
  const text = 'fix: x\n\nCloses #\n# A comment.\n12\n';
  expect(fix(text, { preset: 'default' }, { cleanup: 'strip' })).toMatchObject({
    text,
    result: { suggestion: 'fix: x\n\nCloses #12\n' },
  });
});

test('rules that contradict each other change nothing', () => {
  const config = { header: { 'full-stop': true }, description: { 'full-stop': false } };
  expect(fix('fix: x', config)).toMatchObject({ text: 'fix: x', changes: [], result: { status: 'invalid' } });
});

test('a warning is not fixed', () => {
  expect(fix('fix: x.', { preset: 'strict', severity: { 'description.full-stop': 'warning' } }).text).toBe('fix: x.');
});

test('a blank line stays if git would lose a trailer without it', () => {
  const text = 'fix: x\n\nBREAKING CHANGE: gone\n\nCo-authored-by: Li <li@example.com>\n';
  const { text: fixed, result } = fix(text, { preset: 'default' });
  expect([fixed, result.status, result.suggestion]).toEqual([text, 'invalid', undefined]);
});
