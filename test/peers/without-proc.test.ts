// What differs when there is no /proc, from which the hook reads git's command line and Node reads its own path.
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { printed } from '../helpers/advice';
import { withProcHidden } from '../helpers/hidden-proc';
import { CLI, expectGuarded, hookedRepository } from '../helpers/sandbox';

describe('with /proc hidden', () => {
  /** The repository has one old commit, and `run` runs a command in it with no /proc. */
  function setUp(skip) {
    const repo = hookedRepository('--preset', 'basic');
    const run = (command, options) => repo.run(...withProcHidden('sh', ['-c', command]), options);
    skip(run('true').status !== 0, 'unshare is missing, or this system allows no mount namespace');
    expect(run('ls /proc')).toMatchObject({ status: 0, stdout: '' });
    repo.store('fix: first');
    repo.git('add', repo.write('file', 'work'));
    return { repo, run };
  }

  test('a Node that was started by its bare name installs a hook that finds it with no PATH', ({ skip }) => {
    const { repo, run } = setUp(skip);
    repo.must('rm', ['-r', '.git/ccval']);
    expect(run(`node '${CLI}' hook install`).status).toBe(0);
    expectGuarded(repo, { env: { PATH: repo.pathWith('git') } });
  });

  test('a Node that was started by a relative path does so too', ({ skip }) => {
    const { repo, run } = setUp(skip);
    repo.must('rm', ['-r', '.git/ccval']);
    repo.must('ln', ['-s', process.execPath, join(repo.at('tools').dir, 'node')]);
    expect(run(`tools/node '${CLI}' hook install`).status).toBe(0);
    expect(repo.read('.git/ccval/node-path')).toContain(repo.path('tools/node'));
    expectGuarded(repo, { env: { PATH: repo.pathWith('git') } });
  });

  test.for([
    ["git commit --amend -m 'feta: a'", 'feat: a'],
    ["git commit -m 'feta: a'", 'feat: a\nfix: first'],
    ["git commit -m 'feta: mention --amend'", 'feat: mention --amend\nfix: first'],
  ])('the retry of %s leaves the history %j', ([command, history], { skip }) => {
    const { repo, run } = setUp(skip);
    const { status, stderr } = run(command);
    expect(status).toBe(1);
    expect(run(printed(stderr, /git commit --file /)[0]).status).toBe(0);
    expect(repo.git('log', '--format=%s')).toBe(history);
  });

  test('the command that edits a refused amend still amends', ({ skip }) => {
    const { repo, run } = setUp(skip);
    const [edit] = printed(run('git commit --amend -m words').stderr, /git commit --edit /);
    expect(run(edit, repo.editor('fix: ')).status).toBe(0);
    expect(repo.git('log', '--format=%s')).toBe('fix: words');
  });

  test('an amended merge passes under any words, and a plain commit under none', ({ skip }) => {
    const { repo, run } = setUp(skip);
    repo.git('switch', '--quiet', '-c', 'topic');
    repo.store('fix: second');
    repo.git('switch', '--quiet', 'main');
    repo.must('git', ['merge', '--no-ff', '-m', 'any words', 'topic'], {
      env: { GIT_AUTHOR_DATE: '@1700000000 +0000' },
    });
    const statuses = ['--amend', '--allow-empty'].map((flag) => run(`git commit ${flag} -m 'other words'`).status);
    expect(statuses).toEqual([0, 1]);
  });
});
