// One release, made in a temporary repository, and every way to install it. Only making it uses a public registry.
import { once } from 'node:events';
import { rmSync } from 'node:fs';
import { createServer } from 'node:net';
import { delimiter, join } from 'node:path';
import { afterAll, beforeAll, describe, expect, onTestFinished, test, vi } from 'vitest';
import { version } from '../../package.json';
import { TARGETS } from '../../packaging/targets';
import { runAction } from '../helpers/action';
import { obey, pushedTopic } from '../helpers/advice';
import { spawn } from '../helpers/child';
import { codeBlocks, INSTALL_GUIDE, recipeWith, tableColumn } from '../helpers/markdown';
import { NPM } from '../helpers/project';
import { repository, Sandbox, temporaryFolder } from '../helpers/sandbox';
import { commitSources, onlineEnv } from './sources';
import { MODULES, PNPM_10, withPeers } from './tools';

const TAG = `v${version}`;
const [RELEASE, PUBLISH, INSTALL] = codeBlocks('docs/guides/releasing.md', 'sh');
const ASKS_OR_BUILDS = /install.scripts|allowScripts|approve|ignored build|blocked|must be built|esbuild/i;

const RELEASE_TIMEOUT = 600_000;

const top = temporaryFolder();
const source = new Sandbox(top, join(top, 'source'));
const host = source.at('../ccval.git');
let built = '';

beforeAll(() => {
  source.git('init', '--quiet', '--initial-branch=main');
  commitSources(source);
  host.git('init', '--quiet', '--bare', '--initial-branch=main');
  source.git('remote', 'add', 'origin', host.dir);
  source.git('push', '--quiet', 'origin', 'main');
  built = source.git('rev-parse', 'HEAD');
  const [release, push] = RELEASE.trim().split('\n');
  // Compiling and compressing six executables takes minutes on a busy machine.
  source.must('sh', ['-c', release], { env: onlineEnv(), timeout: RELEASE_TIMEOUT });
  expect(source.git('ls-remote', '--tags', 'origin')).toBe('');
  source.must('sh', ['-c', push]);
}, RELEASE_TIMEOUT);
afterAll(() => rmSync(top, { recursive: true, force: true }));

/** Starts a server on a free port of 127.0.0.1, and stops it after the test. */
async function serve(start) {
  const probe = createServer().listen(0, '127.0.0.1');
  await once(probe, 'listening');
  const { port } = probe.address();
  await once(probe.close(), 'close');
  const server = start(port);
  onTestFinished(() => server.kill());
  let log = '';
  for (const stream of [server.stdout, server.stderr]) stream.on('data', (text) => (log += text));
  await vi.waitFor(() => expect(log).toMatch(/Ready to rumble|http address/), { timeout: 60_000 });
  return `127.0.0.1:${port}`;
}

function expectInstalls(work, command, runner) {
  const { status, stdout, stderr } = work.run('sh', ['-c', command]);
  expect(status, stdout + stderr).toBe(0);
  expect(stdout + stderr).not.toMatch(ASKS_OR_BUILDS);
  expect(work.must('sh', ['-c', `${runner} --version`])).toContain(version);
  expect(work.run('sh', ['-c', `${runner} -p basic -m "feta: x"`]).stderr).toContain('did you mean "feat"');
}

function app() {
  const work = withPeers(repository());
  // The peers have an older npm of their own.
  work.env.PATH = repository().pathWith('npm', 'npx') + delimiter + work.env.PATH;
  work.write('package.json', { name: 'app', private: true });
  return work;
}

