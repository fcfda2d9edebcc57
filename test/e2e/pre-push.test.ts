import { describe, expect, test } from 'vitest';
import { obey, ownCall } from '../helpers/advice';
import { install, repository, runHusky, snapshot } from '../helpers/sandbox';

/** Its remote has an old bad commit, which is nobody's to answer for. */
function cloned(prepare = () => undefined) {
  const repo = repository();
  repo.git('init', '--quiet', '--bare', '../remote');
  repo.git('remote', 'add', 'origin', repo.path('../remote'));
  repo.store('old words', 'fix: a');
  repo.git('push', '--quiet', 'origin', 'main');
  prepare(repo);
  install(repo, '--pre-push', '--fix');
  return repo;
}

const push = (repo, ...args) => repo.run('git', ['push', ...args]).status;

test('it stops what --no-verify let in, says how to correct it, and lets fixups through', () => {
  const repo = cloned();
  repo.git('commit', '--allow-empty', '--no-verify', '-m', 'fix:b');
  const { status, stderr } = repo.run('git', ['push', 'origin', 'main']);
  expect([status, stderr.includes('old words')]).toEqual([1, false]);
  repo.ccval(['--fix', .../(--range .* --reword)/.exec(stderr)[1].split(' ')]);
  repo.store('fixup! fix: b');
  expect(push(repo, 'origin', 'main')).toBe(0);
  expect(repo.ccval(['--hook-status', '--pre-push']).stderr).toContain('before each push');
});

test.each([
  ['', 'below'],
  ['web', ''],
])('with the hook installed in "%s", the repair works for a push from "%s"', (project, from) => {
  const repo = cloned((place) => place.at(project).write('conventional-commits.yaml', 'type: {values: [own]}'));
  install(repo.at(project), '--pre-push');
  repo.store('Own: b');
  const here = repo.at(from);
  obey(here, here.run('git', ['push', 'origin', 'main']).stderr, ownCall(), repo.editor('own: b', { replace: true }));
  expect(push(repo, 'origin', 'main')).toBe(0);
});

test('new branches, several refs, tags, force pushes, deletions and notes', () => {
  const repo = cloned();
  for (const [name, message] of [
    ['bad', 'just words'],
    ['good', 'fix: b'],
  ]) {
    repo.git('switch', '--quiet', '-c', name, 'main');
    repo.store(message);
    repo.git('tag', '-a', '-m', 'any words', `tag-${name}`);
  }
  repo.git('notes', 'add', '-m', 'a note');
  repo.git('tag', 'a-tree', 'HEAD^{tree}');
  expect([push(repo, 'origin', 'good', 'bad'), push(repo, 'origin', 'tag-bad')]).toEqual([1, 1]);
  expect(push(repo, 'origin', 'good', 'tag-good', 'a-tree', 'refs/notes/commits')).toBe(0);
  expect(push(repo, 'origin', 'good')).toBe(0);
  expect(push(repo, 'origin', '+bad@{1 second ago}:refs/heads/good', '+bad:refs/heads/other')).toBe(1);
  expect([push(repo, 'origin', '+main:good'), push(repo, 'origin', ':good')]).toEqual([0, 0]);
});

test('a push by address, to a new fork, and over a tip that is not here', () => {
  const repo = cloned();
  repo.git('init', '--quiet', '--bare', '../fork');
  repo.store('fix: b');
  expect(push(repo, repo.path('../fork'), 'main')).toBe(0);
  const other = repo.clone('other');
  other.store('fix: theirs');
  other.git('push', '--quiet', repo.path('../remote'), 'main');
  repo.store('just words');
  expect(push(repo, '--force', 'origin', 'main')).toBe(1);
  repo.git('remote', 'add', 'mine', repo.path('../fork'));
  repo.git('push', '--quiet', '--no-verify', 'mine', 'HEAD:refs/heads/topic');
  expect(push(repo, 'origin', 'HEAD:refs/heads/topic')).toBe(1);
});

test("a push to a fork answers for the user's own commits, and not for others' that upstream has", () => {
  const repo = cloned();
  repo.git('init', '--quiet', '--bare', '../upstream');
  repo.git('remote', 'add', 'upstream', repo.path('../upstream'));
  const publish = (...messages) =>
    repo.git('push', '--no-verify', 'upstream', `${repo.store(...messages)}:refs/heads/work`);
  const theirs = { text: 'their words', author: 'Li <li@example.com>' };
  publish(theirs);
  repo.store('fix: b');
  expect(push(repo, 'origin', 'HEAD:refs/heads/a')).toBe(0);
  publish('my words', theirs);
  const { status, stderr } = repo.run('git', ['push', 'origin', 'HEAD:refs/heads/b']);
  expect([status, stderr.includes('my words'), stderr.includes('their words')]).toEqual([1, true, false]);
});

