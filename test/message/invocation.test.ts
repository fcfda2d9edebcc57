import { expect, test } from 'vitest';
import { readInvocation } from '../../src/message/invocation';

test.each([
  [['commit', '-m', 'x'], [], []],
  [['commit', '-am', 'x', '-s'], [], ['-a', '-s']],
  [['commit', '-amx', '-eSkey'], [], ['-a', '-Skey']],
  [['commit', '--amend', '--no-edit', '--mess=x', '--file', 'f'], [], ['--amend']],
  [['commit', '-m', '--amend', '--author', '-m', '--', '-m'], [], ['--author', '-m', '--', '-m']],
  [['-C', 'dir', '-c', 'a=b', 'commit', 'a.txt', '-F', 'f'], ['-C', 'dir', '-c', 'a=b'], ['a.txt']],
  [['merge', '--no-ff', 'topic'], [], []],
])('git %j is retried without its message', (argv, globals, args) => {
  expect(readInvocation(argv)).toEqual({ globals, args });
});
