import { chmodSync, rmSync, symlinkSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { colleaguePushes, obey, pushedTopic } from '../helpers/advice';
import { expectGuarded, expectNotRunning, install, snapshot } from '../helpers/sandbox';
import { MODULES, withPeers } from './tools';

/** A repository that has ccval as a package, and the other tools on PATH. */
function withPackage(repo = pushedTopic(), folder = '.') {
  const modules = repo.at(`${folder}/node_modules`);
  symlinkSync(modules.addPackage('ccval'), modules.at('.bin').path('ccval'));
  repo.write('.gitignore', 'node_modules\n');
  return withPeers(repo);
}

const snippetIn = (output) => `${output.split('\n\n')[1].replace(/^ {4}/gm, '')}\n`;

/** Pastes the snippet for one hook where the config has `▸`, and runs the command that is printed with it. */
function follow(repo, file, template, ...flags) {
  const [above, below = ''] = template.split('▸');
  repo.write(file, above + below);
  const output = install(repo, ...flags);
  expect(output).toContain(`Add this to ${file}`);
  repo.git('add', repo.write(file, above + snippetIn(output) + below));
  obey(repo, output, /(?:npx --no-install )?(?:lefthook install|prek install|pre-commit install|simple-git-hooks$)/);
  expect(install(repo, ...flags)).toContain('already has ccval');
  expect(repo.ccval(['--hook-status', ...flags]).status).toBe(0);
  return output;
}

const push = (repo, refspec) => repo.run('git', ['push', repo.git('remote'), refspec]);

/** Also for commits that change no file, on a branch that is not checked out. */
function expectPushesGuarded(repo) {
  const start = repo.git('rev-parse', 'HEAD');
  repo.git('branch', 'good', repo.store('fix: a', 'fixup! fix: a'));
  repo.git('branch', 'bad', repo.store('just words'));
  repo.git('reset', '--soft', start);
  const [good, bad] = [push(repo, 'good'), push(repo, 'bad')];
  expect(good.status, good.stdout + good.stderr).toBe(0);
  expect([bad.status, bad.stdout + bad.stderr]).toEqual([1, expect.stringContaining('parse error')]);
}

/** The commit and --hook-status agree that ccval is off. */
function expectOff(repo, why, options) {
  expect(repo.commit('just words', options).status).toBe(0);
  expectNotRunning(repo, why, options);
}

const THEIR_HOOK = '{ id = "mark", name = "mark", entry = "true", language = "system" }';
const THEIR_REPO = '- repo: local\n  hooks:\n  - {id: mark, name: mark, entry: "true", language: system}\n';

describe.each([
  ['lefthook', 'lefthook.yml', 'colors: false\n'],
  ['pre-commit', '.pre-commit-config.yaml', `files: ^src/\nrepos:\n${THEIR_REPO}`],
  ['prek', 'prek.toml', `files = "^src/"\n[[repos]]\nrepo = "local"\nhooks = [${THEIR_HOOK}]\n`],
  ['simple-git-hooks', 'package.json', '{"simple-git-hooks": {\n▸"post-commit": "true"}}'],
])('%s', (name, file, template) => {
  const prepare = (repo) => {
    withPackage(repo);
    if (name === 'simple-git-hooks') symlinkSync(`${MODULES}/.bin/${name}`, repo.path(`node_modules/.bin/${name}`));
    return repo;
  };

  test('checks commits, on a detached HEAD with no origin [runs lefthookEntry, preCommitEntry, simpleGitHooksEntry]', () => {
    const repo = prepare(pushedTopic('hub'));
    repo.git('switch', '--quiet', '--detach');
    expect(follow(repo, file, template)).toContain(`${name} would overwrite it`);
    expectGuarded(repo);
    expect(repo.ccval(['--uninstall-hook']).stderr).toContain(`${file} has an entry for ccval`);
  });

  test('checks pushes, in a linked worktree after a push by someone else [runs activatePreCommit, activateSimpleGitHooks]', () => {
    const main = pushedTopic();
    colleaguePushes(main, 'topic');
    main.git('worktree', 'add', '--quiet', '-b', 'linked', '../linked tree');
    const repo = prepare(main.at('../linked tree'));
    follow(repo, file, template, '--pre-push-only');
    expectPushesGuarded(repo);
  });
});

describe('lefthook', () => {
  test.each([
    ['.config/lefthook.yml', 'commit-msg:\n    commands:\n        mark:\n            run: touch ran\n'],
    ['lefthook.yml', 'commit-msg:\n  jobs:\n    - run: touch ran\n'],
    ['lefthook.toml', '[commit-msg.commands.mark]\nrun = "touch ran"\n'],
    ['lefthook.toml', '[commit-msg]\ncommands = { ▸mark = { run = "touch ran" } }\n'],
    ['lefthook.jsonc', '// ours\n{"commit-msg": {"commands": {\n▸"mark": {"run": "touch ran"}}}}'],
  ])('keeps what %s has for the same hook', (file, template) => {
    const repo = withPackage();
    follow(repo, file, template);
    expectGuarded(repo);
    expect(repo.has('ran')).toBe(true);
  });

  test('can be switched off', () => {
    const repo = withPackage();
    follow(repo, 'lefthook.yml', '');
    for (const env of [{ LEFTHOOK: '0' }, { LEFTHOOK: 'false' }, { LEFTHOOK_EXCLUDE: 'lint,ccval' }]) {
      expectOff(repo, Object.keys(env)[0], { env });
    }
    repo.write('lefthook.yml', `${repo.read('lefthook.yml')}      skip: true\n`);
    expectOff(repo, 'skips ccval');
  });

  test('with core.hooksPath, its own source_dir, and a pre-push command that it skips [runs activateLefthook, lefthookScriptLine]', () => {
    const repo = withPackage();
    repo.git('config', 'core.hooksPath', 'hooks');
    const config =
      'source_dir: tools\npre-push:\n  commands:\n    ccval:\n      run: node_modules/.bin/ccval --pre-push\n';
    repo.write('lefthook.yml', config);
    expect(repo.ccval(['--hook-status', '--pre-push-only']).stderr).toContain('no files to push');
    expect(follow(repo, 'lefthook.yml', config, '--pre-push-only')).toContain('tools/pre-push/ccval.sh');
    repo.write('tools/pre-push/ccval.sh', repo.read('tools/pre-push/ccval.sh').replaceAll('\n', '\r\n'));
    expectPushesGuarded(repo);
  });

  test('its script comes back if it is lost, and goes only once the config does not name it', () => {
    const repo = withPackage();
    follow(repo, 'lefthook.yml', '', '--pre-push-only');
    rmSync(repo.path('.lefthook'), { recursive: true });
    expect(repo.ccval(['--hook-status', '--pre-push-only']).stderr).toContain('is missing');
    expect(install(repo, '--pre-push-only')).toContain('already has ccval');
    repo.ccval(['--uninstall-hook']);
    expectPushesGuarded(repo);
    repo.write('lefthook.yml', '');
    repo.ccval(['--uninstall-hook']);
    expect(repo.has('.lefthook')).toBe(false);
  });

  test('puts back no hook of ours that cannot run', () => {
    const repo = withPeers(pushedTopic());
    install(repo);
    repo.write('lefthook.yml', 'commit-msg:\n  jobs:\n    - run: "true"\n');
    repo.must('lefthook', ['install']);
    repo.ccval(['--uninstall-hook']);
    repo.must('lefthook', ['uninstall']);
    expect(repo.commit('just words').status).toBe(0);
  });
});

test.each([
  ['lefthook', 'lefthook.yml', 'colors: false\n'],
  ['pre-commit', '.pre-commit-config.yaml', `repos:\n${THEIR_REPO}`],
  ['prek', 'prek.toml', `[[repos]]\nrepo = "local"\nhooks = [${THEIR_HOOK}]\n`],
])('under %s, the warning of a commit that passes is shown', (_, file, template) => {
  const repo = withPackage();
  repo.git('add', repo.write('conventional-commits.yaml', 'preset: basic\nwarn-only: true\n'));
  follow(repo, file, template);
  const { status, stdout, stderr } = repo.commit('feta: a');
  expect([status, stdout + stderr]).toEqual([0, expect.stringContaining('type.values')]);
});

describe.each(['pre-commit', 'prek'])('%s', (name) => {
  const FILE = '.pre-commit-config.yaml';

  test('is told apart by its hook, needs no shim in node_modules/.bin, and can be switched off', () => {
    const repo = withPackage();
    rmSync(repo.path('node_modules/.bin'), { recursive: true });
    repo.write(FILE, `repos:\n${THEIR_REPO}`);
    repo.must(name, ['install']);
    expect(follow(repo, FILE, `files: ^src/\nrepos:\n${THEIR_REPO}`)).toContain(`${name} would overwrite it`);
    expectGuarded(repo);
    const variable = name === 'prek' ? 'PREK_SKIP' : 'SKIP';
    expectOff(repo, `${variable}=ccval`, { env: { [variable]: 'ccval' } });
    repo.git('add', repo.write(FILE, repo.read(FILE).replace(/.*always_run.*\n/, '')));
    if (name === 'prek') {
      expectGuarded(repo);
      expect(repo.ccval(['--hook-status']).status).toBe(0);
      repo.git('add', repo.write(FILE, `${repo.read(FILE)}      files: ^src/\n`));
    }
    expectOff(repo, 'always_run');
  });

  test.each([
    ['no other hook', undefined],
    ['a hook in sh', '#!/bin/sh\n! grep -q wip "$1"\n'],
    [
      'a hook in JavaScript',
      '#!/usr/bin/env node\nprocess.exit(+/wip/.test(require("fs").readFileSync(process.argv[2])))',
    ],
  ])('renames our hook, which is still found, updated and removed, with %s', (_, theirs) => {
    const repo = withPeers(pushedTopic());
    if (theirs) repo.write('.git/hooks/commit-msg', theirs, 0o755);
    const before = snapshot(repo.path('.git/hooks'));
    install(repo, '--pre-push');
    repo.git('add', repo.write(FILE, `repos:\n${THEIR_REPO}`));
    const types = ['--hook-type', 'commit-msg', '--hook-type', 'pre-push'];
    repo.must(name, ['install', ...types]);
    expect(repo.ccval(['--hook-status', '--pre-push'])).toMatchObject({
      status: 0,
      stderr: expect.stringContaining(`commit-msg.legacy, through ${name}`),
    });
    chmodSync(repo.path('.git/hooks/commit-msg.legacy'), 0o644);
    expectNotRunning(repo, 'legacy is not executable');

    install(repo, '--fix');
    expectGuarded(repo);
    expectPushesGuarded(repo);
    expect([repo.commit('fix:x').status, repo.commit('fix: wip').status]).toEqual([0, theirs ? 1 : 0]);
    repo.ccval(['--uninstall-hook']);
    expect([repo.commit('just words').status, repo.commit('fix: wip').status]).toEqual([0, theirs ? 1 : 0]);
    repo.must(name, ['uninstall', ...types]);
    expect(snapshot(repo.path('.git/hooks'))).toEqual(before);
  });
});

test('pre-commit installs nothing under core.hooksPath, so ccval writes its own hook', () => {
  const repo = withPackage();
  repo.git('config', 'core.hooksPath', 'hooks');
  repo.write('.pre-commit-config.yaml', 'repos: []');
  expect(repo.run('pre-commit', ['install']).status).toBe(1);
  install(repo);
  expectGuarded(repo);
});

test('prek, with its repos written inline, in the subfolder that has the package', () => {
  const repo = withPackage(pushedTopic(), 'web');
  follow(withPeers(repo.at('web')), 'prek.toml', `repos = [\n▸{ repo = "local", hooks = [${THEIR_HOOK}] }]\n`);
  expectGuarded(repo);
});

describe('simple-git-hooks', () => {
  test.each([
    ['package.json', (member) => `{"simple-git-hooks": {\n${member}}}`, ''],
    ['.simple-git-hooks.cjs', (member) => `module.exports = {\n${member}};`, ','],
  ])('keeps the commands that %s has for the same hooks', (file, configWith, comma) => {
    const repo = withPackage();
    for (const [hook, theirs, ...flags] of [
      ['commit-msg', 'cd /; exit 0 # no verdict'],
      ['pre-push', 'cat > seen', '--pre-push-only'],
    ]) {
      repo.write(file, configWith(`"${hook}": "${theirs}"${comma}`));
      const output = install(repo, ...flags);
      expect(output).toMatch(new RegExp(`in place of .*"${hook}":`));
      repo.write(file, configWith(snippetIn(output)));
      repo.must('simple-git-hooks', []);
      (hook === 'pre-push' ? expectPushesGuarded : expectGuarded)(repo);
    }
    expect(repo.read('seen')).toContain('refs/heads/bad');
  });
});