test('the release holds the built package alone, and adds one commit that changes no file', () => {
  expect(source.git('log', '-1', '--format=%P')).toBe(`${built} ${source.git('rev-parse', `${TAG}^{commit}`)}`);
  expect([source.git('diff', built), source.git('status', '--porcelain')]).toEqual(['', '']);
  expect(source.git('log', '--format=%P|%b', TAG)).toBe(`|Built from ${built}.`);
  const files = source.git('ls-tree', '-r', '--name-only', TAG).split('\n');
  const packed = source
    .must('tar', ['-tzf', `ccval-${version}.tgz`])
    .replace(/^package\//gm, '')
    .split('\n');
  expect(files.filter((name) => !packed.includes(name) && !name.startsWith('scripts/action/'))).toEqual([
    '.gitattributes',
    '.pre-commit-hooks.yaml',
    'action.yml',
  ]);
  expect(files).toEqual(expect.arrayContaining([...packed, 'dist/launch.js']));
  expect(source.git('show', `${TAG}:package.json`)).not.toMatch(/"scripts"|ependencies"/);
});

test('the release has an archive and a wheel for each target, with their checksums', () => {
  const checked = source.at('out').must('sha256sum', ['--check', 'SHA256SUMS']);
  expect(checked.split('\n')).toHaveLength(TARGETS.length * 2);
  for (const { triple, wheelTag } of TARGETS) expect(checked).toMatch(new RegExp(`${triple}\\.[^]*${wheelTag}\\.whl`));
});

test('the release has its address in its docs, and in what it prints', () => {
  const url = `file://${host.dir}`;
  expect(source.git('show', `${TAG}:README.md`)).toContain(`git+${url}#${TAG}`);
  const left = source.run('git', ['grep', '-E', 'eplace `URL`|git\\+URL|repo: URL|URL/|OWNER', TAG, '--', '*.md']);
  expect(left).toMatchObject({ status: 1, stdout: '' });

  // A global install from the tarball has no record of where it came from.
  const repo = repository();
  repo.must('npm', ['install', '--global', '--prefix', '../global', source.path(`ccval-${version}.tgz`)], NPM);
  repo.git('add', repo.write('.pre-commit-config.yaml', 'repos: []\n'));
  expect(repo.run(repo.path('../global/bin/ccval'), ['hook', 'install']).stderr).toContain(`repo: "${url}"`);
  repo.write('.commitlintrc.json', { extends: ['@commitlint/config-conventional'] });
  repo.write('check.sh', 'npx commitlint --last\n');
  repo.must(source.path('out/ccval'), ['switch']);
  expect(repo.read('check.sh')).toContain(`git+${url}#${TAG} ccval`);
});

test('a release is refused for a tag that exists, for uncommitted changes, and as a dry run', () => {
  const tagged = source.git('rev-parse', TAG);
  const refusal = (...flags) => source.run('npm', ['run', 'release', ...flags], { env: onlineEnv() });
  const saying = (text) => ({ status: 1, stderr: expect.stringContaining(text) });
  expect(refusal()).toMatchObject(saying('raise the version'));
  expect(refusal('--dry-run')).toMatchObject(saying('no dry run'));
  const stray = source.write('docs/notes.md', 'private');
  expect(refusal()).toMatchObject(saying('docs/notes.md'));
  rmSync(stray);
  expect(source.git('rev-parse', TAG)).toBe(tagged);
});

test.each([
  ['npm', 'npm'],
  ['pnpm 12', 'pnpm'],
  ['pnpm 10', 'pnpm', PNPM_10],
  ['Yarn', 'yarn'],
  ['Bun', 'bun'],
])('%s installs the tag with no build', async (_, name, program = name) => {
  const work = app();
  let url = `git+file://${host.dir}`;
  if (name === 'yarn') {
    // Yarn takes no file URL.
    const daemon = join(work.git('--exec-path'), 'git-daemon');
    const flags = ['--verbose', '--export-all', '--listen=127.0.0.1', `--base-path=${top}`];
    const address = await serve((port) => spawn(daemon, [...flags, `--port=${port}`], { env: work.env }));
    url = `git://${address}/ccval.git`;
    const networkSettings = { '127.0.0.1': { enableNetwork: true } };
    work.write('.yarnrc.yml', { approvedGitRepositories: [url], networkSettings });
  }
  const documented = (column) =>
    tableColumn('docs/guides/install.md', column)
      .find((line) => line.startsWith(name === 'npm' ? 'np' : name))
      .replace(name, program);
  expectInstalls(work, documented('Add the tag with').replace('git+URL', url), documented('Run it with'));
});

test('npm installs the tarball with no warning', () => {
  expectInstalls(app(), `npm install --save-dev ${source.path(`ccval-${version}.tgz`)}`, 'npx --no-install ccval');
});

test('the tarball can be published to a registry, and installed from it', async () => {
  const work = app();
  const config = work.write('../registry/config.yaml', {
    storage: work.path('../registry/storage'),
    uplinks: {},
    packages: { '**': { access: '$all', publish: '$all' } },
    web: { enable: false },
  });
  const verdaccio = join(MODULES, 'verdaccio/bin/verdaccio');
  const address = await serve((port) =>
    spawn(process.execPath, [verdaccio, '--config', config, '--listen', `127.0.0.1:${port}`], { env: work.env }),
  );
  // npm publishes only with a token, though this registry asks for none.
  const npm_config_userconfig = work.write('../npmrc', `//${address}/:_authToken=none\naudit=false\n`);
  Object.assign(work.env, { npm_config_offline: 'false', npm_config_userconfig });
  const filled = (command) => command.replace('REGISTRY', `http://${address}`);
  source.must('sh', ['-c', filled(PUBLISH)], { env: work.env });
  expectInstalls(work, filled(INSTALL), 'npx --no-install ccval');
  expect(work.read('.npmrc')).toContain(address);
});

test('the action runs from the tag with no npm', () => {
  const origin = repository();
  origin.git('clone', '--quiet', '--branch', TAG, `file://${host.dir}`, '../action');
  const before = origin.store('chore: root');
  const sha = origin.store('feta: x');
  const push = { name: 'push', event: { ref: 'refs/heads/main', before, after: sha }, sha };
  const env = { GITHUB_ACTION_PATH: origin.path('../action'), PATH: origin.pathWith('node', 'git', 'bash') };
  const { outputs, log } = runAction(origin, origin.at('../empty'), push, { preset: 'basic' }, env);
  expect(outputs, log).toMatchObject({ status: 'failed', message: expect.stringContaining('did you mean "feat"') });
});

const MANAGERS = ['pre-commit', 'prek', ...[process.env.CCVAL_NEW_PRE_COMMIT ?? []].flat()];

describe.each(MANAGERS)('%s', (manager) => {
  test('installs from the tag in a Python project, and checks commits and pushes', () => {
    const repo = withPeers(pushedTopic());
    repo.git('rm', '--quiet', 'conventional-commits.yaml');
    const [recipe, forPush] = codeBlocks('docs/guides/start-without-npm.md', 'yaml').filter((code) =>
      code.includes('id: ccval'),
    );
    const isOld = /^pre-commit 3\.[01]\./.test(repo.must(manager, ['--version']));
    const config = recipe.replace('URL', `file://${host.dir}`).replace('commit-msg]', 'commit-msg, pre-push]');
    const configure = (text) => repo.git('add', repo.write('.pre-commit-config.yaml', config + text));
    repo.git('add', repo.write('pyproject.toml', '[project]\nname = "app"\n'));
    configure(isOld ? forPush.replace('[pre-push]', '[push]') : forPush);
    repo.must('sh', [
      '-ec',
      recipeWith('docs/guides/start-without-npm.md', 'pre-commit install').replace('pre-commit', manager),
    ]);

    const first = repo.commit('fix(setup.py): x');
    expect(first.status, first.stdout + first.stderr).toBe(0);
    expect(first.stdout + first.stderr).not.toMatch(/warning/i);
    expect(repo.commit('feta: x')).toMatchObject({ status: 1, stderr: expect.stringContaining('type.values') });
    const push = () => repo.run('git', ['push', 'origin', 'HEAD']);
    expect(push().status).toBe(0);

    // With no stage named, the second hook lets commits through and still checks pushes.
    configure(forPush.replace(/.*stages.*\n/, ''));
    repo.git('add', repo.write('pyproject.toml', '[tool.ccval]\ngrammar = "spec"\nscope.required = true\n'));
    expect(['infra(a): x', 'fix: x'].map((text) => repo.commit(text).status)).toEqual([0, 1]);
    repo.git('commit', '--allow-empty', '--no-verify', '-m', 'fix: x');
    expect(push()).toMatchObject({ status: 1, stdout: expect.stringContaining('scope.required') });
  });

  test('installs the entries that a one-off install prints, pasted as they are', () => {
    const repo = withPeers(pushedTopic());
    repo.git('rm', '--quiet', 'conventional-commits.yaml');
    repo.git('add', repo.write('pyproject.toml', '[project]\nname = "app"\n'));
    const FILE = '.pre-commit-config.yaml';
    const theirs = 'repos:\n- repo: local\n  hooks:\n  - {id: mark, name: mark, entry: "true", language: system}\n';
    repo.git('add', repo.write(FILE, theirs));
    const PATH = [repo.pathWith(manager), repository().pathWith('npm', 'npx'), repo.env.PATH].join(delimiter);
    Object.assign(repo.env, { PATH });
    repo.must(manager, ['install']);

    const oneOff = recipeWith(INSTALL_GUIDE, 'npx --yes');
    const command = oneOff.trim().replace('URL', `file://${host.dir}`);
    // The second has no preset, which the entry must then bring along.
    for (const line of [command, command.replace('--fallback-preset basic', '--pre-push-only')]) {
      const { status, stderr } = repo.run('sh', ['-c', line]);
      expect(status, stderr).toBe(0);
      expect(stderr).not.toMatch(/node_modules|devDependencies/);
      repo.git('add', repo.write(FILE, `${repo.read(FILE)}${stderr.split('\n\n')[1].replace(/^ {4}/gm, '')}\n`));
      obey(repo, stderr, /(?:prek|pre-commit) install/);
      expect(repo.run('sh', ['-c', line]).stderr).toContain('already has ccval');
    }

    const first = repo.commit('fix(setup.py): x');
    expect(first.status, first.stdout + first.stderr).toBe(0);
    expect(repo.commit('feta: x')).toMatchObject({ status: 1, stderr: expect.stringContaining('type.values') });
    const push = () => repo.run('git', ['push', 'origin', 'HEAD']);
    expect(push().status).toBe(0);
    repo.store('feta: x');
    expect(push()).toMatchObject({ status: 1, stdout: expect.stringContaining('type.values') });

    repo.git('add', repo.write('pyproject.toml', '[tool.ccval]\ngrammar = "spec"\n'));
    expect([repo.commit('feta: y').status, push().status]).toEqual([0, 0]);
  });
});

// This test comes last, because it makes a second release.
test('pre-commit autoupdate goes from one release to the next, and past no unreleased commit', () => {
  const repo = withPeers(repository());
  const [recipe] = codeBlocks('README.md', 'yaml');
  const FILE = '.pre-commit-config.yaml';
  const updated = (manager) => {
    repo.write(FILE, recipe.replace('URL', `file://${host.dir}`));
    repo.must(manager, ['autoupdate']);
    return /rev: (.*)/.exec(repo.read(FILE))[1];
  };
  const managers = MANAGERS.filter((name) => name !== 'prek');
  const commitAndPush = (subject) => {
    source.git('commit', '--quiet', '--all', '--allow-empty', '--message', subject);
    source.git('push', '--quiet', 'origin', 'main');
  };
  commitAndPush('fix: not released yet');
  for (const manager of managers) expect(updated(manager)).toBe(TAG);

  const next = source.must('npm', ['version', '--no-git-tag-version', 'minor'], NPM);
  commitAndPush('chore: raise the version');
  source.must('sh', ['-ec', RELEASE.replace(TAG, next)], { env: onlineEnv() });
  commitAndPush('fix: not released either');
  for (const manager of managers) expect(updated(manager)).toBe(next);
  repo.git('add', FILE);
  repo.must('pre-commit', ['install']);
  expect(['feta: x', 'fix: x'].map((text) => repo.commit(text).status)).toEqual([1, 0]);
}, 600_000);
