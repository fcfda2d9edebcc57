// A commit passes only because the rules ran and found nothing.
import { describe, expect, test } from 'vitest';
import { install, repository } from '../helpers/sandbox';
import { needs } from '../helpers/system';
import { variants } from '../helpers/via';

/** Counts each read of a file or a folder, and fails the one that FAIL_AT numbers. Node's own loading is counted too. */
const FAILING_READS = `const fs = require('fs');
const log = fs.openSync(process.env.CALL_LOG, 'a');
let count = 0, depth = 0;
for (const name of ['openSync', 'readSync', 'readFileSync', 'readdirSync', 'statSync', 'lstatSync', 'realpathSync', 'existsSync']) {
  const real = fs[name];
  fs[name] = Object.assign((...args) => {
    if (depth === 0 && !/dist.[\\w-]+\\.js/.test(args[0])) {
      fs.writeSync(log, name + ' ' + args[0] + '\\n');
      if (++count === Number(process.env.FAIL_AT)) {
        if (name === 'existsSync') return false;
        throw Object.assign(new Error('EIO: i/o error'), { code: 'EIO', errno: -5, syscall: name });
      }
    }
    depth++;
    try { return real(...args); } finally { depth--; }
  }, real);
}`;

/** The same for git, whether the hook's shell or ccval starts it. */
const failingGit = (real) => `#!/bin/sh
echo "$*" >> "$CALL_LOG"
[ "$(grep -c '' "$CALL_LOG")" != "$FAIL_AT" ] || { echo 'fatal: the disk is failing' >&2; exit 128; }
exec '${real}' "$@"
`;

function commitFiles(repo, files) {
  for (const [name, text] of Object.entries(files)) repo.write(name, text);
  repo.git('add', ...Object.keys(files));
  repo.git('commit', '--quiet', '--no-verify', '-m', 'chore: start');
}

/** Each gives a message that is well formed, and that only its whole set-up refuses. */
const SET_UPS = {
  'a config that extends another': (repo) => {
    commitFiles(repo, { '.config/ccvalrc.yaml': 'extends: ../base.json', 'base.json': { preset: 'conventional' } });
    return 'feta: add export';
  },
  "a config in package.json, and git's comment character": (repo) => {
    commitFiles(repo, { 'package.json': { ccval: { body: { required: true } } } });
    repo.git('config', 'core.commentChar', 'X');
    repo.git('config', 'commit.cleanup', 'strip');
    return 'fix: a\n\nX This is a comment.';
  },
  'the paths of workspaces': (repo) => {
    commitFiles(repo, {
      'conventional-commits.yaml': 'scope: {paths-from: workspaces}',
      'package.json': { workspaces: ['p/*'] },
      'p/a/package.json': { name: 'a' },
      'p/b/package.json': { name: 'b' },
    });
    repo.write('p/b/file', '');
    repo.git('add', 'p/b/file');
    return 'fix(a): change b';
  },
  "the release tool's config": (repo) => {
    commitFiles(repo, {
      'conventional-commits.yaml': 'release-tool: semantic-release/conventionalcommits',
      '.releaserc.json': { preset: 'angular' },
    });
    return 'feat!: drop v1';
  },
  'a config that is not checked out': (repo) => {
    commitFiles(repo, { 'web/conventional-commits.yaml': 'preset: conventional', 'other/file': '' });
    install(repo.at('web'));
    repo.git('sparse-checkout', 'set', 'other');
    return 'feta: add export';
  },
};

describe.each(variants(Object.keys(SET_UPS), 2))('with %s, a bad message never passes', (name) => {
  function failEachCall(environmentFor) {
    const repo = repository();
    repo.write('web/package.json', {});
    install(repo);
    const message = SET_UPS[name](repo);
    const env = environmentFor(repo);
    const attempt = (at) => {
      const log = repo.write('../calls', '');
      const { status, stderr } = repo.commit(message, { env: { ...env, CALL_LOG: log, FAIL_AT: `${at}` } });
      return { status, stderr, calls: repo.read(log).split('\n').filter(Boolean) };
    };
    const { status, stderr, calls } = attempt(0);
    expect([status, calls.length > 0], stderr).toEqual([1, true]);
    for (const [index, call] of calls.entries()) {
      const failed = attempt(index + 1);
      expect(failed.status, `call ${index + 1} failed: ${call}\n${failed.stderr}`).toBe(1);
      expect(failed.stderr, call).not.toContain('internal error');
    }
  }

  test('when a read fails', () => {
    failEachCall((repo) => ({ NODE_OPTIONS: `--require ${repo.write('../reads.cjs', FAILING_READS)}` }));
  });

  test('when a call of git fails', () => {
    failEachCall((repo) => {
      // Git puts this folder first on a hook's PATH.
      repo.write('../programs/git', failingGit(repo.must('sh', ['-c', 'command -v git'])), 0o755);
      repo.git('config', 'maintenance.auto', 'false');
      return { GIT_EXEC_PATH: repo.path('../programs') };
    });
  });
});

test('a config in a pipe is read once', () => {
  // On Linux, /dev/fd is a link into /proc.
  needs('proc');
  const repo = repository();
  const line = `${repo.line} --config <(echo 'preset: conventional') "$1"`;
  repo.write('.git/hooks/commit-msg', `#!/usr/bin/env bash\n${line}\n`, 0o755);
  expect(['feta: a', 'feat: a'].map((message) => repo.commit(message).status)).toEqual([1, 0]);
});

test('a JavaScript config runs once, whatever the verdict', () => {
  const repo = repository();
  install(repo);
  repo.write(
    'ccval.config.cjs',
    "require('fs').appendFileSync('runs', '.'); module.exports = { preset: 'conventional' };",
  );
  expect(['feta: a', 'feat: a'].map((message) => repo.commit(message).status)).toEqual([1, 0]);
  expect(repo.read('runs')).toBe('..');
});

test('GIT_CONFIG, which git commit does not read, changes no verdict', () => {
  const repo = repository();
  install(repo);
  repo.git('config', 'core.commentChar', ';');
  const { env } = repo.editor('feat: a\n; a comment\n', { replace: true });
  const options = { env: { ...env, GIT_CONFIG: repo.write('../other', '') } };
  expect(repo.run('git', ['commit', '--allow-empty'], options)).toMatchObject({ status: 0, stderr: '' });
});

test.each(['ISO-8859-1', 'windows-1251', 'EUC-JP'])('UTF-8 typed under %s gets the verdict of history', (encoding) => {
  const repo = repository();
  install(repo);
  repo.write('conventional-commits.yaml', 'header: {max-length: 10}');
  repo.git('config', 'i18n.commitEncoding', encoding);
  for (const message of ['fix: größe', 'fix: Éa', 'fix: 日本語']) {
    const passes = repo.commit(message).status === 0;
    repo.git('commit', '--allow-empty', '--no-verify', '-m', message);
    expect(repo.ccval(['--range', 'HEAD']).status === 0, message).toBe(passes);
  }
});
