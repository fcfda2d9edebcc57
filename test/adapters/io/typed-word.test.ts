import { afterEach, expect, test, vi } from 'vitest';
import { typedWord } from '../../../src/adapters/io/typed-word';

afterEach(() => vi.unstubAllGlobals());

test.each([
  ['linux', undefined, "it's a file", `'it'\\''s a file'`],
  ['win32', undefined, 'origin/main..HEAD', 'origin/main..HEAD'],
  ['win32', '/usr/bin/bash', "C:/Zoë's work/draft", `"C:/Zoë's work/draft"`],
  ['win32', undefined, '--', '"--"'],
  ['linux', undefined, '--', '--'],
  ['win32', undefined, 'a,b', '"a,b"'],
  ['win32', undefined, 'HEAD^', '"HEAD^"'],
  ['win32', undefined, "$it's", `'$it''s'`],
  ['win32', '/usr/bin/bash', "$it's", `'$it'\\''s'`],
])('on %s with SHELL %s, %s is typed %s', (platform, SHELL, word, typed) => {
  vi.stubGlobal('process', { ...process, platform, env: { SHELL } });
  expect(typedWord(word)).toBe(typed);
});
