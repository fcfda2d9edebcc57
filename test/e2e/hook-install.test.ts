import { chmodSync, readdirSync, rmSync, symlinkSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { codeBlocks } from '../helpers/markdown';
import { npmOnly } from '../helpers/npm-only';
import {
  CLI,
  expectGuarded,
  expectNotRunning,
  folder,
  hookedRepository,
  install,
  ROOT,
  repository,
  runHusky,
  snapshot,
} from '../helpers/sandbox';
import { gitIsAtLeast, needs } from '../helpers/system';

const HOOK = '.git/hooks/commit-msg';
const PREPARE = { env: { npm_lifecycle_event: 'prepare' } };

describe('where git really looks', () => {
  test.each(['plain', "with space, $HOME, 'quotes' and é"])('from a subfolder of %j', (name) => {
    const repo = repository(name);
    install(repo.at('a/b'));
    expectGuarded(repo);
    expectGuarded(repo.at('a'));
    expect(repo.ccval(['--hook-status']).status).toBe(0);
    expect(repo.git('config', '--list')).not.toContain('hookspath');
  });

  test('from a linked worktree, for every worktree', () => {
    const repo = repository();
    repo.store('chore: root');
    repo.git('worktree', 'add', '../linked');
    install(repo.at('../linked'));
    expectGuarded(repo.at('../linked'));
    repo.git('worktree', 'remove', '../linked');
    expectGuarded(repo);
  });

  test('in a submodule, for it alone', () => {
    const [repo, library] = [repository(), repository()];
    library.store('chore: root');
    repo.git('-c', 'protocol.file.allow=always', 'submodule', 'add', library.dir, 'library');
    install(repo.at('library'));
    expectGuarded(repo.at('library'));
    expect(repo.commit('just words').status).toBe(0);
  });

  test('with core.hooksPath, in a file that can be committed and works in a clone', () => {
    const repo = repository();
    repo.git('config', 'core.hooksPath', 'tools/hooks');
    install(repo.at('below'), '-c', repo.write('tools/rules.yaml', 'type: {values: [fix]}'));
    expect(repo.read('tools/hooks/commit-msg')).not.toMatch(
      new RegExp(`${repo.top}|${ROOT}|${process.execPath}|npx|\r`),
    );
    repo.git('add', '.');
    expectGuarded(repo);

    const clone = repo.clone('clone', '--config', 'core.hooksPath=tools/hooks');
    clone.addPackage();
    expect(clone.commit('feat: x').stderr).toContain('type.values');
    expect(repo.ccval(['--install-hook', '-c', repo.write('../outside.yaml', '')]).status).toBe(4);
  });

  test("with the package and its config in a monorepo's subfolder", () => {
    const repo = repository();
    const app = repo.at("web $app's");
    app.write('conventional-commits.yaml', 'type: {values: [fix]}');
    expect(app.run(process.execPath, [app.addPackage(), '--install-hook']).status).toBe(0);
    rmSync(repo.path('.git/ccval/runtime'), { recursive: true });
    expectGuarded(repo);
    expect(repo.commit('feat: x').stderr).toContain('type.values');
    expect(repo.ccval(['--hook-status']).status).toBe(0);
    const commit = (message) => repo.run('git', ['--git-dir=.git', 'commit', '--allow-empty', '-m', message]);
    repo.addPackage('.git/ccval/runtime');
    rmSync(app.path('node_modules'), { recursive: true });
    expect([commit('fix: x').status, commit('feat: x').stderr]).toEqual([0, expect.stringContaining('type.values')]);
  });

  test("with the package hoisted above its config, it reads that config, or says that it reads the root's", () => {
    const repo = repository();
    repo.addPackage();
    repo.write('web/conventional-commits.yaml', 'type: {values: [fix]}');
    install(repo.at('web'));
    expect(repo.commit('feat: x').stderr).toContain('type.values');
    repo.write('conventional-commits.yaml', 'preset: conventional');
    expect(install(repo.at('web'))).toContain('The hook reads ../conventional-commits.yaml');
  });

  test('never in a hooks folder that all repositories share; the line that it gives works there', () => {
    needs('links');
    npmOnly('the line runs node_modules/.bin/ccval');
    const repo = repository();
    repo.write('package.json', {});
    repo.git('config', '--global', 'core.hooksPath', repo.at('../shared').dir);
    const { status, stderr } = repo.ccval(['--install-hook']);
    expect([status, readdirSync(repo.path('../shared'))]).toEqual([6, []]);
    expect(repo.ccval(['--install-hook'], { env: { npm_lifecycle_event: 'prepare' } }).status).toBe(0);

    expect(repo.ccval(['--install-hook', '--pre-push']).stderr).toMatch(/shared\/commit-msg[\s\S]*shared\/pre-push/);

    repo.write('../shared/commit-msg', `#!/bin/sh\n${stderr.trimEnd().split('\n').at(-1)}\n`, 0o755);
    expect(repo.commit('just words').status).toBe(0);
    symlinkSync(repo.addPackage(), repo.at('node_modules/.bin').path('ccval'));
    expectGuarded(repo);
  });

  test('never behind a link that leads out of the repository, but behind one to its own work tree', () => {
    needs('links');
    const repo = repository();
    const linkTo = (name) => {
      rmSync(repo.path('.git/hooks'), { recursive: true });
      symlinkSync(repo.at(name).dir, repo.path('.git/hooks'));
    };
    linkTo('../shared');
    expect([repo.ccval(['--install-hook']).status, repo.ccval(['--install-hook'], PREPARE).status]).toEqual([6, 0]);
    expect(readdirSync(repo.path('../shared'))).toEqual([]);

    linkTo('tools');
    repo.store('chore: root');
    repo.git('worktree', 'add', '../linked');
    install(repo.at('../linked'));
    expectGuarded(repo);
  });

  test('in a folder outside that core.hooksPath names, without stopping the other repositories that use it', () => {
    needs('links');
    const [repo, other] = [repository(), repository()];
    repo.git('config', 'core.hooksPath', repo.at('../shared').dir);
    rmSync(other.path('.git/hooks'), { recursive: true });
    symlinkSync(repo.path('../shared'), other.path('.git/hooks'));
    install(repo);
    expectGuarded(repo);
    expect(other.commit('just words').status).toBe(0);
    expect(other.ccval(['--uninstall-hook']).stderr).toContain('removed');
  });

  test('uninstalling also removes a hook that core.hooksPath leads git away from', () => {
    const repo = hookedRepository();
    repo.git('config', 'core.hooksPath', 'elsewhere');
    repo.ccval(['--uninstall-hook']);
    repo.git('config', '--unset', 'core.hooksPath');
    expect(repo.commit('just words').status).toBe(0);
  });

  test.each([
    ['ccval.config.mjs', codeBlocks('VALIDATION.md', 'js').find((code) => code.includes('ccval.config.mjs'))],
    ['ccval.config.cjs', "module.exports = require('ccval/core').defineConfig({ preset: 'conventional' });"],
  ])('in a new worktree, where %s has no node_modules to import ccval from', (name, code) => {
    const repo = repository();
    repo.must(process.execPath, [repo.addPackage(), '--install-hook']);
    repo.git('add', repo.write(name, code));
    repo.store('chore: root');
    repo.git('worktree', 'add', '../linked');
    const linked = repo.at('../linked');
    expectGuarded(linked);
    expect(linked.commit('feta: x').stderr).toContain('type.values');
    linked.write(name, code.replace(/'ccval/, "'ccval-rules"));
    expect(linked.commit('fix: x').stderr).toContain('install that package');
  });

  test('not where hooks are switched off', () => {
    const repo = repository();
    repo.git('config', 'core.hooksPath', '/dev/null');
    expect(repo.ccval(['--install-hook'])).toMatchObject({
      status: 6,
      stderr: expect.stringContaining('switched off'),
    });
    expect(repo.ccval(['--uninstall-hook']).status).toBe(0);
  });

  test('from a prepare script, no repository is a notice', () => {
    expect(folder().ccval(['--install-hook'], { env: { npm_lifecycle_event: 'prepare' } })).toMatchObject({
      status: 0,
      stderr: expect.stringContaining('no hook was installed'),
    });
  });
});

describe('the pre-push hook alone', () => {
  const hooksIn = (repo) => ['commit-msg', 'pre-push'].filter((name) => repo.has(`.git/hooks/${name}`));

  test('keeps its flags, outlives an install script, and gets the other hook only when a person asks', () => {
    const repo = hookedRepository('--pre-push-only', '--preset', 'strict');
    const statuses = ['--pre-push-only', '--pre-push'].map((flag) => repo.ccval(['--hook-status', flag]).status);
    expect(statuses).toEqual([0, 1]);
    for (const flags of [[], ['--pre-push'], ['--pre-push-only']]) repo.ccval(['--install-hook', ...flags], PREPARE);
    expect(hooksIn(repo)).toEqual(['pre-push']);
    repo.git('init', '--quiet', '--bare', '../remote');
    expect([repo.commit('wip: x').status, repo.run('git', ['push', '../remote', 'main']).status]).toEqual([0, 1]);

    install(repo, '--pre-push');
    expect(repo.commit('wip: x').status).toBe(1);
    repo.ccval(['--uninstall-hook', '--pre-push-only']);
    expect(hooksIn(repo)).toEqual(['commit-msg']);
  });

  test('follows the install script that chose it', () => {
    const repo = repository();
    repo.ccval(['--install-hook', '--pre-push-only'], PREPARE);
    expect(hooksIn(repo)).toEqual(['pre-push']);
    repo.ccval(['--install-hook'], PREPARE);
    expect(hooksIn(repo)).toEqual(['commit-msg', 'pre-push']);
  });

  test('leaves no trace, and is refused where it would mean nothing', () => {
    const repo = hookedRepository('--pre-push-only');
    repo.ccval(['--uninstall-hook']);
    expect(repo.has('.git/ccval')).toBe(false);
    for (const flags of [[], ['--pre-push'], ['--install-hook', '--pre-push']]) {
      expect(repo.ccval(['--pre-push-only', ...flags]).status).toBe(4);
    }
  });
});

describe('another hook', () => {
  const SHELL = '#!/bin/sh\n. "$(dirname "$0")/helper"\nrefuse_wip "$1"\n# gr\xf6\xdfe';
  const NODE = `#!/usr/bin/env node
if (require('path').basename(__filename) !== 'commit-msg') process.exit(0);
if (require('fs').readFileSync(process.argv[2], 'utf8').includes('wip')) process.exit(9);`;

  test.each([
    ['in sh, with a file beside it', (repo) => repo.write(HOOK, Buffer.from(SHELL, 'latin1'), 0o700)],
    ['in JavaScript, that goes by its own name', (repo) => repo.write(HOOK, NODE, 0o755)],
    [
      'behind a link',
      (repo) => symlinkSync(repo.write('tools/commit-msg', NODE, 0o755).replace(repo.dir, '../..'), repo.path(HOOK)),
    ],
  ])('%s keeps running, and comes back byte for byte', (_, writeHook) => {
    const repo = repository();
    repo.write('.git/hooks/helper', 'refuse_wip() { ! grep -q wip "$1"; }\n');
    writeHook(repo);
    const before = snapshot(repo.dir);
    install(repo);
    const installed = snapshot(repo.dir);
    expect(install(repo)).toContain('already installed');
    expect(snapshot(repo.dir)).toEqual(installed);
    expect(repo.ccval(['--uninstall-hook']).status).toBe(0);
    expect(snapshot(repo.dir)).toEqual(before);

    install(repo);
    expectGuarded(repo);
    expect(repo.commit('fix: wip').status).toBe(1);
    expect(repo.commit('fix: wip', { env: { CCVAL: '0' } }).status).toBe(1);
  });

  test('that calls ccval already is left alone', () => {
    const repo = repository();
    repo.write(HOOK, '#!/bin/sh\nnpx ccval "$1"\n', 0o755);
    const before = snapshot(repo.dir);
    expect(install(repo)).toContain('already calls ccval');
    expect(repo.ccval(['--uninstall-hook']).stderr).toContain('remove them by hand');
    expect(snapshot(repo.dir)).toEqual(before);
  });

  test.each([
    ['in sh', '#!/bin/sh\ncd "$(dirname "$0")"; echo run | cat count - > new; mv new count\n'],
    [
      'in JavaScript',
      `#!/usr/bin/env node\nconst fs = require('fs'); process.chdir(__dirname);
      fs.writeFileSync('new', fs.readFileSync('count') + 'run\\n'); fs.renameSync('new', 'count');`,
    ],
  ])('%s that rewrites a file beside itself loses nothing', (_, script) => {
    const repo = repository();
    repo.write('.git/hooks/count', 'start\n');
    repo.write(HOOK, script, 0o755);
    const names = readdirSync(repo.path('.git/hooks'));
    install(repo);
    expectGuarded(repo);
    repo.ccval(['--uninstall-hook']);
    expect([repo.read('.git/hooks/count'), readdirSync(repo.path('.git/hooks'))]).toEqual(['start\nrun\nrun\n', names]);
  });

  test('where both it and someone else have changed that file, both versions are kept', () => {
    const repo = repository();
    repo.write('.git/hooks/notes', 'first');
    repo.write(HOOK, NODE, 0o755);
    install(repo);
    repo.write('.git/hooks/notes', 'by hand');
    rmSync(repo.path('.git/hooks.before-ccval/notes'));
    repo.write('.git/hooks.before-ccval/notes', 'by the hook');
    expect(repo.ccval(['--uninstall-hook']).stderr).toContain('two versions');
    const versions = ['notes', 'notes.before-ccval'].map((name) => repo.read(`.git/hooks/${name}`));
    expect(versions.sort()).toEqual(['by hand', 'by the hook']);
  });

  test.each([
    ['in sh', '#!/bin/sh\n! grep -q wip "$1"\n'],
    ['in JavaScript', NODE],
  ])('%s in a tracked folder outlives git clean, and works in a clone', (_, script) => {
    const repo = repository();
    repo.git('config', 'core.hooksPath', 'hooks');
    repo.git('add', repo.write('hooks/commit-msg', script, 0o755));
    repo.commit('chore: add the hook');
    install(repo);
    repo.git('clean', '-fdx');
    repo.git('commit', '-am', 'chore: add ccval');
    const clone = repo.clone('clone', '--config', 'core.hooksPath=hooks');
    clone.addPackage();
    for (const place of [repo, clone]) {
      expectGuarded(place);
      expect(place.commit('fix: wip').status).toBe(1);
    }
    repo.ccval(['--uninstall-hook']);
    repo.git('add', '.');
    expect(repo.git('diff', '--cached', 'HEAD~2')).toBe('');
  });

  test('that git ignores stays switched off', () => {
    const repo = repository();
    repo.write(HOOK, '#!/bin/sh\nexit 1\n', 0o644);
    const before = snapshot(repo.path('.git/hooks'));
    install(repo);
    expectGuarded(repo);
    repo.ccval(['--uninstall-hook']);
    expect(snapshot(repo.path('.git/hooks'))).toEqual(before);
  });

  test.each([
    ['CRLF', '#!/bin/sh\r\ntrue\r\n'],
    ['UTF-16', Buffer.from('\ufeff#!/bin/sh\ntrue\n', 'utf16le')],
  ])('in %s is named, and left as it is', (name, script) => {
    const repo = repository();
    repo.write(HOOK, script, 0o755);
    const before = snapshot(repo.dir);
    expect(repo.ccval(['--install-hook'])).toMatchObject({ status: 5, stderr: expect.stringContaining(name) });
    expect(repo.ccval(['--install-hook'], PREPARE).status).toBe(0);
    expect(snapshot(repo.dir)).toEqual(before);
  });

  test('with none, uninstalling leaves no trace but the drafts', () => {
    const repo = repository();
    const before = snapshot(repo.dir);
    install(repo);
    repo.ccval(['--uninstall-hook']);
    expect(snapshot(repo.dir)).toEqual(before);

    install(repo);
    repo.commit('precious words');
    repo.ccval(['--uninstall-hook']);
    expect(readdirSync(repo.path('.git/ccval'))).toEqual(['drafts']);
  });
});

describe('hook managers', () => {
  function underHusky() {
    const repo = repository();
    repo.write('package.json', { devDependencies: { husky: '9' } });
    return repo;
  }

  test("under the real husky, ccval joins .husky/commit-msg and outlives husky's next run", () => {
    const repo = underHusky();
    runHusky(repo);
    repo.write('.husky/commit-msg', 'test "$(cat "$1")" != "fix: wip"');
    const before = snapshot(repo.path('.husky'));
    expect(install(repo)).toContain('.husky/commit-msg');
    expect(snapshot(repo.path('.husky/_'))).toEqual(before._);
    expect(repo.read('.husky/commit-msg')).not.toContain(repo.top);

    runHusky(repo);
    expectGuarded(repo);
    expect(repo.commit('fix: wip').status).toBe(1);
    expect(repo.ccval(['--hook-status']).status).toBe(0);
    expectNotRunning(repo, 'HUSKY=0', { env: { HUSKY: '0' } });
    repo.ccval(['--uninstall-hook']);
    expect(snapshot(repo.path('.husky'))).toEqual(before);
  });

  test('in a fresh clone where husky has not run yet', () => {
    const repo = underHusky();
    repo.write('.husky/pre-commit', 'true\n');
    expect(install(repo)).toContain('run "npx --no-install husky"');
    runHusky(repo);
    expectGuarded(repo);
  });

  test.each([
    ['lefthook', 'lefthook.yml', '', /run: "(.*)"$/m, '\\"{1}\\"'],
    ['pre-commit', '.pre-commit-config.yaml', 'repos: []', /entry: "(.*)"$/m, ''],
    ['simple-git-hooks', 'package.json', { 'simple-git-hooks': {} }, /"commit-msg": "(.*)"$/m, '\\"$1\\"'],
  ])('under %s, no hook is written, and the command that it prints works', (name, file, content, line, placeholder) => {
    needs('links');
    npmOnly('the entry runs the package');
    const repo = repository();
    repo.write('package.json', {});
    repo.write(file, content);
    const advice = install(repo, '--fix');
    expect(advice).toContain(`${name} would overwrite it. Add this to ${file}`);
    expect(repo.has(HOOK)).toBe(false);
    expectNotRunning(repo, 'lacks ccval');

    symlinkSync(repo.addPackage(), repo.at('node_modules/.bin').path('ccval'));
    repo.write(HOOK, `#!/bin/sh\n${line.exec(advice)[1].replace(placeholder, '')} "$1"\n`, 0o755);
    expectGuarded(repo);
    expect(repo.commit('fix:x').status).toBe(0);
    expect(repo.commit('just words', { env: { CCVAL: '0' } }).status).toBe(0);
  });
});

describe('the script', () => {
  test("prefers the project's own ccval", () => {
    const repo = hookedRepository();
    repo.write('node_modules/ccval/bin/ccval.js', 'console.error("the project copy"); process.exit(1);');
    expect(repo.commit('fix: x').stderr).toBe('the project copy\n');
  });

  test('works with no node on PATH, after a one-off install whose cache is gone', () => {
    const repo = repository();
    expect(repo.run(process.execPath, [repo.addPackage('../npx-cache'), '--install-hook']).status).toBe(0);
    rmSync(repo.path('../npx-cache'), { recursive: true });
    repo.write('conventional-commits.yaml', 'preset: conventional\nscope: {regexes: ["^a+$"]}');
    expectGuarded(repo, { env: { PATH: repo.pathWith('git') } });
  });

  test('fails if it cannot run, says how to repair that, and CCVAL=0 skips it', () => {
    const repo = hookedRepository();
    rmSync(repo.path('.git/ccval'), { recursive: true });
    expect(repo.commit('fix: x')).toMatchObject({
      status: 1,
      stderr: expect.stringMatching(/cannot find ccval.*\n +Install ccval .* on your PATH/),
    });
    expectNotRunning(repo, 'cannot find ccval');
    expect(repo.commit('just words', { env: { CCVAL: '0' } }).status).toBe(0);
    install(repo);
    expectGuarded(repo);
  });

  test('takes new flags on a second install, and refuses ones that cannot work', () => {
    const repo = hookedRepository('-p', 'strict');
    expect(repo.ccval(['--install-hook', '-p', 'nope']).status).toBe(3);
    expect(repo.commit('wip: x').status).toBe(1);
    install(repo);
    expect(repo.commit('wip: x').status).toBe(0);
  });

  test('keeps its flags when an install script runs', () => {
    const repo = hookedRepository('--fix');
    for (const flags of [[], ['-p', 'strict'], []]) {
      expect(repo.ccval(['--install-hook', ...flags], PREPARE).status).toBe(0);
      expect(repo.commit('fix:x').status).toBe(0);
    }
    expect(repo.commit('wip: x').status).toBe(1);
    expect(install(repo)).toContain('no longer has --fix or --preset');
  });

  test('turned to CRLF by a checkout, is not called healthy, and is fixed by installing', () => {
    const repo = hookedRepository();
    repo.write(HOOK, repo.read(HOOK).replaceAll('\n', '\r\n'));
    expectNotRunning(repo, 'CRLF');
    install(repo);
    expectGuarded(repo);
  });

  test('a saved copy that is not this version is named, and is a "no" if it fails', () => {
    npmOnly('the saved copy');
    const repo = hookedRepository();
    repo.write('.git/ccval/runtime/package.json', { version: '0.0.1' });
    expect(repo.ccval(['--hook-status'])).toMatchObject({ status: 0, stderr: expect.stringContaining('saved copy') });
    repo.write('.git/ccval/runtime/bin/ccval.js', 'process.exit(3)');
    expectNotRunning(repo, 'older saved copy');
    install(repo);
    expect(repo.ccval(['--hook-status']).stderr).not.toContain('saved copy');
  });

  test("hands Node git's settings, so that Node starts no git for a commit that passes", () => {
    const repo = hookedRepository();
    const spy = repo.write('../spy.cjs', "require('child_process').spawnSync = () => process.exit(9);");
    const { env } = repo.editor('fix: x\n; note\n');
    repo.must('git', ['-c', 'core.commentChar=;', 'commit', '--allow-empty'], {
      env: { ...env, NODE_OPTIONS: `-r ${spy}` },
    });
  });

  test('a folder on PATH that cannot be read is passed over', () => {
    needs('links');
    needs('modes');
    const repo = repository();
    symlinkSync('loop', repo.path('../loop'));
    chmodSync(repo.at('../closed').dir, 0);
    const PATH = [repo.path('../closed'), repo.pathWith('git'), repo.path('../loop')].join(':');
    expect(repo.ccval(['--install-hook'], { env: { PATH } }).status).toBe(0);
    chmodSync(repo.path('../closed'), 0o755);
  });
});

test('with only a commitlint config, the installer points to --init', () => {
  const repo = repository();
  repo.write('.commitlintrc.json', {});
  expect(install(repo)).toContain('--init');
  repo.write('conventional-commits.yaml', 'preset: conventional');
  expect(install(repo)).not.toContain('--init');
});

test("a hook in git's config counts from the version of git that runs it", () => {
  const repo = repository();
  repo.git('config', 'hook.lint.command', CLI);
  repo.git('config', 'hook.lint.event', 'commit-msg');
  const verdicts = () => [repo.commit('just words').status, repo.ccval(['--hook-status']).status];
  expect(verdicts()).toEqual(gitIsAtLeast(54) ? [1, 0] : [0, 1]);
  repo.git('config', 'hook.lint.enabled', 'false');
  expect(verdicts()).toEqual([0, 1]);
  install(repo);
  repo.git('config', 'hook.commit-msg.enabled', 'false');
  expect(verdicts()).toEqual([1, 0]);
});

test.each([
  ['there is no .git/hooks/commit-msg', (repo) => rmSync(repo.path(HOOK))],
  ['is not executable', (repo) => needs('modes') ?? chmodSync(repo.path(HOOK), 0o644)],
  ['does not call ccval', (repo) => repo.write(HOOK, '#!/bin/sh\n# ccval "$1"\n')],
  ["has lines above ccval's block", (repo) => repo.write(HOOK, repo.read(HOOK).replace('\n', '\nexit 0\n'))],
  ['core.hooksPath leads git away', (repo) => repo.git('config', 'core.hooksPath', 'elsewhere')],
  ['core.hooksPath leads git away', (repo) => repo.git('config', 'core.hooksPath', '/dev/null')],
])('--hook-status says when git would not run ccval: %s', (why, breakIt) => {
  const repo = hookedRepository();
  breakIt(repo);
  expect(repo.commit('just words').status).toBe(0);
  expectNotRunning(repo, why);
});
