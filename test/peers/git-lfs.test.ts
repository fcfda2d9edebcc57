import { readdirSync, symlinkSync } from 'node:fs';
import { expect, test } from 'vitest';
import { obey, pushedTopic } from '../helpers/advice';
import { readDoc } from '../helpers/markdown';
import { install } from '../helpers/sandbox';
import { withPeers } from './tools';

function withLfsAtHand() {
  const repo = pushedTopic();
  repo.git('lfs', 'install', '--skip-repo');
  return repo;
}

function addAsset(repo, content = 'large') {
  repo.git('lfs', 'track', '*.bin');
  repo.git('add', '.gitattributes', repo.write('a.bin', content));
  repo.store('feat: add an asset');
}

const push = (repo, env) => repo.run('git', ['push', 'origin', 'HEAD'], { env });

function uploads(repo) {
  const folder = `${repo.top}/remote.git/lfs/objects`;
  return repo.has(folder) ? readdirSync(folder, { recursive: true }).filter((name) => /\w{64}$/.test(name)).length : 0;
}

test('when LFS comes after our hook, its objects are uploaded: from a worktree, under CCVAL=0, and once we are gone', () => {
  const repo = withLfsAtHand();
  install(repo, '--pre-push');
  repo.git('worktree', 'add', '--quiet', '../linked');
  const linked = repo.at('../linked');
  addAsset(linked);
  expect([push(linked).status, uploads(repo)]).toEqual([0, 1]);
  addAsset(repo, 'second');
  expect([push(repo, { CCVAL: '0' }).status, uploads(repo)]).toEqual([0, 2]);

  addAsset(repo, 'third');
  repo.store('just words');
  repo.ccval(['--uninstall-hook']);
  expect([push(repo).status, uploads(repo)]).toEqual([0, 3]);
});

test('a push that cannot upload them fails', () => {
  const repo = withLfsAtHand();
  install(repo, '--pre-push');
  addAsset(repo);
  const PATH = repo.pathWith('git', 'node', 'sh');
  expect(push(repo, { PATH })).toMatchObject({ status: 1, stderr: expect.stringContaining('lfs') });
});

test.each([
  ['once where it came first', addAsset, 1],
  ['never where it is not used', (repo) => repo.store('fix: a'), 0],
])('LFS runs %s', (_, prepare, runs) => {
  const repo = withLfsAtHand();
  prepare(repo);
  install(repo, '--pre-push');
  const { status, stderr } = push(repo, { GIT_TRACE: '1' });
  expect([status, stderr.match(/exec: git-lfs pre-push/g)?.length ?? 0, uploads(repo)]).toEqual([0, runs, runs]);
});

test("--hook-status says how to fix an earlier version's block, which uploads nothing", () => {
  const repo = withLfsAtHand();
  install(repo, '--pre-push');
  repo.write('.git/hooks/pre-push', readDoc('test/e2e/fixtures/old-hooks/2-plain-pre-push.sh'));
  addAsset(repo);
  const { stderr } = repo.ccval(['--hook-status', '--pre-push']);
  expect(stderr).toContain('keeps Git LFS from uploading');
  obey(repo, stderr, /node /);
  expect([push(repo).status, uploads(repo)]).toEqual([0, 1]);
});

test("the entry for simple-git-hooks does the work of LFS's hook, which it replaces", () => {
  const repo = withPeers(withLfsAtHand());
  symlinkSync(repo.addPackage(), repo.at('node_modules/.bin').path('ccval'));
  addAsset(repo);
  repo.write('.simple-git-hooks.json', {});
  repo.write('.simple-git-hooks.json', `{${install(repo, '--pre-push-only').split('\n\n')[1]}}`);
  repo.must('simple-git-hooks', []);
  expect([push(repo).status, uploads(repo)]).toEqual([0, 1]);
});
