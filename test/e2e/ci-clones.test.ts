// Clones that lack something, and runs whose commits are not all their own.
import { describe, expect, test } from 'vitest';
import { runAction } from '../helpers/action';
import { checked, checkOut, GONE, hostedProject } from '../helpers/git-host';
import { PROVIDERS } from '../helpers/providers';
import { repository } from '../helpers/sandbox';

const CONFIG = 'conventional-commits.yaml';
const saying = (status, text) => ({ status, stderr: expect.stringContaining(text) });

function commitFiles(repo, message, files = {}) {
  for (const [name, content] of Object.entries(files)) repo.write(name, content);
  repo.git('add', '--all');
  return repo.store(message);
}

describe('a blobless clone', () => {
  function served(files) {
    const origin = repository();
    origin.git('config', 'uploadpack.allowFilter', 'true');
    return { origin, before: commitFiles(origin, 'chore: start', files) };
  }

  /** The step that checks has no token, so it must not need the server. */
  function pushThroughAction(origin, before, workspace = origin.at('../empty')) {
    const sha = origin.git('rev-parse', 'HEAD');
    const git = origin.must('sh', ['-c', 'command -v git']);
    const guard = `#!/bin/sh\n[ -z "$CCVAL_PLAN" ] || export GIT_ALLOW_PROTOCOL=none\nexec '${git}' "$@"\n`;
    origin.write('../bin/git', guard, 0o755);
    const push = { name: 'push', event: { ref: 'refs/heads/main', before, after: sha }, sha };
    return runAction(origin, workspace, push, {}, { PATH: `${origin.path('../bin')}:${origin.env.PATH}` });
  }

  function withRemovedPackage() {
    const { origin, before } = served({
      [CONFIG]: 'scope: {values-from: workspaces}',
      'package.json': { workspaces: ['p/*'] },
      'p/a/package.json': { name: 'a' },
      'p/folder/package.json': { name: '@org/gone' },
    });
    origin.git('rm', '-rq', 'p/folder');
    commitFiles(origin, 'chore(gone): remove it', { 'package.json': { workspaces: ['p/a'] } });
    return { origin, before };
  }

  test('knows a removed package by its name, not by its folder', () => {
    const { origin } = withRemovedPackage();
    expect(origin.clone('one', '--filter=blob:none').ccval(['--range', 'HEAD~..HEAD']).status).toBe(0);
    origin.store('chore(folder): no such package');
    expect(origin.clone('two', '--filter=blob:none').ccval(['--range', 'HEAD~2..HEAD']).status).toBe(1);
  });

  test('says so when the old manifests cannot be fetched', () => {
    const job = withRemovedPackage().origin.clone('job', '--filter=blob:none');
    job.git('remote', 'set-url', 'origin', job.path('../nowhere'));
    expect(job.ccval(['--range', 'HEAD~..HEAD'])).toMatchObject(saying(6, 'git could not fetch them'));
  });

  test('the action brings the old manifests along, and leaves a blobless workspace alone', () => {
    const { origin, before } = withRemovedPackage();
    for (const workspace of [undefined, origin.clone('job', '--filter=blob:none')]) {
      const { status, log } = pushThroughAction(origin, before, workspace);
      expect(status, log).toBe(0);
    }
  });

  test("release-please's next version sees a file that was moved and edited, or says that it is not known", () => {
    const text = Array.from({ length: 40 }, (_, line) => `line ${line}\n`).join('');
    const { origin } = served({
      [CONFIG]: 'release-tool: release-please',
      'release-please-config.json': {
        'release-type': 'simple',
        packages: { a: { component: 'a' }, b: { component: 'b' } },
      },
      '.release-please-manifest.json': { a: '1.0.0', b: '1.0.0' },
      'a/moved': text,
    });
    for (const tag of ['a-v1.0.0', 'b-v1.0.0']) origin.git('tag', tag);
    origin.git('rm', '-q', 'a/moved');
    const before = commitFiles(origin, 'feat: move it', { 'b/moved': `${text}more\n` });
    commitFiles(origin, 'fix: edit it', { 'b/moved': 'new' });
    const { outputs, log } = pushThroughAction(origin, before);
    expect(outputs['next-version'], log).toBe('b 1.1.0');

    const job = origin.clone('job', '--filter=blob:none');
    const range = ['--range', 'HEAD~..HEAD'];
    const offline = { env: { GIT_ALLOW_PROTOCOL: 'none' } };
    expect(job.ccval(range, offline)).toMatchObject(saying(0, 'the next version is not known'));
    expect(job.json(range).summary.release.next).toEqual({ b: '1.1.0' });
  });
});

test.each([
  ['an unknown provider', () => ({})],
  ['a pull request with no target', PROVIDERS.CircleCI.request],
  ['a push', (sha) => ({ ...PROVIDERS.CircleCI.push(sha), CIRCLE_BRANCH: 'topic' })],
])('in a single-branch clone, %s gets the fetch that makes it work', (_, variables) => {
  const { origin, two } = hostedProject();
  const job = origin.clone('job', '--single-branch', '--branch=topic');
  const { status, stderr } = job.ccval(['--ci'], { env: variables(two) });
  expect(status).toBe(6);
  job.must('sh', ['-c', /run "(.+)" before/.exec(stderr)[1]]);
  expect(checked(job, variables(two))).toEqual(['one', 'two']);
});

test('a pull request into develop does not answer for what it merged from main', () => {
  const { origin, base, later, merge } = hostedProject();
  origin.git('branch', 'develop', base);
  const job = checkOut(origin, 'refs/pull/1/merge');
  expect(checked(job, PROVIDERS.Drone.request(merge))).toEqual(['one', 'skipped', 'two']);
  // A head that main holds is still checked, so the range is never emptied.
  expect(checked(job, PROVIDERS.Drone.request(later))).toEqual(['later']);
  const elsewhere = { ...PROVIDERS.Drone.request(merge), DRONE_REPO_BRANCH: 'develop' };
  expect(checked(job, elsewhere)).toEqual(['later', 'one', 'skipped', 'two']);
});

test('an Azure run that another repository triggered checks the checkout', () => {
  const env = { TF_BUILD: 'True', BUILD_SOURCEVERSION: GONE, BUILD_SOURCEBRANCH: 'refs/heads/main' };
  expect(checked(checkOut(hostedProject().origin, 'topic'), env)).toEqual(['one', 'two']);
});
