// A refusal says each thing once, and the fix is one step away.
import { describe, expect, test } from 'vitest';
import { check, fix } from '../../src/api';
import { obey, pushedTopic } from '../helpers/advice';
import { hookedRepository, install } from '../helpers/sandbox';

const CONFIG = { preset: 'conventional' };

function refusal(message, config = CONFIG) {
  const repo = hookedRepository();
  repo.git('add', repo.write('conventional-commits.json', config));
  return { repo, ...repo.commit(message) };
}

test.each([
  ['feta: add export', 'unknown type', 'feat: add export'],
  ['fix: a\nWhy.', 'a blank line is missing', 'fix: a\n\nWhy.'],
  [`fix: a\n\n${'word '.repeat(30)}end`, 'characters', undefined],
])('%j takes at most 8 lines, and the first command commits the fix', (message, reason, fixed) => {
  const { repo, stderr } = refusal(message, { ...CONFIG, 'help-url': 'https://example.com' });
  expect([stderr.trimEnd().split('\n').length <= 8, stderr.split(reason).length], stderr).toEqual([true, 2]);
  obey(repo, stderr, /git commit/);
  expect(repo.git('log', '-1', '--format=%B')).toEqual(fixed ?? expect.stringMatching(/word\nword/));
});

test("the types are listed once, and the team's own hint is not lost", () => {
  expect(refusal('wip').stderr.split('refactor')).toHaveLength(2);
  expect(refusal('feta: a', { ...CONFIG, messages: { 'type.values': 'see the wiki' } }).stderr).toContain(
    'see the wiki',
  );
});

describe('letter case', () => {
  test.each([
    ['lower-first', 'Add export', 'add export'],
    ['lower-first', 'Added the API', 'added the API'],
    ['lower', 'Add export', 'add export'],
    ['upper-first', 'add export', 'Add export'],
  ])('under %s, the verb in %j is fixed', (name, given, fixed) => {
    expect(fix(`fix: ${given}`, { description: { case: name } }).text).toBe(`fix: ${fixed}`);
  });

  test.each([
    ['lower-first', 'Postgres leaks', 'start with a verb'],
    ['lower', 'handle publicPath', 'each name in backticks'],
    ['lower', 'Handle Safari', 'each name in backticks'],
    ['upper-first', 'npm hangs', 'start with a verb'],
  ])('under %s, %j gets no suggestion', (name, given, hint) => {
    const { suggestion, diagnostics } = check(`fix: ${given}`, { description: { case: name } });
    expect([suggestion, diagnostics[0].hint]).toEqual([undefined, expect.stringContaining(hint)]);
  });
});

test.each([
  [String.raw`Changes:\n- one\n- two`, 1],
  [String.raw`Steps:\n1. one`, 1],
  [String.raw`Treat \n - the newline - as an end.`, 0],
  [String.raw`Split on "a\n- b".`, 0],
])('the body %s gets %i warnings of escaped newlines', (body, count) => {
  expect(check(`fix: a\n\n${body}`).diagnostics.map(({ code }) => code)).toEqual(
    Array(count).fill('message.escaped-newline'),
  );
});

test('a push that passes prints nothing, and a count over all of history has no bump', () => {
  const repo = pushedTopic();
  install(repo, '--pre-push');
  repo.store('feat: a');
  expect(repo.run('git', ['push', '--quiet'])).toMatchObject({ status: 0, stdout: '', stderr: '' });
  expect(
    [
      ['--', 'HEAD'],
      ['--range', 'main..HEAD'],
    ].map((args) => repo.ccval(args).stderr.includes('bump')),
  ).toEqual([false, true]);
});

test('"no release" lists only the commits that might have made one', () => {
  const repo = pushedTopic();
  repo.write('.releaserc.json', {});
  repo.git('tag', 'v1.0.0');
  repo.store(...Array(20).fill('docs: a'), 'feat!: b');
  const { stderr } = repo.ccval(['--next-version']);
  expect(stderr.match(/^ +[\da-f]{7} .{6}/gm)).toEqual([expect.stringContaining('feat!')]);
});
