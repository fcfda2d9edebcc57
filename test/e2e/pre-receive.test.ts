import { rmSync, symlinkSync } from 'node:fs';
import { delimiter } from 'node:path';
import { expect, test } from 'vitest';
import { codeBlocks } from '../helpers/markdown';
import { HAS_GIT_3_DEFAULTS, repository } from '../helpers/sandbox';
import { needs } from '../helpers/system';

const CONFIG = 'conventional-commits.yaml';
const STRICT = { [CONFIG]: 'preset: conventional' };

function commitFiles(repo, message, files) {
  for (const [name, text] of Object.entries(files)) repo.write(name, text);
  repo.git('add', '--all');
  return repo.store(message);
}

/** A bare repository with the docs' hook. `files` are on its main, with a bad commit from before the hook. */
function serve(files, head = 'main') {
  const work = repository();
  const server = work.at('../server.git');
  server.git('init', '--quiet', '--bare', `--initial-branch=${head}`);
  // Git 3.0 uses a bare repository only if it is named, as it is for a hook.
  if (HAS_GIT_3_DEFAULTS) server.env.GIT_DIR = '.';
  work.git('remote', 'add', 'origin', server.dir);
  if (files) {
    commitFiles(work, 'from before the hook', typeof files === 'function' ? files(work) : files);
    work.git('push', '--quiet', 'origin', 'main');
  }
  server.write('hooks/pre-receive', codeBlocks('docs/reference/server.md', 'sh')[0], 0o755);
  work.write('../bin/ccval', `#!/bin/sh\nexec ${work.line} "$@"\n`, 0o755);
  const env = { PATH: work.path('../bin') + delimiter + work.env.PATH };
  const push = (...args) => work.run('git', ['push', 'origin', ...args], { env });
  return { work, server, push };
}

const saying = (status, text) => ({ status, stderr: expect.stringContaining(text) });

test('a new branch, a forced push and a deletion', () => {
  const { work, push } = serve(STRICT);
  work.store('fix: a');
  expect(push('HEAD:refs/heads/topic')).toMatchObject(saying(0, `using the config main:${CONFIG}`));
  work.store('feta: b', 'fix: c');
  const refused = push('HEAD:refs/heads/other');
  expect(refused).toMatchObject(saying(1, 'unknown type "feta"'));
  expect(refused.stderr).not.toMatch(/--reword|rebase/);

  work.git('reset', '--quiet', '--hard', 'origin/main');
  work.store('feta: a');
  expect(push('--force', 'HEAD:topic')).toMatchObject(saying(1, 'unknown type'));
  work.git('commit', '--amend', '--allow-empty', '-m', 'feat: a');
  expect(push('--force', 'HEAD:topic')).toMatchObject(saying(0, 'forced update'));
  expect(push(':topic')).toMatchObject(saying(0, '[deleted]'));
});

test('several refs stand or fall together', () => {
  const { work, server, push } = serve(STRICT);
  const [good, bad] = [work.store('fix: a'), work.store('feta: b')];
  expect(push(`${good}:refs/heads/a`, `${bad}:refs/heads/b`, `${good}:main`)).toMatchObject(saying(1, '2 commits'));
  expect(server.git('branch')).toBe('* main');
  expect(push(`${good}:refs/heads/a`, `${good}:refs/heads/b`).status).toBe(0);
  expect(push(':a', `${bad}:b`)).toMatchObject(saying(1, 'unknown type'));
});

test('tags are checked for the commits that they bring, and other refs exclude none', () => {
  const { work, push } = serve(STRICT);
  work.git('tag', '-m', 'words', 'v1');
  work.git('tag', 'blob', `HEAD:${CONFIG}`);
  work.git('notes', 'add', '-m', 'words');
  for (const ref of ['v1', 'blob', 'refs/notes/commits']) expect(push(ref).status).toBe(0);
  work.store('feta: a');
  work.git('tag', '-m', 'words', 'v2');
  expect(push('HEAD:refs/other/a').status).toBe(0);
  for (const ref of ['v2', 'main']) expect(push(ref)).toMatchObject(saying(1, 'unknown type'));
});

test('the first push meets the grammar, and the next the config, though HEAD names no branch', () => {
  const { work, push } = serve(undefined, 'master');
  commitFiles(work, 'just words', STRICT);
  expect(push('main')).toMatchObject(saying(1, 'parse error'));
  work.git('commit', '--amend', '-m', 'feta: a');
  expect(push('main')).toMatchObject(saying(0, 'only the grammar is checked'));
  work.store('feta: b');
  expect(push('main')).toMatchObject(saying(1, 'unknown type'));
});

