// How ccval reads each hook manager's config. test/peers/hook-status.test.ts holds these answers against the real tools.
import { afterEach, describe, expect, test, vi } from 'vitest';
import { lefthook } from '../../../src/commands/hook/managers/lefthook';
import { preCommit, prek } from '../../../src/commands/hook/managers/pre-commit';
import { simpleGitHooks } from '../../../src/commands/hook/managers/simple-git-hooks';
import { folder } from '../../helpers/sandbox';

const locationIn = (work, hook = 'commit-msg') => ({
  hook,
  project: '',
  root: work.dir,
  entry: work.path(`hooks/${hook}`),
});
const runs = (text) => ({ line: { text } });
const says = (key, words) => ({ [key]: expect.stringContaining(words) });

function callers(manager, config, hook, work = folder()) {
  return manager.callers(config, locationIn(work, hook), work.path('config'));
}

afterEach(() => vi.unstubAllEnvs());

describe('lefthook', () => {
  const withJob = (job, hook = 'commit-msg', work = folder()) =>
    callers(lefthook, { [hook]: { commands: { check: { run: 'ccval {1}', ...job } } } }, hook, work);

  test.each([
    [{}, [{ ...runs('ccval $1'), whyUnknown: undefined }]],
    [{ run: 'ccval $1' }, [runs('ccval ')]],
    [{ run: 'make' }, []],
    [{ skip: true }, [says('obstacle', 'skips ccval')]],
    [{ skip: ['merge'] }, [{ whyUnknown: undefined }]],
    [{ skip: [{ ref: 'main' }] }, [says('whyUnknown', '"skip"')]],
    [{ glob: '*.js' }, [says('whyUnknown', '"glob"')]],
  ])('the job %j', (job, expected) => expect(withJob(job)).toMatchObject(expected));

  test('LEFTHOOK_EXCLUDE may name a tag of the job', () => {
    vi.stubEnv('LEFTHOOK_EXCLUDE', 'slow');
    expect(withJob({ tags: 'lint slow' })).toMatchObject([says('obstacle', 'LEFTHOOK_EXCLUDE')]);
  });

  test('a pre-push job must be a script that gets stdin', () => {
    const work = folder();
    work.write('.lefthook/pre-push/check.sh', 'ccval --pre-push -- "$@"');
    const withScript = (job) =>
      callers(lefthook, { 'pre-push': { scripts: { 'check.sh': { runner: 'sh', ...job } } } }, 'pre-push', work);
    expect(withJob({ run: 'ccval --pre-push' }, 'pre-push')).toMatchObject([says('flaw', 'no files to push')]);
    expect(withScript({})).toMatchObject([says('obstacle', 'use_stdin')]);
    expect(withScript({ use_stdin: true })).toMatchObject([runs('ccval --pre-push -- "$@"')]);
  });
});

describe('pre-commit and prek', () => {
  const ENTRY = { id: 'check', entry: 'ccval', language: 'system', stages: ['commit-msg'] };
  const config = (entry, top) => ({ ...top, repos: [{ repo: 'local', hooks: [{ ...ENTRY, ...entry }] }] });

  test.each([
    [{ args: ['--fix'] }, [runs('ccval --fix "$1"')]],
    [{ pass_filenames: false }, [runs('ccval')]],
    [{ stages: ['pre-commit'] }, []],
    [{ language: 'node' }, [says('whyUnknown', 'only the hook manager knows')]],
    [{ entry: 'ccval; true' }, [says('whyUnknown', 'not a plain call')]],
    [{ types: ['python'] }, [says('whyUnknown', '"types"')]],
    [{ files: '\\.py$' }, [says('obstacle', 'always_run')]],
    [{ exclude: '(?P<python>only)' }, [says('obstacle', 'always_run')]],
    [{ files: '(?x) COMMIT _EDITMSG # the message' }, [runs('ccval "$1"')]],
    [{ files: '\\.py$', always_run: true }, [runs('ccval "$1"')]],
  ])('the entry %j', (entry, expected) => expect(callers(preCommit, config(entry))).toMatchObject(expected));

  test('only pre-commit applies the top-level "files" to the message', () => {
    const filtered = config({}, { files: '^src/' });
    expect(callers(preCommit, filtered)).toMatchObject([says('obstacle', 'always_run')]);
    expect(callers(prek, filtered)).toMatchObject([runs('ccval "$1"')]);
  });

  test('SKIP may name the entry', () => {
    vi.stubEnv('SKIP', 'other,check');
    expect(callers(preCommit, config({}))).toMatchObject([says('obstacle', 'SKIP')]);
  });
});

describe('simple-git-hooks', () => {
  test('a command is stale until the hook file ends with it', () => {
    const work = folder();
    const found = () => callers(simpleGitHooks, { 'commit-msg': 'ccval "$1"' }, 'commit-msg', work);
    expect(found()).toMatchObject([{ isStale: true }]);
    work.write('hooks/commit-msg', '#!/bin/sh\nccval "$1"\n');
    expect(found()).toMatchObject([{ isStale: false, ...runs('ccval "$1"') }]);
  });

  test.each([
    [`'ccval "$1"'`, runs('ccval "$1"')],
    ["prefix + 'ccval'", says('whyUnknown', 'is computed')],
  ])('a JavaScript config is read and not run: %s', (command, expected) => {
    const work = folder();
    const path = work.write('simple-git-hooks.cjs', `module.exports = { 'commit-msg': ${command} };`);
    expect(simpleGitHooks.callerInCode(path, locationIn(work))).toMatchObject(expected);
  });
});
