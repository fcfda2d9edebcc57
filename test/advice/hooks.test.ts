import { chmodSync, copyFileSync, rmSync, symlinkSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { expect, inject, test } from 'vitest';
import { describeAdvice, obey, ownCall, printed } from '../helpers/advice';
import { npmOnly } from '../helpers/npm-only';
import { addPrintedScript, lend, NPM } from '../helpers/project';
import { CLI, expectGuarded, install, ROOT, repository } from '../helpers/sandbox';
import { needs } from '../helpers/system';

const CCVAL = ownCall();

const inGitFolder = (repo, name) => join(repo.path(repo.git('rev-parse', '--git-common-dir')), name);
const statusOf = (repo, ...flags) => repo.ccval(['--hook-status', ...flags]);
const push = (repo) => repo.run('git', ['push', repo.git('remote'), 'HEAD:refs/heads/new']).status;

function withCcvalOnPath(repo) {
  needs('links');
  symlinkSync(CLI, repo.at(`${repo.top}/bin`).path('ccval'));
  repo.env.PATH = `${repo.top}/bin${delimiter}${repo.env.PATH}`;
}

/** Returns the hint. */
function switchOff(repo, ...places) {
  for (const place of places) repo.git('config', ...place, 'core.hooksPath', '/dev/null');
  const { status, stderr } = repo.ccval(['--install-hook']);
  expect(status).toBe(6);
  return stderr;
}

/** Writes a hook that ccval cannot tell about, and runs the trial that the status prints. Returns how the trial ended. */
function tryUnclearHook(repo, hook, condition) {
  const [call, flags] = hook === 'pre-push' ? ['--pre-push -- "$@"', ['--pre-push-only']] : ['"$1"', []];
  repo.write(inGitFolder(repo, `hooks/${hook}`), `#!/bin/sh\nif ${condition}; then node '${CLI}' ${call}; fi\n`, 0o755);
  const { status, stderr } = statusOf(repo, ...flags);
  expect([status, stderr]).toEqual([1, expect.stringContaining('cannot tell')]);
  const [command] = printed(stderr, ownCall(/.* --try/));
  return repo.run('sh', ['-c', command]);
}

describeAdvice({
  tryHook(repo) {
    repo.git('add', repo.write('staged', 'work'));
    const state = () => [repo.git('rev-parse', 'HEAD'), repo.git('status', '--short'), repo.git('for-each-ref')];
    const before = state();
    for (const hook of ['commit-msg', 'pre-push']) {
      expect(tryUnclearHook(repo, hook, 'true')).toMatchObject({
        status: 0,
        stderr: expect.stringContaining('ccval refused'),
      });
      expect(tryUnclearHook(repo, hook, 'false')).toMatchObject({
        status: 1,
        stderr: expect.stringContaining('ccval stops no bad message'),
      });
      expect(state()).toEqual(before);
    }
  },
  addAsExecutable(repo) {
    repo.git('config', 'core.fileMode', 'false');
    repo.git('config', 'core.hooksPath', 'our hooks');
    obey(repo, install(repo), /git add /);
    expect(repo.ccval(['hook', 'status']).stderr).not.toContain('--chmod');
    repo.store('build: add the hook');
    const clone = repo.clone('teammate', '--config', 'core.hooksPath=our hooks');
    clone.addPackage();
    expectGuarded(clone);
  },
  installScript(repo) {
    copyFileSync(inject('packed').tarball, repo.path('ccval.tgz'));
    repo.write('package.json', { name: 'app', scripts: { prepare: 'echo built > built' } });
    repo.must('npm', ['install', '--save-dev', './ccval.tgz'], NPM);
    addPrintedScript(repo, install(repo, '--fix'));
    repo.git('add', 'ccval.tgz', 'package.json', 'package-lock.json');
    repo.store('build: add ccval');
    const clone = repo.clone('teammate');
    clone.must('npm', ['ci', '--omit=dev'], NPM);
    expect(clone.read('built')).toBe('built\n');
    clone.must('npm', ['ci'], NPM);
    expectGuarded(clone);
    expect(clone.commit('fix:x').status).toBe(0);
  },
  installHooks(repo) {
    obey(repo, statusOf(repo, '--pre-push-only').stderr, CCVAL);
    expect([repo.commit('just words').status, push(repo)]).toEqual([0, 1]);

    // What it prints keeps the hook's flags.
    install(repo, '--fix', '--preset', 'strict');
    rmSync(inGitFolder(repo, 'ccval'), { recursive: true });
    obey(repo.at('below'), statusOf(repo.at('below')).stderr.replace('in .., run "', '"cd .. && '), /cd /);
    expect([repo.commit('fix:x').status, repo.commit('wip: x').status]).toEqual([0, 1]);

    // The hook itself names no command, since the person may have no ccval. It takes the one that they install.
    rmSync(inGitFolder(repo, 'ccval'), { recursive: true });
    expect(repo.commit('fix: x')).toMatchObject({
      status: 1,
      stderr: expect.stringMatching(/Install ccval .* on your PATH/),
    });
    withCcvalOnPath(repo);
    expect([repo.commit('fix:x').status, repo.commit('wip: x').status]).toEqual([0, 1]);
  },

  uninstallHooks(repo) {
    const hook = repo.write(inGitFolder(repo, 'hooks/commit-msg'), '#!/usr/bin/env node\n', 0o755);
    install(repo);
    rmSync(inGitFolder(repo, 'hooks.before-ccval'), { recursive: true });
    obey(repo, repo.ccval(['--install-hook']).stderr, CCVAL);
    expect(repo.has(hook)).toBe(false);

    install(repo, '--preset', 'strict');
    const commands = printed(install(repo, '--pre-push-only'), CCVAL);
    repo.must('sh', ['-c', commands.join(' && ')]);
    expect([repo.commit('wip: x').status, push(repo)]).toEqual([0, 1]);
  },

  uninstallWithSavedCopy(repo) {
    npmOnly('the saved copy');
    repo.addPackage();
    install(repo);
    rmSync(repo.path('node_modules'), { recursive: true });
    expect(repo.commit('just words').stderr).not.toContain('uninstall');
    obey(repo, repo.commit('fix: x').stderr, ownCall(/.*--uninstall-hook/));
    expect(repo.commit('just words').status).toBe(0);
  },

  translateCommitlint(repo) {
    rmSync(repo.path('conventional-commits.yaml'));
    repo.write('.commitlintrc.json', { rules: { 'type-enum': [2, 'always', ['fix']] } });
    obey(repo, install(repo), CCVAL);
    expect([repo.commit('fix: x').status, repo.commit('feat: x').status]).toEqual([0, 1]);
  },

  installPackages(repo) {
    repo.write('package.json', { devDependencies: { ccval: `file:${inject('packed').tarball}` } });
    install(repo, '--fix');
    rmSync(inGitFolder(repo, 'ccval'), { recursive: true });
    obey(repo, repo.commit('fix: x').stderr, /npm /, NPM);
    expectGuarded(repo);
    expect(repo.commit('fix:x').status).toBe(0);
  },

  makeExecutable(repo) {
    needs('modes');
    install(repo);
    chmodSync(inGitFolder(repo, 'hooks/commit-msg'), 0o644);
    obey(repo.at('a b'), statusOf(repo.at('a b')).stderr, /chmod /);
    expectGuarded(repo);
  },

  unsetHooksPath(repo) {
    repo.git('config', 'extensions.worktreeConfig', 'true');
    repo.git('config', 'include.path', repo.path('../more config'));
    for (const place of [['--local'], ['--worktree'], ['--file', repo.path('../more config')]]) {
      obey(repo.at('below'), switchOff(repo.at('below'), place), /git config .*--unset/);
      install(repo);
    }
    expectGuarded(repo);
  },

  overrideHooksPath(repo) {
    for (const place of [['--global'], ['--local']]) {
      obey(repo, switchOff(repo, place), /git config /);
      install(repo);
      expectGuarded(repo);
    }
    expect(repo.git('config', '--global', 'core.hooksPath')).toBe('/dev/null');
  },

  activateHusky(repo) {
    needs('links');
    repo.write('package.json', { devDependencies: { husky: '9' } });
    repo.write('.husky/pre-commit', 'true\n');
    lend(repo, 'husky');
    symlinkSync(join(ROOT, 'node_modules/husky/bin.js'), repo.at('node_modules/.bin').path('husky'));
    obey(repo, install(repo), /npx /, NPM);
    expectGuarded(repo);
  },

  sharedHookLines(repo) {
    needs('links');
    npmOnly('the lines run node_modules/.bin/ccval');
    repo.write('package.json', {});
    const shared = repo.at(`${repo.top}/shared hooks`);
    rmSync(inGitFolder(repo, 'hooks'), { recursive: true });
    symlinkSync(shared.dir, inGitFolder(repo, 'hooks'));
    const linesOf = (hint) => hint.split(':\n')[1].replace(/^ +/gm, '');

    const { stderr } = repo.ccval(['--install-hook']);
    shared.write('commit-msg', linesOf(stderr));
    obey(repo, stderr, /chmod /);
    shared.write('pre-push', '#!/bin/sh\ncat > seen\n', 0o755);
    const line = linesOf(repo.ccval(['--install-hook', '--pre-push-only']).stderr);
    shared.write('pre-push', `#!/bin/sh\n${line}cat > seen\n`);
    expect(repo.commit('fix: x').status).toBe(0);

    symlinkSync(repo.addPackage(), repo.at('node_modules/.bin').path('ccval'));
    expectGuarded(repo);
    expect([push(repo), statusOf(repo, '--pre-push').status]).toEqual([0, 0]);
    expect(repo.read('seen')).toMatch(/^HEAD \w+ refs\/heads\/new 0+\n$/);
    repo.store('just words');
    expect(push(repo)).toBe(1);
  },
});

test('no command is printed for a core.hooksPath that no file sets', () => {
  const env = { GIT_CONFIG_COUNT: '1', GIT_CONFIG_KEY_0: 'core.hooksPath', GIT_CONFIG_VALUE_0: '/dev/null' };
  const { status, stderr } = repository().ccval(['--install-hook'], { env });
  expect([status, printed(stderr, /git /)]).toEqual([6, []]);
});