test.each(['name', 'address'])('what a branch of the remote has is excluded, when that is given by %s', (way) => {
  const repo = cloned();
  repo.store('just words');
  repo.git('push', '--quiet', '--no-verify', 'origin', 'HEAD:refs/heads/shared');
  repo.store('fix: b');
  expect(push(repo, way === 'name' ? 'origin' : repo.path('../remote'), 'HEAD:refs/heads/mine')).toBe(0);
});

test("with no tracking branch, the remote's own tip says what it has", () => {
  const repo = cloned();
  repo.git('remote', 'remove', 'origin');
  repo.store('fix: b');
  expect(push(repo, repo.path('../remote'), 'main')).toBe(0);
});

test('a push that brings no commit prints nothing', () => {
  expect(cloned().run('git', ['push', '--quiet', 'origin', 'main:copy'])).toMatchObject({ status: 0, stderr: '' });
});

test.each(['text', 'json'])('--fail-on-empty holds for such a push, in %s', (format) => {
  const repo = cloned();
  const input = `refs/heads/main ${repo.git('rev-parse', 'main')} refs/heads/copy ${'0'.repeat(40)}\n`;
  expect(repo.ccval(['--pre-push', '--fail-on-empty', '--format', format], { input }).status).toBe(6);
});

test('both hooks give the same verdict, whichever was installed last', () => {
  const repo = cloned();
  repo.ccval(['--uninstall-hook']);
  repo.write('web/package.json', { devDependencies: { ccval: '*' } });
  repo.write('web/own.yaml', 'type: {values: [fix]}');
  install(repo.at('web'), '--fix', '--cleanup', 'strip', '--config', 'own.yaml');
  install(repo, '--pre-push');
  expect([repo.commit('fix:b').status, repo.commit('feat: b').status]).toEqual([0, 1]);
  repo.store('feat: b');
  expect(push(repo, 'origin', 'main')).toBe(1);
  install(repo, '--preset', 'conventional');
  expect(push(repo, 'origin', 'main')).toBe(0);
});

test("pre-commit's variables stand for git's lines", () => {
  const repo = cloned();
  const [first, second] = [repo.store('just words'), repo.store('fix: b')];
  const status = (env) =>
    repo.ccval(['--pre-push'], { env: { PRE_COMMIT_REMOTE_BRANCH: 'refs/heads/a', ...env } }).status;
  expect([
    status({ PRE_COMMIT_TO_REF: first }),
    status({ PRE_COMMIT_LOCAL_BRANCH: 'refs/heads/main' }),
    status({ PRE_COMMIT_FROM_REF: first, PRE_COMMIT_TO_REF: second }),
  ]).toEqual([2, 2, 0]);
});

test("a line that is not git's is a usage error", () => {
  expect(cloned().ccval(['--pre-push'], { input: 'fix: x\n' }).status).toBe(4);
});

describe.each(['.git/hooks', '.husky'])('beside a hook in %s', (folder) => {
  test.each([
    ['cat > ../seen; ! grep -q wip ../seen', 1],
    ['cat > ../seen; cd /; exit 0', 0],
  ])('%s gets the same lines, keeps its verdict and comes back whole', (script, onWip) => {
    let before = {};
    const repo = cloned((place) => {
      if (folder === '.husky') runHusky(place);
      place.write(`${folder}/pre-push`, `#!/bin/sh\n${script}\n`, 0o755);
      before = snapshot(place.path(folder));
    });
    const sha = repo.store('fix: b');
    expect(push(repo, 'origin', 'main:a', 'main:b')).toBe(0);
    const line = (name) => `refs/heads/main ${sha} refs/heads/${name} ${'0'.repeat(sha.length)}\n`;
    expect(repo.read('../seen')).toBe(line('a') + line('b'));
    expect(push(repo, 'origin', 'main:wip')).toBe(onWip);
    repo.store('just words');
    expect(push(repo, 'origin', 'main')).toBe(1);
    repo.ccval(['--uninstall-hook']);
    expect(snapshot(repo.path(folder))).toEqual(before);
  });
});
