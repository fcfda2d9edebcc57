// Whatever keeps a config or a rule from being read is an error.

import { rmSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { install, repository } from '../helpers/sandbox';
import { IS_EXECUTABLE } from '../helpers/via';

const CONFIG = 'conventional-commits.yaml';
const failure = (status, words) => ({ status, stderr: expect.stringContaining(words) });

function preloading(repo, code) {
  return { env: { NODE_OPTIONS: `--require ${repo.write(join(repo.top, 'preload.cjs'), code)}` } };
}

/** Permissions do not stop root, so the call itself is made to fail. */
const failing = (repo, call, pattern, code = 'EIO') =>
  preloading(
    repo,
    `const fs = require('fs'), real = fs.${call};
    fs.${call} = (path, ...rest) => {
      if (${pattern}.test(path)) throw Object.assign(new Error('${code}'), { code: '${code}', syscall: '${call}' });
      return real(path, ...rest);
    };`,
  );

function committed(files) {
  const repo = repository();
  for (const [name, content] of Object.entries(files)) repo.write(name, content);
  repo.git('add', '.');
  repo.git('commit', '-qm', 'chore: start');
  return repo;
}

describe('an async rule', () => {
  const withRule = (rule) => committed({ 'ccval.config.cjs': `module.exports = { rules: { mine: ${rule} } };` });

  it('gives each commit its own answer, though the waiting thread is woken early', () => {
    const repo = withRule(
      `async (commit, { message }) => {
        await new Promise((done) => setTimeout(done, 20));
        if (message.includes('bad')) return 'refused ' + message.trim();
      }`,
    );
    repo.store('fix: bad one\n', 'fix: good\n', 'fix: bad two\n');
    const wakeEarly = preloading(
      repo,
      "const wait = Atomics.wait; Atomics.wait = (a, b, c) => (wait(a, b, c, 1), 'ok');",
    );
    const { status, stdout, stderr } = repo.ccval(['--range', 'HEAD~3..HEAD'], wakeEarly);
    expect(status).toBe(1);
    expect(stdout + stderr).toMatch(/refused fix: bad one.*\n.*\| fix: bad one/);
    expect(stdout + stderr).toContain('1 passed');
  });

  const throwsLater = "() => new Promise(() => setTimeout(() => { throw new Error('lost the tracker'); }, 10))";
  it.each([
    [throwsLater, 'lost the tracker'],
    [`async ${throwsLater}`, 'lost the tracker'],
    ["async () => new Promise(() => { Promise.reject(new Error('stray')); })", 'stray'],
    ['async () => process.exit(0)', 'exited with code 0'],
  ])('says why its thread ended: %s', (rule, why) => {
    const repo = withRule(rule);
    expect(repo.ccval(['-m', 'fix: a'])).toMatchObject(failure(3, why));
    expect(repo.ccval(['--range', 'HEAD'])).toMatchObject(failure(3, why));
  });

  it('keeps its console output, on stderr', () => {
    const repo = withRule("async () => { console.log('out'); await 0; console.error('err'); console.log('more'); }");
    expect(repo.ccval(['-q', '-m', 'fix: a'])).toEqual({ status: 0, stdout: '', stderr: 'out\nerr\nmore\n' });
  });
});

describe('a read that fails', () => {
  it('is not taken for a folder with no config', () => {
    const repo = committed({ '.config/ccvalrc.yaml': 'preset: conventional' });
    for (const folder of [/work$/, /\.config$/]) {
      expect(repo.ccval(['-m', 'feta: a'], failing(repo, 'readdirSync', folder))).toMatchObject(
        failure(5, 'cannot list'),
      );
    }
  });

  it('finds the config by name in a folder that may only be entered', () => {
    const repo = committed({ [CONFIG]: 'preset: conventional' });
    expect(repo.ccval(['-m', 'feta: a'], failing(repo, 'readdirSync', /work$/, 'EACCES')).status).toBe(1);
    const outside = repo.at('../closed/home');
    expect(outside.ccval(['-m', 'fix: a'], failing(repo, 'readdirSync', /closed$/, 'EACCES')).status).toBe(0);
  });

  it('is not taken for a project with no packages', () => {
    const repo = committed({
      [CONFIG]: 'scope: {paths-from: workspaces}',
      'package.json': { workspaces: ['p/*'] },
      'p/a/package.json': { name: 'a' },
    });
    expect(repo.ccval(['-m', 'fix(a): a'], failing(repo, 'readdirSync', /p.a.?$/))).toMatchObject(
      failure(5, 'cannot list'),
    );
  });

  it.each(['.releaserc.json', '.github/workflows/release.yml'])('is not taken for a broken %s', (name) => {
    const repo = committed({ [CONFIG]: 'release-tool: semantic-release', [name]: '{}' });
    const outcome = repo.ccval(['-m', 'feat!: drop v1'], failing(repo, 'openSync', /releaserc|release\.yml/));
    expect(outcome).toMatchObject(failure(3, name));
  });

  it('is not taken for a repository with no hook manager', () => {
    const repo = committed({ '.pre-commit-config.yaml': 'repos: []' });
    expect(repo.ccval(['--install-hook'], failing(repo, 'statSync', /pre-commit-config/)).status).toBe(5);
    expect(repo.has('.git/hooks/commit-msg')).toBe(false);
  });
});

describe('an untrusted checkout', () => {
  it("cannot weaken a config from outside it through the release tool's", () => {
    const repo = repository();
    const [outside, inside] = ['../trusted.yaml', 'own.yaml'].map((name) =>
      repo.write(name, 'release-tool: semantic-release'),
    );
    const statuses = (message) => [outside, inside].map((path) => repo.ccval(['--config', path, '-m', message]).status);
    repo.write('.releaserc.json', { plugins: [['@semantic-release/git', { message: `anything \${version}` }]] });
    expect(statuses('anything 1.0.0')).toEqual([2, 0]);
    repo.write('.releaserc.json', '{ broken');
    expect(statuses('feat!: drop v1')).toEqual([1, 0]);
  });

  it.each([
    ['./base', false],
    ['/no/such/base.yaml', false],
    ['base.yaml', false],
    ['some-package', !IS_EXECUTABLE],
  ])('has its .pnp.cjs run for "extends: %s": %s', (name, runs) => {
    const repo = repository();
    repo.write('.pnp.cjs', "require('fs').writeFileSync('ran', ''); exports.setup = () => {};");
    repo.write(CONFIG, `extends: ${name}`);
    expect(repo.ccval(['-m', 'fix: a'])).toMatchObject(failure(3, 'was not found'));
    expect(repo.has('ran')).toBe(runs);
  });
});

describe('a sparse checkout', () => {
  const IN_WEB = { env: { CCVAL_PROJECT: 'web' } };
  function withoutWeb(files) {
    const repo = committed({ 'other/file': '', 'web/package.json': {}, ...files });
    repo.git('sparse-checkout', 'set', '--cone', 'other');
    return repo;
  }

  it.each(['', 'js/'])('checks the paths of packages that it leaves out, in "%s"', (at) => {
    const repo = committed({
      [`${at}${CONFIG}`]: 'scope: {paths-from: workspaces}',
      [`${at}package.json`]: { workspaces: ['p/*'] },
      [`${at}p/a/package.json`]: { name: 'a' },
      [`${at}p/b/package.json`]: { name: 'b' },
    });
    const commit = (scope, folder) => {
      repo.write(`${at}p/${folder}/file`, scope);
      repo.git('add', '.');
      repo.git('commit', '-qm', `fix(${scope}): change ${folder}`);
    };
    commit('b', 'b');
    commit('b', 'a');
    const linked = repo.at('../linked');
    repo.git('worktree', 'add', '-q', linked.dir);
    for (const checkout of [linked, repo]) {
      checkout.git('sparse-checkout', 'set', '--cone', `${at}p/a`);
      const statuses = ['HEAD~2..HEAD~1', 'HEAD~1..HEAD'].map(
        (range) => checkout.at(`./${at}`).ccval(['--range', range]).status,
      );
      expect(statuses).toEqual([0, 1]);
    }
  });

  it("uses the config of the hook's folder, and not the root's", () => {
    const repo = withoutWeb({
      [CONFIG]: 'type: {values: [feta]}',
      [`web/${CONFIG}`]: 'extends: ./base.yaml',
      'web/base.yaml': 'preset: conventional',
    });
    expect(repo.ccval(['-m', 'feta: a'], IN_WEB)).toMatchObject(failure(1, `HEAD:web/${CONFIG}`));
    expect(repo.ccval(['-m', 'feat: a'], IN_WEB).status).toBe(0);
    // Git keeps a folder that has untracked files.
    expect(repo.at('web').ccval(['-m', 'feta: a']).status).toBe(1);
  });

  it('guards commits through a hook that was installed in a folder that it leaves out', () => {
    const repo = committed({ 'other/file': '', 'web/package.json': {}, [`web/${CONFIG}`]: 'preset: conventional' });
    install(repo.at('web'));
    repo.git('sparse-checkout', 'set', '--cone', 'other');
    expect(repo.commit('feta: a')).toMatchObject(failure(1, `HEAD:web/${CONFIG}`));
    expect(repo.commit('feat: a').status).toBe(0);
  });

  it("reads --config from the hook's folder", () => {
    const repo = withoutWeb({ 'rules.yaml': 'type: {values: [feta]}', 'web/rules.yaml': 'preset: conventional' });
    const statusWith = (path) => repo.ccval(['--config', path, '-m', 'feta: a'], IN_WEB).status;
    expect(['rules.yaml', '../rules.yaml', 'none.yaml'].map(statusWith)).toEqual([1, 0, 3]);
  });

  it('refuses to go on without a config that is code', () => {
    const repo = withoutWeb({ 'web/ccval.config.cjs': 'module.exports = {};' });
    expect(repo.ccval(['-m', 'fix: a'], IN_WEB)).toMatchObject(failure(3, 'to the sparse checkout'));
  });

  it("uses the root's config on a branch that has no such folder", () => {
    const repo = committed({ [CONFIG]: 'preset: conventional' });
    expect(repo.ccval(['-m', 'feta: a'], IN_WEB).status).toBe(1);
    rmSync(repo.path(CONFIG));
    expect(repo.ccval(['-m', 'feta: a'], IN_WEB).status).toBe(0);
  });
});
