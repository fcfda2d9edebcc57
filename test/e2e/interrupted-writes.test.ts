// Commands that change files: run twice at once, killed, and on a full disk.

import { readdirSync, symlinkSync, utimesSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { spawn } from '../helpers/child';
import { expectGuarded, hookedRepository, install, repository, snapshot } from '../helpers/sandbox';
import { needs } from '../helpers/system';

const HOOK = '.git/hooks/commit-msg';
const OWN_HOOK = `#!${process.execPath}\n// my own check\n`;

const preloading = (repo, code) => ({
  env: { NODE_OPTIONS: `--require ${repo.write(join(repo.top, 'preload.cjs'), `const fs = require('fs');\n${code}`)}` },
});

/** The disk fills up halfway through the first file whose path matches. */
const fullAt = (repo, pattern) =>
  preloading(
    repo,
    `const write = fs.writeFileSync;
    fs.writeFileSync = (path, content, ...rest) => {
      if (!${pattern}.test(path)) return write(path, content, ...rest);
      write(path, content.slice(0, content.length / 2), ...rest);
      throw Object.assign(new Error('no space'), { code: 'ENOSPC', syscall: 'write' });
    };`,
  );

/** Each run waits before it changes a file, so that the others have read the same state by then. */
function atOnce(repo, ...commands) {
  const { env } = preloading(
    repo,
    `for (const name of ['renameSync', 'linkSync', 'symlinkSync']) {
      const real = fs[name];
      fs[name] = (from, to) => {
        if (!to.includes('runtime')) Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 150);
        return real(from, to);
      };
    }`,
  );
  const options = { cwd: repo.dir, env: { ...repo.env, ...env }, stdio: 'ignore' };
  return Promise.all(
    commands
      .map((args) => [...repo.command, ...args])
      .map(([program, ...args]) => new Promise((done) => spawn(program, args, options).on('close', done))),
  );
}

function commitlintProject() {
  const repo = repository();
  repo.addPackage();
  repo.write('.gitignore', 'node_modules\n');
  repo.write('.commitlintrc.json', { rules: { 'type-enum': [2, 'always', ['fix']] } });
  repo.write('package.json', { scripts: { lint: 'commitlint --from main' }, devDependencies: { ccval: '*' } });
  repo.git('add', '.');
  repo.git('commit', '-qm', 'fix: start');
  repo.write(HOOK, '#!/bin/sh\nnpx --no -- commitlint --edit "$1"\n', 0o755);
  return repo;
}

describe('several runs at once', () => {
  it.each(['a program', 'a link'])('keep a hook that is %s', async (kind) => {
    needs('links');
    const repo = repository();
    if (kind === 'a link') symlinkSync(repo.write('check', OWN_HOOK, 0o755), repo.path(HOOK));
    else repo.write(HOOK, OWN_HOOK, 0o755);
    const before = snapshot(repo.path('.git/hooks'));

    expect(await atOnce(repo, ...Array(3).fill(['--install-hook']))).toEqual([0, 0, 0]);
    expect(repo.read('.git/hooks.before-ccval/commit-msg')).toBe(OWN_HOOK);
    expectGuarded(repo);
    expect(await atOnce(repo, ['--uninstall-hook'], ['--install-hook'], ['--uninstall-hook'])).toEqual([0, 0, 0]);
    expect(await atOnce(repo, ['--uninstall-hook'], ['--uninstall-hook'])).toEqual([0, 0]);
    expect(snapshot(repo.path('.git/hooks'))).toEqual(before);
    expect(readdirSync(repo.path('.git')).filter((name) => name.includes('ccval-'))).toEqual([]);
  });

  it('write one config', async () => {
    const repo = repository();
    expect((await atOnce(repo, ['--init'], ['--init'])).filter((status) => status === 0)).toHaveLength(1);
    expect(readdirSync(repo.dir).sort()).toEqual(['.git', 'conventional-commits.yaml']);
    expect(repo.ccval(['-m', 'feta: x']).status).toBe(1);
  });

  it('keep the old text of a switched hook', async () => {
    const repo = commitlintProject();
    const before = repo.read(HOOK);
    repo.ccval(['--init']);
    expect(await atOnce(repo, ['--init', '--switch'], ['--init', '--switch'])).toEqual([0, 0]);
    expect(readdirSync(repo.path('.git/ccval/before-switch/hooks'))).toEqual(['commit-msg']);
    expect(repo.read('.git/ccval/before-switch/hooks/commit-msg')).toBe(before);
  });

  it('fix a file once', async () => {
    const repo = repository();
    repo.write('message', 'fix:a\n');
    expect(await atOnce(repo, ...Array(3).fill(['--fix', '--file', 'message']))).toEqual([0, 0, 0]);
    expect(repo.read('message')).toBe('fix: a\n');
  });

  it('do not fix a file that was edited since it was read', () => {
    const repo = repository();
    repo.write('message', 'fix:a\n');
    const edit = `const stat = fs.statSync;
      fs.statSync = (path, options) => {
        if (path === 'message' && !options) fs.writeFileSync(path, 'feat: newer words\\n');
        return stat(path, options);
      };`;
    const outcome = repo.ccval(['--fix', '--file', 'message'], preloading(repo, edit));
    expect(outcome).toMatchObject({ status: 5, stderr: expect.stringContaining('changed while it was being fixed') });
    expect(repo.read('message')).toBe('feat: newer words\n');
  });
});

describe('the lock', () => {
  const locksIn = (repo) => readdirSync(repo.path('.git')).filter((name) => name.startsWith('ccval-lock'));

  it('is taken over from a run that was killed', () => {
    needs('signals');
    const repo = repository();
    repo.write(HOOK, OWN_HOOK, 0o755);
    const kill = `const rename = fs.renameSync;
      fs.renameSync = (from, to) => to.endsWith('commit-msg') ? process.kill(process.pid, 'SIGKILL') : rename(from, to);`;
    repo.ccval(['--install-hook'], preloading(repo, kill));
    expect(locksIn(repo)).toHaveLength(1);
    install(repo);
    expect(locksIn(repo)).toEqual([]);
    expect(repo.read('.git/hooks.before-ccval/commit-msg')).toBe(OWN_HOOK);
    expectGuarded(repo);
  });

  it('is taken over from another machine once it is old', () => {
    const repo = repository();
    utimesSync(repo.write('.git/ccval-lock-1-abc@elsewhere', ''), 1, 1);
    install(repo);
    expect(locksIn(repo)).toEqual([]);
  });
});

describe('on a full disk', () => {
  const expectFull = (outcome) =>
    expect(outcome).toMatchObject({ status: 5, stderr: expect.stringContaining('the disk is full') });

  it('--init leaves no config', () => {
    needs('signals');
    const repo = repository();
    expect(repo.run('sh', ['-c', 'trap "" XFSZ; ulimit -f 0; exec "$@"', 'sh', ...repo.command, '--init']).status).toBe(
      5,
    );
    expectFull(repo.ccval(['--init'], fullAt(repo, /conventional-commits/)));
    expect(readdirSync(repo.dir)).toEqual(['.git']);
  });

  it.each([/ccval-lock/, /runtime.LICENSE/, /before-ccval.commit-msg/, /hooks.commit-msg/])(
    "--install-hook leaves the user's hook as it was, failing at %s",
    (pattern) => {
      const repo = repository();
      repo.write(HOOK, OWN_HOOK, 0o755);
      const before = snapshot(repo.path('.git/hooks'));
      expectFull(repo.ccval(['--install-hook'], fullAt(repo, pattern)));
      expect(snapshot(repo.path('.git/hooks'))).toEqual(before);
      expect(repo.has('.git/hooks.before-ccval/commit-msg')).toBe(false);
      install(repo);
      expectGuarded(repo);
    },
  );

  it('an upgrade leaves the saved copy at one version', () => {
    const repo = hookedRepository();
    for (const name of ['dist/launch.js', 'LICENSE']) repo.write(`.git/ccval/runtime/${name}`, 'older');
    const before = snapshot(repo.path('.git/ccval'));
    expectFull(repo.ccval(['--install-hook'], fullAt(repo, /LICENSE/)));
    expect(snapshot(repo.path('.git/ccval'))).toEqual(before);
  });

  it('--uninstall-hook leaves the hook whole', () => {
    const repo = repository();
    repo.write(HOOK, '#!/bin/sh\necho mine\n', 0o755);
    install(repo);
    const before = snapshot(repo.path('.git'));
    expectFull(repo.ccval(['--uninstall-hook'], fullAt(repo, /commit-msg/)));
    expect(snapshot(repo.path('.git'))).toEqual(before);
  });

  it.each([/package\.json/, /\.git.hooks.commit-msg/])('--switch changes no call, failing at %s', (pattern) => {
    const repo = commitlintProject();
    const before = [repo.read(HOOK), repo.read('package.json')];
    expectFull(repo.ccval(['--init', '--switch'], fullAt(repo, pattern)));
    expect([repo.read(HOOK), repo.read('package.json')]).toEqual(before);
  });

  it('--fix leaves the message', () => {
    const repo = repository();
    repo.write('message', 'fix:a\n');
    const before = snapshot(repo.dir);
    expectFull(repo.ccval(['--fix', '--file', 'message'], fullAt(repo, /message/)));
    expect(snapshot(repo.dir)).toEqual(before);
  });

  it('a refused commit leaves no half of a draft, and says where the message is', () => {
    const repo = hookedRepository();
    expect(repo.commit('just words', fullAt(repo, /drafts/)).stderr).toMatch(/could not be saved.*COMMIT_EDITMSG/);
    expect(readdirSync(repo.path('.git/ccval/drafts'))).toEqual([]);
  });
});
