import { expect, test } from 'vitest';
import { check } from '../../../src/api';
import { AS_STORED, cleanUp } from '../../../src/core/check/cleanup';
import { execFileSync } from '../../helpers/child';
import { holds, messy } from '../../helpers/generators';

test.each([
  ['strip', ['--strip-comments']],
  ['whitespace', []],
])('%s does what git stripspace does', (mode, flags) => {
  holds(
    messy,
    (input) => {
      const expected = execFileSync('git', ['-c', 'core.commentChar=#', 'stripspace', ...flags], { input }).toString();
      expect(cleanUp(input, { mode, comment: '#', ending: 'exact' }).text).toBe(expected);
    },
    200,
  );
});

test('positions point into the text as it was written', () => {
  const { diagnostics } = check(
    '; note\r\n\r\nfix: x\r\n\r\n\r\n; note\r\na\tb\r\n',
    {},
    { cleanup: 'strip', commentChar: ';' },
  );
  expect(diagnostics).toMatchObject([{ code: 'control-character', line: 7, column: 2 }]);
});

test('a CRLF that lost its LF is a missing final newline, not a stray control character', () => {
  expect(cleanUp('fix: x\r\n\r\nWhy.\r', AS_STORED).text).toBe('fix: x\n\nWhy.\n');
});

test('a comment string is looked for before the line is trimmed', () => {
  const { commit } = check('fix: x\n\n// \n// note\n//\n', {}, { cleanup: 'strip', commentChar: '// ' });
  expect(commit.body).toBe('//');
});

test('scissors cuts at its line, and only at a whole one', () => {
  const line = '# ------------------------ >8 ------------------------';
  const bodyOf = (text) => check(`fix: x\n\n${text}\nbelow\n`, {}, { cleanup: 'scissors' }).commit.body;
  expect(bodyOf(`above\n${line}`)).toBe('above');
  for (const text of [`a-${line}`, `${line} b`]) expect(bodyOf(text)).toBe(`${text}\nbelow`);
});
