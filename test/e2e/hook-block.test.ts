// The block of format 5: where it finds ccval and Node, and what status and install make of an edited one.

import { cpSync, readdirSync, renameSync, rmSync, statSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { hookBlock } from '../../src/commands/hook/script';
import { npmOnly } from '../helpers/npm-only';
import {
  expectGuarded,
  expectNotRunning,
  hookedRepository,
  install,
  repository,
  runHusky,
  snapshot,
} from '../helpers/sandbox';
import { needs } from '../helpers/system';
import { IS_EXECUTABLE } from '../helpers/via';

const HOOK = '.git/hooks/commit-msg';

test('the text of format 5 does not change', async () => {
  const all = {
    project: 'a b/c',
    flags: ['--fix', '--if-missing', 'warn'],
    manager: 'npm',
    previous: '../x',
    isHusky: true,
    isOutside: true,
  };
  const blocks = [
    hookBlock({ hook: 'commit-msg', project: '', flags: [] }),
    hookBlock({ ...all, hook: 'commit-msg' }),
    hookBlock({ ...all, hook: 'pre-push', flags: [], uploadsLfs: true }),
  ];
  await expect(blocks.join('\n')).toMatchFileSnapshot('hook-block-5.txt');
});

/** A clone whose owner never ran the installer, and the environment of a GUI client there. */
function teammate(...flags) {
  const origin = repository('origin');
  origin.git('config', 'core.hooksPath', '.githooks');
  install(origin, ...flags);
  origin.git('add', '--all');
  origin.store('build: add the hook');
  const clone = origin.clone('clone', '--config', 'core.hooksPath=.githooks');
  return [clone, { env: { PATH: clone.pathWith('git', 'sh') } }];
}

describe('in a clone with a committed hook', () => {
  test('the ccval on PATH checks', () => {
    needs('links');
    const [repo] = teammate();
    const PATH = repo.pathWith('git', 'node');
    symlinkSync(repo.cli, join(PATH, 'ccval'));
    expectGuarded(repo, { env: { PATH } });
    expect(repo.ccval(['hook', 'status'], { env: { PATH } }).status).toBe(0);
  });

  test('another program named ccval gives no verdict', () => {
    const [repo, gui] = teammate();
    repo.write(join(gui.env.PATH, 'ccval'), '#!/bin/sh\necho ccval 0.4.0\n', 0o755);
    expect(repo.commit('fix: a', gui)).toMatchObject({
      status: 1,
      stderr: expect.stringContaining('cannot find ccval'),
    });
    expectNotRunning(repo, 'cannot find ccval', gui);
  });

  test('--if-missing warn passes with no ccval, and still checks with one', () => {
    const [repo, gui] = teammate('--if-missing', 'warn');
    expect(repo.commit('just words', gui)).toMatchObject({
      status: 0,
      stderr: expect.stringContaining('checked nothing'),
    });
    repo.addPackage();
    expectGuarded(repo);
    repo.ccval(['--install-hook', '--fix'], { env: { npm_lifecycle_event: 'prepare' } });
    expect(repo.read('.githooks/commit-msg')).toContain('["--fix","--if-missing","warn"]');
  });

  test('a GUI client is told that Node is missing, until one commit from a terminal', ({ skip }) => {
    const [repo, gui] = teammate();
    skip(
      repo.has('/usr/local/bin/node') || repo.has('/opt/homebrew/bin/node'),
      'this machine has a Node in a usual place',
    );
    repo.addPackage();
    expect(repo.commit('fix: a', gui).stderr).toMatch(/cannot find Node[\s\S]*commit once from a terminal/);
    expect(repo.commit('fix: a').status).toBe(0);
    expectGuarded(repo, gui);
  });

  test.each(['.nvm/versions/node/v22.1.0/bin', '.volta/bin', 'Library/Application Support/fnm/aliases/default/bin'])(
    'a GUI client finds the Node in ~/%s',
    (place) => {
      needs('links');
      const [repo, gui] = teammate();
      repo.addPackage();
      symlinkSync(process.execPath, repo.at(join(repo.env.HOME, place)).path('node'));
      expectGuarded(repo, gui);
    },
  );
});

test('the hook survives an upgrade that removes the folder of Node', () => {
  needs('links');
  npmOnly('the path of Node');
  const repo = repository();
  const [cellar, link] = [repo.at('../cellar/20'), repo.at('../brew').path('node')];
  cpSync(process.execPath, cellar.path('node'));
  symlinkSync(cellar.path('node'), link);
  repo.must(link, [repo.cli, 'hook', 'install'], { env: { PATH: `${repo.path('../brew')}:${repo.env.PATH}` } });
  renameSync(cellar.dir, repo.path('../cellar/22'));
  rmSync(link);
  symlinkSync(repo.path('../cellar/22/node'), link);
  expectGuarded(repo, { env: { PATH: repo.pathWith('git') } });
});

test('a Node that is too old is named, with its path', () => {
  npmOnly('the version of Node');
  const repo = repository();
  const old = repo.write('../old.cjs', "Object.defineProperty(process.versions, 'node', { value: '16.20.2' });");
  expect(repo.run(process.execPath, ['--require', old, repo.cli, '-m', 'fix: a'])).toMatchObject({
    status: 70,
    stderr: expect.stringContaining(`${process.execPath} is Node 16.20.2`),
  });
});

describe("the user's own lines", () => {
  const withLines = (lines) => {
    const repo = repository();
    repo.write(HOOK, `#!/bin/sh\n${lines}\n`, 0o755);
    install(repo);
    return repo;
  };

  test('cannot make a commit that is not checked', () => {
    const repo = withLines('[ -n "$INNER" ] || INNER=1 git commit --allow-empty -m junk\nexit 0');
    repo.store('fix: first');
    expect(repo.commit('fix: a').stderr).toContain('ccval refused');
    expect(repo.git('log', '--format=%s')).not.toContain('junk');
  });

  test('can start themselves again under bash', () => {
    const repo = withLines('[ -n "$BASH_VERSION" ] || exec bash "$0" "$@"\necho ran >> ../log');
    expectGuarded(repo);
    expect(repo.read('../log')).toBe('ran\nran\n');
  });
});

describe.each([
  ['commented out', (text) => text.replace(/^(?!#)/gm, '# ')],
  ['emptied', (text) => text.replace(/^ccval_status[\s\S]*(?=^# <<<)/m, '')],
  ['given a command', (text) => text.replace('exec "$node"', './ours.sh && exec "$node"')],
  ['given other settings', (text) => text.replace('"basic"]', '"basic"')],
])('a block that was %s', (_, edit) => {
  const edited = () => {
    const repo = hookedRepository('--preset', 'basic');
    return [repo, repo.read(repo.write(HOOK, edit(repo.read(HOOK))))];
  };

  test('is not called working, and an install script leaves it', () => {
    const [repo, text] = edited();
    expectNotRunning(repo, 'was edited');
    expect(repo.ccval(['hook', 'status']).stderr).toContain('--install-hook --preset basic');
    repo.ccval(['--install-hook'], { env: { npm_lifecycle_event: 'prepare' } });
    expect(repo.read(HOOK)).toBe(text);
  });

  test.each(['install', 'uninstall'])('is kept in a named copy by hook %s', (command) => {
    const [repo, text] = edited();
    const [, copy] = /The file as it was is in (.*)/.exec(repo.ccval(['hook', command]).stderr);
    expect(repo.read(copy)).toBe(text);
  });
});

describe('the status says no', () => {
  test("when husky's stub was replaced", () => {
    const repo = repository();
    runHusky(repo);
    install(repo);
    repo.write('.husky/_/commit-msg', '#!/bin/sh\nexit 0\n');
    expectNotRunning(repo, 'is not the file that husky writes');
  });

  test.each(['#!/nowhere/bash', '#!/usr/bin/env no-such-sh'])('for "%s"', (line) => {
    const repo = hookedRepository();
    repo.write(HOOK, repo.read(HOOK).replace('#!/bin/sh', line));
    expectNotRunning(repo, 'in its #! line');
  });

  test('for a call with a bad value', () => {
    const repo = repository();
    repo.write(HOOK, `#!/bin/sh\n${repo.cli} --max-warnings none "$1"\n`, 0o755);
    expectNotRunning(repo, 'git would not run ccval: ccval refuses the arguments');
  });
});

test('the status and the install say that jj runs no hooks', () => {
  const repo = repository();
  repo.at('.jj');
  expect(install(repo)).toContain('jj runs no git hooks');
  expect(repo.ccval(['hook', 'status'])).toMatchObject({
    status: 0,
    stderr: expect.stringContaining('jj runs no git hooks'),
  });
});

test.each([
  ['if ! CCVAL_HERE "$1"; then exit 1; fi', 0, 'ccval refused'],
  ['export A=b\nCCVAL_HERE >/dev/null 2>&1', 0, 'ccval refused'],
  ['CCVAL_HERE "$1" || true', 1, 'ccval stops no bad message'],
  ['exit 1', 1, "not with an error of ccval's"],
  ['CCVAL_HERE "$1" && grep -q TICKET "$1"', 1, 'also refused'],
])('hook status --try on %j exits %i, and changes nothing', (lines, status, said) => {
  const repo = repository();
  const head = repo.store('fix: a');
  repo.write(HOOK, `#!/bin/sh\n${lines.replace('CCVAL_HERE', repo.cli)}\n`, 0o755);
  repo.write('.git/COMMIT_EDITMSG', 'my last words\n');
  const { stderr, ...outcome } = repo.ccval(['hook', 'status', '--try']);
  expect([outcome.status, stderr]).toEqual([status, expect.stringContaining(said)]);
  expect(stderr).toMatch(/^ccval: .*Your own lines in it will run too/);
  expect([repo.git('rev-parse', 'HEAD'), repo.read('.git/COMMIT_EDITMSG')]).toEqual([head, 'my last words\n']);
  expect(repo.has('.git/ccval/drafts') ? snapshot(repo.path('.git/ccval/drafts')) : {}).toEqual({});
});

test.each([
  ['0.0.1', 'upgraded from 0.0.1', 'to update it'],
  ['99.0.0', 'downgraded from 99.0.0', 'which is later than this'],
])('a saved copy of version %s is named by the status and by the install', (version, change, note) => {
  npmOnly('the saved copy');
  const repo = hookedRepository();
  const manifest = '.git/ccval/runtime/package.json';
  repo.write(manifest, { ...JSON.parse(repo.read(manifest)), version });
  const { stderr } = repo.ccval(['hook', 'status']);
  expect([stderr, stderr.includes('--install-hook')]).toEqual([expect.stringContaining(note), version === '0.0.1']);
  expect(install(repo)).toContain(change);
});

test('uninstalling says that the prepare script will put the hook back', () => {
  const repo = hookedRepository();
  repo.write('package.json', { scripts: { prepare: 'ccval --install-hook || exit 0' } });
  expect(repo.ccval(['hook', 'uninstall']).stderr).toContain(
    'The "prepare" script in package.json will put the hook back',
  );
});

test("as root, a rewritten file keeps its owner, and a new one gets its folder's", () => {
  needs('root');
  const repo = repository();
  repo.write('message', 'fix:a\n');
  repo.must('chown', ['1234:1235', 'message', '.git/hooks']);
  repo.ccval(['--fix', 'message']);
  install(repo);
  for (const name of ['message', HOOK]) expect(statSync(repo.path(name))).toMatchObject({ uid: 1234, gid: 1235 });
});

test("under core.sharedRepository, the group may write ccval's files", () => {
  needs('modes');
  const repo = repository();
  repo.git('config', 'core.sharedRepository', 'group');
  install(repo);
  repo.commit('just words');
  const recorded = IS_EXECUTABLE ? ['.git/ccval/executable-path'] : ['.git/ccval/runtime/dist', '.git/ccval/node-path'];
  for (const name of [HOOK, '.git/ccval', ...recorded, '.git/ccval/drafts']) {
    expect([name, statSync(repo.path(name)).mode & 0o060]).toEqual([name, 0o060]);
  }
});

test('an install removes the temporary files of a run that was killed, and not those of a live one', () => {
  const repo = hookedRepository();
  const dead = repo.must('sh', ['-c', 'echo $$']);
  for (const pid of [dead, process.pid]) repo.write(`${HOOK}.ccval-${pid}-abc`, '');
  install(repo);
  expect(readdirSync(repo.path('.git/hooks')).filter((name) => name.includes('.ccval-'))).toEqual([
    `commit-msg.ccval-${process.pid}-abc`,
  ]);
});

test('a personal config is accepted where .git is reached through a link', () => {
  needs('links');
  const repo = repository();
  renameSync(repo.path('.git'), repo.path('../real.git'));
  symlinkSync(repo.path('../real.git'), repo.path('.git'));
  install(repo, '--config', repo.write('../mine.yaml', 'preset: basic\n'));
  expect(repo.commit('feta: a').status).toBe(1);
});

describe('the retry command', () => {
  const retry = (output) => /^ {2}(git commit --file .*)/m.exec(output)[1];

  test('is short, and works from the folder that the user is in', () => {
    const sub = hookedRepository('--preset', 'basic').at('a/b');
    sub.git('add', sub.write('file', 'x'));
    const command = retry(sub.commit('feta: a').stderr);
    expect(command).toContain('--file ../../.git/ccval/drafts/');
    sub.must('sh', ['-c', command]);
    expect(sub.git('log', '--format=%s')).toBe('feat: a');
  });

  test.each(['with ps', 'with no ps'])('repeats --amend with no /proc, %s', (state) => {
    const repo = hookedRepository('--preset', 'basic');
    repo.store('fix: first');
    const options = repo.withoutProc(state === 'with ps' ? {} : { PATH: repo.pathWith('git', 'node') });
    expect(retry(repo.commit('feta: mention --amend', options).stderr)).not.toContain('--amend');
    const command = retry(repo.run('git', ['commit', '--allow-empty', '--amend', '-m', 'feta: a'], options).stderr);
    repo.must('sh', ['-c', `${command} --allow-empty`]);
    expect(repo.git('log', '--format=%s')).toBe('feat: a');
  });

  test('says that its --amend is a guess where `-C HEAD` looks the same', () => {
    const repo = hookedRepository('--preset', 'basic');
    repo.store('feta: first');
    const options = repo.withoutProc({ PATH: repo.pathWith('git', 'node') });
    const { stderr } = repo.run('git', ['commit', '--allow-empty', '-C', 'HEAD'], options);
    expect(stderr.match(/with --amend, -a or paths only if you gave them:\n {2}git commit /g)).toHaveLength(2);
  });
});
