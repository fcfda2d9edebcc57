import { cpSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { check } from '../../src/api';
import { expectGuarded, expectNotRunning, install, ROOT, repository, runHusky, snapshot } from '../helpers/sandbox';
import { needs } from '../helpers/system';
import { generatedCommits } from '../helpers/via';

const PIECES = [
  '! grep -qi wip "$1"',
  'if grep -qi wip "$1"; then\nexit 1\nfi',
  'grep -qi wip "$1" && exit 3',
  'cd frontend',
  'true # TODO: move to ccval',
  'echo ccval "$1"',
  'false && ccval "$1"',
  'exit 0',
  'exec true',
  'exec >/dev/null 2>&1',
  'set -eu',
  'set +e',
  'set -- other',
  'shift',
  "trap 'exit 0' EXIT",
  'PATH=/nowhere',
  'export CCVAL=0 GIT_DIR=/nowhere',
  'git() { false; }; node() { true; }',
  ": <<'END'\nexit 1\nEND",
  ': \\',
  'case $0 in */commit-msg) ;; *) exit 1 ;; esac',
  '[ -n "$AGAIN" ] || AGAIN=1 exec sh "$0" "$@"',
  '(return 0 2>/dev/null) || true',
  'sed "s/^just/fix: just/" "$1" > "$1.new" && mv "$1.new" "$1"',
  'sed "s/^fix: good/spoilt/" "$1" > "$1.new" && mv "$1.new" "$1"',
  '',
];
const scripts = fc
  .tuple(
    fc.constantFrom('', '#!/bin/sh\n', '#!/bin/sh -e\n', '#!/usr/bin/env bash\n', '#!/bin/bash -eu\n'),
    fc.array(fc.constantFrom(...PIECES), { minLength: 1, maxLength: 4 }),
    fc.constantFrom('\n', ''),
  )
  .map(([shebang, pieces, ending]) => shebang + pieces.join('\n') + ending);
const ALWAYS = [PIECES[0], PIECES[1], PIECES[3], PIECES[4], '#!/bin/sh'];
const MESSAGES = ['fix: good', 'fix: wip', 'just words'];

// Husky 5 to 8 run the file twice: it loads this, which starts it again under `sh -e`.
const OLD_HUSKY = '[ -n "$husky_ran" ] || { husky_ran=1 sh -e "$0" "$@"; exit; }\n';

const PLACES = {
  'a plain hook': (repo, script) => repo.write('.git/hooks/commit-msg', script, 0o755),
  'husky 9': (repo, script) => {
    runHusky(repo);
    return repo.write('.husky/commit-msg', script, 0o644);
  },
  'an older husky': (repo, script) => {
    repo.git('config', 'core.hooksPath', '.husky');
    repo.write('.husky/_/husky.sh', OLD_HUSKY);
    return repo.write('.husky/commit-msg', `#!/bin/sh\n. "$(dirname "$0")/_/husky.sh"\n${script}`, 0o755);
  },
};

/** What git stores, or null if it refuses. */
const stored = (repo, message) => (repo.commit(message).status === 0 ? repo.git('log', '-1', '--format=%B') : null);

const fixture = (name) => join(ROOT, 'test/e2e/fixtures', name);
const oldHook = (format, hook = 'commit-msg') => fixture(`old-hooks/${format}-plain-${hook}.sh`);

/** With the hook installed, under ccval's `config` and git's `settings`. */
function hooked(config, settings) {
  const repo = repository();
  repo.addPackage();
  install(repo);
  for (const [key, value] of Object.entries(settings)) repo.git('config', key, value);
  repo.write('conventional-commits.yaml', config);
  return repo;
}

describe('a commit passes exactly when the old hook accepts it, and ccval accepts what that left', () => {
  test.each(Object.keys(PLACES).map((place, index) => [place, index]))('under %s', (place, index) => {
    const { FUZZ_SEED = 2026 } = process.env;
    const repo = repository();
    repo.at('frontend');
    for (const script of [
      ...ALWAYS,
      ...fc.sample(scripts, { seed: Number(FUZZ_SEED) + index, numRuns: generatedCommits(8) }),
    ]) {
      const hooks = join(PLACES[place](repo, script), '..');
      const before = snapshot(hooks);
      const alone = MESSAGES.map((message) => stored(repo, message));
      expect(install(repo), script).not.toContain('will not run');
      expect(
        MESSAGES.map((message) => stored(repo, message)),
        script,
      ).toEqual(alone.map((left) => (left !== null && check(left).status === 'valid' ? left : null)));
      repo.ccval(['--uninstall-hook']);
      expect(snapshot(hooks), script).toEqual(before);
    }
  });
});

describe('lines that are added after the block', () => {
  test.each(Object.keys(PLACES))('count as those that were there, under %s', (place) => {
    const repo = repository();
    const path = PLACES[place](repo, '#!/bin/sh\n');
    install(repo);
    const installed = repo.read(path);
    const refusing = '! grep -q wip "$1" || exit 1';
    const [shebang, below] = installed.split(/(?<=^.*\n)/);
    for (const script of [
      `${installed}${refusing}`,
      `${installed}# fi\n\n  ${refusing}\n`,
      `${installed}if true; then :\nfi\n${refusing}\n`,
      installed.replace('# <<< ccval', refusing),
      `${installed}# >>> ccval additions\n${refusing}\n`,
      `${installed}# >>> ccval, format 9\n${refusing}\n`,
      `${shebang}check() { ${refusing}; }\n${below}check "$1"\n`,
    ]) {
      repo.write(path, script);
      expect(
        MESSAGES.map((message) => stored(repo, message)),
        script,
      ).toEqual(['fix: good', null, null]);
    }
  });

  test('are not confused with what bash reads at its start', () => {
    const repo = repository();
    PLACES['a plain hook'](repo, '#!/usr/bin/env bash\n');
    install(repo);
    expect(repo.commit('fix: good', { env: { BASH_ENV: repo.write('../start', 'false') } }).status).toBe(0);
  });

  test('run once and keep their verdict if they all stand above it', () => {
    const repo = repository();
    install(repo);
    const path = '.git/hooks/commit-msg';
    repo.write(path, repo.read(path).replace('\n', `\nprintf '\\nRefs: #1\\n' >>"$$1"\n! grep -q wip "$$1"\n`));
    expect(MESSAGES.map((message) => stored(repo, message))).toEqual(['fix: good\n\nRefs: #1', null, null]);
  });
});

describe('lines between the markers', () => {
  const HOOK = '.git/hooks/commit-msg';
  const refusing = 'if grep -q wip "$1"; then\nexit 1\nfi\n';
  const blocks = Object.fromEntries(
    [1, 2, 3, 4].map((format) => [`format ${format}`, (repo) => repo.read(oldHook(format))]),
  );

  test.each(Object.keys(blocks))('of %s still run after installing again, and after uninstalling', (format) => {
    const repo = repository();
    const script = blocks[format](repo);
    for (const place of [/(?<=# >>> ccval.*\n)/, /(?=# <<< ccval)/]) {
      for (const [flag, lastVerdict] of [
        ['--install-hook', null],
        ['--uninstall-hook', 'just words'],
      ]) {
        repo.write(HOOK, script.split(place).join(refusing), 0o755);
        expect(repo.ccval([flag]).status).toBe(0);
        expect(MESSAGES.map((message) => stored(repo, message))).toEqual(['fix: good', null, lastVerdict]);
      }
    }
  });

  test.each(Object.keys(blocks))('in the middle of %s are kept as comments, and the installer says so', (format) => {
    const repo = repository();
    repo.write(HOOK, blocks[format](repo).replace('  for cli in', '  PATH=/opt/node:$PATH\n$&'), 0o755);
    expect(install(repo)).toContain('no longer run');
    expect(repo.read(HOOK).match(/^# Was.*/gm)).toEqual(["# Was inside ccval's block: PATH=/opt/node:$PATH"]);
    expectGuarded(repo);
  });

  test('of a user, that open as the block does, are no part of it', () => {
    const repo = repository();
    const script = `#!/bin/sh\n# >>> ccval is wanted here\n${refusing}# <<< ccval\n`;
    repo.write(HOOK, script, 0o755);
    install(repo);
    repo.ccval(['--uninstall-hook']);
    expect(repo.read(HOOK)).toBe(script);
  });
});

test('a commit asks git once, for its settings, whatever the verdict', () => {
  needs('proc');
  const repo = hooked('body: {required: true}', { 'commit.cleanup': 'strip' });
  const asks = (message) => {
    const { status } = repo.commit(message, { env: { GIT_TRACE: repo.write('../trace', '') } });
    return [status, repo.read('../trace').match(/(?<=built-in: git )(?!commit|maintenance|gc)\S+/g)];
  };
  // The first refusal makes the folder of drafts, and so must also ask whether the repository is shared.
  expect(['fix: a\n\nWhy.', 'fix: a\n\n# Why.', 'fix: a\n\n# Why.'].map(asks)).toEqual([
    [0, ['config']],
    [1, ['config', 'config']],
    [1, ['config']],
  ]);
});

describe('with no editor, a letter that opens comments makes no body of them', () => {
  const SETTING = '[core]\ncommentChar = X\n';
  const inFile = (name, variable, isFolder) => (repo) => {
    const path = repo.write(`../elsewhere/${name}`, SETTING);
    return { [variable]: isFolder ? repo.path('../elsewhere') : path, GIT_CONFIG_NOSYSTEM: undefined };
  };
  const SOURCES = {
    "the repository's config": (repo) => void repo.git('config', 'core.commentChar', 'X'),
    "the worktree's config": (repo) => {
      repo.git('config', 'extensions.worktreeConfig', 'true');
      repo.git('config', '--worktree', 'core.commentChar', 'X');
    },
    'an included file': (repo) => void repo.git('config', 'include.path', repo.write('../other', SETTING)),
    'the home folder': inFile('.gitconfig', 'HOME', true),
    'the XDG folder': inFile('git/config', 'XDG_CONFIG_HOME', true),
    GIT_CONFIG_GLOBAL: inFile('global', 'GIT_CONFIG_GLOBAL'),
    GIT_CONFIG_SYSTEM: inFile('system', 'GIT_CONFIG_SYSTEM'),
    'git -c': () => ({ GIT_CONFIG_PARAMETERS: "'core.commentChar=X'" }),
    GIT_CONFIG_COUNT: () => ({ GIT_CONFIG_COUNT: '1', GIT_CONFIG_KEY_0: 'core.commentChar', GIT_CONFIG_VALUE_0: 'X' }),
  };

  test.each(Object.keys(SOURCES))('if it is set in %s', (source) => {
    const repo = hooked('body: {required: true}', { 'commit.cleanup': 'strip' });
    const env = SOURCES[source](repo);
    // Git before 2.32 does not know every variable.
    const isSet = repo.run('git', ['config', 'core.commentChar'], { env }).stdout === 'X\n';
    const statuses = ['fix: a\n\nWhy.', 'fix: a\n\nX Why.'].map((message) => repo.commit(message, { env }).status);
    expect(statuses).toEqual([0, isSet ? 1 : 0]);
  });
});

test("under commentChar=auto, a scissors line in a file's message is cut only if git cuts it", () => {
  const repo = hooked('body: {max-length: 9}', { 'core.commentChar': 'auto' });
  repo.write('message', `fix: a\n\n# ${'-'.repeat(24)} >8 ${'-'.repeat(24)}\nBelow.\n`);
  const commit = (...flags) => repo.run('git', ['commit', '--allow-empty', '-v', '-F', 'message', ...flags]).status;
  expect(commit('--no-verify')).toBe(0);
  expect(repo.ccval(['--', '-1']).status).toBe(commit());
});

test("a letter that opens git's comments makes no body of them", () => {
  const repo = hooked('body: {required: true}', { 'core.commentChar': 'X', 'commit.status': 'false' });
  const edited = (message) =>
    repo.run('git', ['commit', '--allow-empty', '--edit', '-m', message], { env: { GIT_EDITOR: 'true' } }).status;
  expect(['fix: a\n\nWhy.', 'fix: a\n\nX Why.'].map(edited)).toEqual([0, 1]);
});

describe.each([2, 3, 4])('format %s', (format) => {
  test.each([false, true])('works, with lines of its own, and uninstalls (upgraded: %s)', (isUpgraded) => {
    const repo = repository();
    repo.addPackage();
    const own = '! grep -q wip "$1"\n';
    const path = repo.write('.git/hooks/commit-msg', repo.read(oldHook(format)) + own, 0o755);
    if (isUpgraded) install(repo);
    expect(repo.read(path)).toContain(`format ${isUpgraded ? 5 : format}`);
    expectGuarded(repo);
    expect([repo.commit('fix: wip').status, repo.ccval(['--hook-status']).status]).toEqual([1, 0]);
    repo.ccval(['--uninstall-hook']);
    expect(repo.read(path)).toBe(`#!/bin/sh\n# Written by ccval --install-hook.\n${own}`);
  });
});

test.each([false, true])('a pre-push hook of format 3 works and uninstalls (upgraded: %s)', (isUpgraded) => {
  const repo = repository();
  repo.addPackage();
  repo.at('../remote').git('init', '--quiet', '--bare');
  const path = repo.write('.git/hooks/pre-push', repo.read(oldHook(3, 'pre-push')), 0o755);
  if (isUpgraded) install(repo, '--pre-push-only');
  expect(repo.read(path)).toContain(`format ${isUpgraded ? 5 : 3}`);
  const push = (message) => repo.store(message) && repo.run('git', ['push', '../remote', 'main']).status;
  expect(['fix: a', 'just words'].map(push)).toEqual([0, 1]);
  repo.ccval(['--uninstall-hook']);
  expect(repo.has(path)).toBe(false);
});

describe('format 1', () => {
  const THEIRS = '#!/bin/sh\n. "$(dirname "$0")/helper"\n';

  /** As format 1 left a repository that had a hook, installed with --fix. */
  function chained() {
    const repo = repository();
    repo.addPackage();
    repo.write('.git/hooks/helper', '! grep -q wip "$1"\n');
    repo.write('.git/hooks/commit-msg', THEIRS, 0o755);
    const before = snapshot(repo.path('.git/hooks'));
    repo.write('.git/hooks.before-ccval/commit-msg', THEIRS, 0o755);
    repo.must('ln', ['-s', '../hooks/helper', '.git/hooks.before-ccval/helper']);
    repo.write('.git/hooks/commit-msg', repo.read(fixture('hook-format-1-chained.sh')), 0o755);
    return { repo, before };
  }

  test.each([false, true])('with a hook set aside, works and uninstalls whole (upgraded: %s)', (isUpgraded) => {
    const { repo, before } = chained();
    if (isUpgraded) install(repo);
    expect(repo.read('.git/hooks/commit-msg')).toContain(isUpgraded ? 'format 5' : 'format 1');
    expectGuarded(repo);
    expect([repo.commit('fix: wip').status, repo.commit('fix:mended').status]).toEqual([1, 0]);
    expect(repo.ccval(['--hook-status']).status).toBe(0);
    repo.ccval(['--uninstall-hook']);
    expect([snapshot(repo.path('.git/hooks')), repo.has('.git/hooks.before-ccval')]).toEqual([before, false]);
  });

  test('whose other hook is gone is no healthy hook, and is not upgraded without it', () => {
    const { repo } = chained();
    rmSync(repo.path('.git/hooks.before-ccval'), { recursive: true });
    expectNotRunning(repo, 'missing');
    expect(repo.ccval(['--install-hook']).status).toBe(5);
  });

  test('alone, works and can be removed', () => {
    const repo = repository();
    repo.addPackage();
    cpSync(oldHook(1), repo.path('.git/hooks/commit-msg'));
    repo.must('chmod', ['+x', '.git/hooks/commit-msg']);
    expectGuarded(repo);
    repo.ccval(['--uninstall-hook']);
    expect(repo.has('.git/hooks/commit-msg')).toBe(false);
  });

  test('that landed inside an "if" is found out, and the upgrade moves it', () => {
    const repo = repository();
    repo.addPackage();
    const block = repo.read(oldHook(1)).split('--install-hook.\n')[1];
    const [opening, closing] = ['if grep -q wip "$1"; then\n', 'exit 1\nfi\n'];
    PLACES['husky 9'](repo, opening + block + closing);
    expect(repo.commit('just words').status).toBe(0);
    expectNotRunning(repo, 'lines above');
    install(repo);
    expectGuarded(repo);
    repo.ccval(['--uninstall-hook']);
    expect(repo.read('.husky/commit-msg')).toBe(opening + closing);
  });
});
