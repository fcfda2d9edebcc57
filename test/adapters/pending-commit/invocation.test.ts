import { expect, test } from 'vitest';
import { readInvocation } from '../../../src/adapters/pending-commit/invocation';

test.each([
  [
    ['commit', '-am', 'x', '-s'],
    ['-a', 'message=x', '-s'],
  ],
  [
    ['commit', '-amx', '-eSkey'],
    ['-a', 'message=x', 'edit', '-Skey'],
  ],
  [
    ['commit', '--am', '--no-edit', '--mess=x', '--file', 'f'],
    ['amend', 'no-edit', 'message=x', 'file=f'],
  ],
  [
    ['commit', '--all', '--allow-empty', '--no-verify'],
    ['all', 'allow-empty', '--no-verify'],
  ],
  [
    ['commit', '-m', '--amend', '--author', '-m', '--', '-m'],
    ['message=--amend', 'author=-m', '-- -m'],
  ],
  [['merge', '--no-ff', 'topic'], undefined],
])('git %j is read as %j', (argv, expected) => {
  const shown = ({ name, value, words }) => (name ? name + (value ? `=${value}` : '') : words.join(' '));
  expect(readInvocation(argv).commit?.map(shown)).toEqual(expected);
});

test('what stands before the subcommand is kept apart', () => {
  expect(readInvocation(['-C', 'dir', '-c', 'a=b', 'commit']).globals).toEqual(['-C', 'dir', '-c', 'a=b']);
});
