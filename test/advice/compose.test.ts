import { beforeEach, describe, expect, test } from 'vitest';
import { describeAdvice, obey, printed } from '../helpers/advice';
import { CTRL_C, inTerminal, PLAIN, shellInTerminal } from '../helpers/pty';
import { repository } from '../helpers/sandbox';
import { needs } from '../helpers/system';

const COMPOSER = /\S.* --commit -- /;
const change = (repo) => repo.write('conventional-commits.yaml', 'preset: conventional # changed\n');
const last = (repo) => repo.git('log', '-1', '--format=%B', '--name-only');

describe('in a terminal', () => {
  beforeEach(() => needs('terminal'));
  describeAdvice({
    async composeWith(repo) {
      change(repo);
      const { status, stderr } = repo.ccval(['--commit', '-a', '--', '-s']);
      const { screen } = await inTerminal(repo, ['--commit', '--', '-s']).end();
      const [command] = printed(stderr, COMPOSER);
      expect([status, printed(screen, COMPOSER)]).toEqual([4, [command]]);
      const terminal = shellInTerminal(repo, command);
      await terminal.answer(...PLAIN);
      expect((await terminal.end()).status).toBe(0);
      expect(last(repo)).toMatch(/^fix: trim\n\nSigned-off-by: .*\n+conventional-commits.yaml$/);
    },

    async editComposed(repo) {
      change(repo);
      const terminal = inTerminal(repo, ['--commit', '--', '--no-edit', '-a']);
      await terminal.answer(...PLAIN.slice(0, 3), ['Body', '#1 is why'], ['is why', CTRL_C]);
      const { screen } = await terminal.end();
      obey(repo, screen, /git .* commit /, { env: { GIT_EDITOR: 'sed -i s/trim/edit/' } });
      expect(last(repo)).toMatch(/^fix: edit\n\n#1 is why\n+conventional-commits.yaml$/);
    },
  });

  test('-a is not advised where it would take nothing', async () => {
    const repo = repository();
    repo.write('untracked', 'a');
    const { status, screen } = await inTerminal(repo, ['--commit']).end();
    expect([status, printed(screen, COMPOSER)]).toEqual([6, []]);
  });
});

test.each([
  [['--amend', '-p', 'strict'], '--commit -p strict -- --amend'],
  [['-s', '--author', 'Li <li@example.com>'], "--commit -- -s --author 'Li <li@example.com>'"],
  [['src'], '--commit -- src'],
  [['--bogus'], 'go after "--"'],
  [['--confg', 'x'], 'did you mean --config?'],
])('--commit with %j is answered with %s', (args, ending) => {
  const { status, stderr } = repository().ccval(['--commit', ...args]);
  expect([status, stderr.trimEnd().slice(-ending.length)]).toEqual([4, ending]);
});