test('a push cannot weaken the config that checks it', () => {
  const { work, push } = serve(STRICT, 'main');
  const weak = commitFiles(work, 'feta: a', { [CONFIG]: 'grammar: spec' });
  expect(push('main')).toMatchObject(saying(1, 'unknown type'));
  expect(push(`${weak}:refs/replace/${work.git('rev-parse', 'origin/main')}`).status).toBe(0);
  expect(push('main')).toMatchObject(saying(1, 'unknown type'));
});

test('extends, links and workspaces are read from the branch', () => {
  needs('links');
  const { work, server } = serve((repo) => {
    symlinkSync('tools/deep', repo.path('.config'));
    return {
      'tools/deep/ccvalrc.json': { extends: ['../base.toml', '../more'] },
      'tools/base.toml': 'preset = "conventional"',
      'tools/more.json': { scope: { 'values-from': 'workspaces', 'paths-from': 'workspaces' } },
      'package.json': { workspaces: ['./packages/*/', 'apps/**', '!packages/old'] },
      'packages/a/package.json': { name: '@org/größe' },
      'packages/old/package.json': { name: 'old' },
      'apps/deep/web/package.json': {},
      'apps/node_modules/dep/package.json': { name: 'dep' },
    };
  });
  const { stdout, stderr } = server.ccval(['--print-config']);
  expect(stdout).toBe(work.ccval(['--print-config']).stdout);
  expect(JSON.parse(stdout).scope.values).toEqual(['web', 'größe', '@org/größe']);
  expect(stderr).toContain('then main:tools/base.toml, then main:tools/more.json');
});

const SCRIPT = `require('fs').writeFileSync('ran', ''); module.exports = {};`;

test.each([
  [{ 'ccval.config.cjs': SCRIPT }, 'main:ccval.config.cjs is code'],
  [{ [CONFIG]: 'extends: ./base', 'base.js': SCRIPT }, 'main:base.js is code'],
  [{ 'package.json': { ccval: { extends: '@org/config' } } }, '"@org/config", which is not a file'],
  [{ [CONFIG]: 'extends: ../outside.yaml' }, 'which is not a file'],
  [{ [CONFIG]: `extends: ./${CONFIG}` }, 'goes in a circle'],
  [{ [CONFIG]: 'scope: { values-from: workspaces }' }, 'found no workspaces from main'],
  [{ [CONFIG]: 'a: [' }, `main:${CONFIG} is not valid YAML`],
])('%j is an error, until the server has its own config', (files, message) => {
  const { work, server, push } = serve(files);
  work.write('../outside.yaml', 'preset: conventional');
  work.store('fix: a');
  expect(server.ccval(['-m', 'fix: a'])).toMatchObject(saying(3, message));
  expect(push('main')).toMatchObject(saying(1, "the bare repository's own folder"));
  expect(server.has('ran')).toBe(false);
  server.write(CONFIG, STRICT[CONFIG]);
  expect(push('main').status).toBe(0);
});

test('the bare repository may be named in any way, and gets no advice to reword', () => {
  const { work, server } = serve(STRICT);
  rmSync(server.path('hooks/pre-receive'));
  work.store('feta: a');
  work.git('push', '--quiet', 'origin', 'main');
  const [elsewhere, range] = [work.at('../elsewhere'), ['--range', 'main~..main']];
  for (const { status, stderr } of [
    server.ccval(range),
    ...(HAS_GIT_3_DEFAULTS ? [] : [server.at('refs').ccval(range)]),
    elsewhere.ccval([...range, '-r', server.dir]),
    elsewhere.ccval(range, { env: { GIT_DIR: server.dir } }),
  ]) {
    expect([status, stderr]).toEqual([1, expect.not.stringContaining('--reword')]);
  }
  expect(server.ccval([...range, '--no-config']).status).toBe(0);
  expect(elsewhere.ccval([...range, '-r', work.dir]).status).toBe(0);
});

test('with no config, a message in a work tree starts no git', () => {
  const repo = repository();
  repo.write('../bin/git', `#!/bin/sh\n: > '${repo.path('ran')}'\n`, 0o755);
  for (const env of [{}, { GIT_DIR: repo.path('.git'), GIT_INDEX_FILE: repo.path('.git/index') }]) {
    expect(repo.ccval(['-m', 'fix: a'], { env: { ...env, PATH: repo.path('../bin') } }).status).toBe(0);
  }
  expect(repo.has('ran')).toBe(false);
});
