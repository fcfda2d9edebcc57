// Layers that add to and lift one another, a gentle roll-out, and the rules about the commit itself.
import { describe, expect, test } from 'vitest';
import { check } from '../../src/api';
import { folder, hookedRepository, install, repository } from '../helpers/sandbox';

function layered(base, own, place = folder()) {
  place.write('base.json', base);
  place.write('conventional-commits.json', { extends: './base.json', ...own });
  return place;
}
const resolved = (place) => JSON.parse(place.ccval(['--print-config']).stdout);
const statuses = (place, ...messages) => messages.map((text) => place.ccval(['-m', text]).status);

describe('extend-', () => {
  test('adds to every kind of list, through each layer', () => {
    const base = {
      preset: 'conventional',
      'header-prefix': 'emoji',
      type: { 'extend-values': ['infra'] },
      body: { regexes: ['a'] },
      footers: { Refs: { values: ['1'] } },
      ignore: { authors: ['a'] },
    };
    const own = {
      'extend-header-prefix': ['ticket'],
      type: { 'extend-values': ['i18n', 'fix'] },
      body: { 'extend-regexes': ['b'] },
      description: { 'extend-case': 'upper-first' },
      references: { 'extend-prefixes': ['PROJ-'] },
      footers: { refs: { 'extend-values': ['2'] } },
      ignore: { 'extend-authors': ['b'], 'extend-headers': ['c'] },
    };
    const place = layered(base, own);
    const config = resolved(place);
    expect(config).toMatchObject({
      'header-prefix': ['emoji', 'ticket'],
      body: { regexes: ['a', 'b'] },
      description: { case: ['lower-first', 'upper-first'] },
      references: { prefixes: ['#', 'PROJ-'] },
      footers: { Refs: { values: ['1', '2'] } },
      ignore: { authors: ['a', 'b'], headers: ['c'] },
    });
    expect([config.type.values.length, ...config.type.values.slice(-2)]).toEqual([13, 'infra', 'i18n']);
    expect(JSON.stringify(config)).not.toContain('extend-');
    expect(place.ccval(['-m', 'zzz: a']).stderr).toContain('i18n');
  });

  test('works in an override and on the workspaces, and closes no list that was open', () => {
    const own = {
      scope: { 'extend-values': ['deps'] },
      overrides: [{ when: { type: 'ci' }, scope: { 'extend-values': ['jobs'] } }],
    };
    const place = layered({ scope: { 'values-from': 'workspaces' } }, own);
    place.write('package.json', { workspaces: ['p/*'] });
    place.write('p/a/package.json', { name: 'a' });
    expect(statuses(place, 'fix(a): x', 'fix(deps): x', 'ci(jobs): x', 'ci(a): x', 'fix(jobs): x')).toEqual([
      0, 0, 0, 0, 1,
    ]);
    expect(statuses(layered({}, own), 'fix(any): x')).toEqual([0]);
  });
});

test('the later of required and forbidden lifts the other, and both at once are an error', () => {
  const place = layered(
    { scope: { forbidden: true } },
    { scope: { required: true }, overrides: [{ when: { type: 'ci' }, scope: { forbidden: true } }] },
  );
  expect(statuses(place, 'fix(a): x', 'fix: x', 'ci: x', 'ci(a): x')).toEqual([0, 1, 0, 1]);
  expect(statuses(layered({}, { footers: { Refs: { required: true, forbidden: true } } }), 'fix: x')).toEqual([3]);
});

test('a rule that is off needs nothing, unless an override switches it on', () => {
  const base = { scope: { 'values-from': 'workspaces', 'paths-from': 'workspaces' }, prefix: { required: true } };
  const severity = { 'scope.values': 'off', 'scope.paths': 'off', 'prefix.required': 'off' };
  expect(statuses(layered(base, { severity }), 'fix(any): x')).toEqual([0]);
  const overrides = [{ when: { type: 'fix' }, severity: { 'scope.values': 'error' } }];
  expect(statuses(layered(base, { severity, overrides }), 'fix(any): x')).toEqual([3]);
});

test('an unknown key may be a newer one, and gets a near name only if it is near', () => {
  const [near, far] = [{ tpye: {} }, { 'brand-new': 1 }].map((own) => layered({}, own).ccval(['-m', 'fix: x']).stderr);
  expect(near).toMatch(/did you mean "type".*too old/);
  expect(far).toContain('too old');
  expect(far).not.toContain('did you mean');
});

test('warn-only lets every commit through, and says what is wrong', () => {
  const repo = layered({ preset: 'conventional' }, { 'warn-only': true }, repository());
  install(repo, '--fix');
  const outcomes = ['Update it', 'feta: a', 'fix: a.'].map((text) => repo.commit(text));
  expect(outcomes.map(({ status }) => status)).toEqual([0, 0, 0]);
  expect(outcomes[0].stderr).toMatch(/warning .* missing-separator/);
  expect(outcomes[1].stderr).not.toContain('refused');
  const { status, results, summary } = repo.json(['--', 'HEAD']);
  expect([status, summary.warnings, results.map((result) => result.status)]).toEqual([
    0,
    2,
    ['valid', 'valid', 'malformed'],
  ]);
  expect(repo.ccval(['--format', 'junit', '--', 'HEAD']).stdout).toContain('failures="0" errors="0"');
  expect(repo.ccval(['--max-warnings', '1', '--', 'HEAD']).status).toBe(1);
});

test('local-headers pass both hooks, and fail in history and as a title', () => {
  const repo = layered({}, { ignore: { 'local-headers': ['^WIP'] } }, repository());
  repo.at('../remote').git('init', '--quiet', '--bare');
  install(repo, '--pre-push');
  expect([repo.commit('WIP').status, repo.run('git', ['push', '../remote', 'main']).status]).toEqual([0, 0]);
  expect([repo.ccval(['--range', 'HEAD']).status, repo.ccval(['--title', 'WIP']).status]).toEqual([2, 2]);
});

test('--statistics counts commits by rule, and a long range and JSON have the same counts', () => {
  const repo = layered({ preset: 'conventional' }, {}, repository());
  repo.store('Update it', ...Array(9).fill('feta: a'), 'fix: a.', 'fix: b.', 'fix: c');
  const { status, stdout, stderr } = repo.ccval(['--statistics', '--', 'HEAD']);
  const table = stdout.replace(/\b[\da-f]{7}\b/g, 'HASH').split('\n');
  expect([status, ...table]).toEqual([
    2,
    '  9  type.values            HASH feta: a',
    '  2  description.full-stop  HASH fix: b.',
    '  1  missing-separator      HASH Update it',
    '',
  ]);
  expect(stderr.split('\n')).toHaveLength(2);
  expect(repo.ccval(['--', 'HEAD']).stderr).toContain(stdout);
  expect(repo.json(['--', 'HEAD']).summary.rules).toEqual({
    'type.values': 9,
    'description.full-stop': 2,
    'missing-separator': 1,
  });
});

describe('imperative', () => {
  const suggestion = (text) => check(`fix: ${text}`, { description: { imperative: true } }).suggestion?.slice(5, -1);

  test.each([
    ['added it', 'add it'],
    ['Adds it', 'Add it'],
    ['simplifies it', 'simplify it'],
    ['dropping it', 'drop it'],
    ['using it', 'use it'],
    ['omitted it', 'omit it'],
    ['fixes it', 'fix it'],
    ['made it', 'make it'],
    ['updates the docs', 'update the docs'],
  ])('%j becomes %j', (given, meant) => {
    expect(suggestion(given)).toBe(meant);
  });

  test.each([
    'embed it',
    'process it',
    'string keys',
    'tests fail',
    'cached values are stale',
    'added_at is null',
    'größer',
  ])('%j passes', (text) => {
    expect(check(`fix: ${text}`, { description: { imperative: true } }).status).toBe('valid');
  });
});

describe('the commit itself', () => {
  test('a merge is refused by that rule alone, in the hook and in history', () => {
    const repo = layered(
      { preset: 'commitlint' },
      { merge: { forbidden: true }, body: { required: true } },
      repository(),
    );
    repo.store('fix: a\n\nWhy.\n');
    repo.git('branch', 'side');
    repo.store('fix: b\n\nWhy.\n');
    repo.git('switch', '--quiet', 'side');
    repo.store('fix: c\n\nWhy.\n');
    install(repo);
    expect(repo.run('git', ['merge', '--no-edit', 'main'])).toMatchObject({
      status: 1,
      stderr: expect.stringContaining('merge.forbidden'),
    });
    repo.git('commit', '--no-verify', '--no-edit');
    const { status, summary } = repo.json(['--', 'HEAD']);
    expect([status, summary.rules]).toEqual([1, { 'merge.forbidden': 1 }]);
    expect(repo.ccval(['--range', 'main..side']).stderr).not.toContain('--reword');
  });

  test('the author meets the usual constraints where it is known, and no fix touches the message', () => {
    const repo = layered({}, { author: { regexes: ['@corp\\.example>'], case: 'lower' } }, repository());
    install(repo, '--fix');
    const refused = repo.commit('fix: a');
    expect([refused.status, refused.stderr]).toEqual([1, expect.stringMatching(/zoe@example.com>.*author\.regexes/s)]);
    expect(refused.stderr).not.toContain('suggestion');
    expect(repo.commit('fix: a', { env: { GIT_AUTHOR_NAME: 'zoë', GIT_AUTHOR_EMAIL: 'z@corp.example' } }).status).toBe(
      0,
    );
    expect(statuses(repo, 'fix: a')).toEqual([0]);
  });

  test("either person's sign-off counts under a list", () => {
    const repo = layered({}, { footers: { 'Signed-off-by': { matches: ['author', 'committer'] } } }, repository());
    const env = { GIT_COMMITTER_EMAIL: 'li@example.com' };
    const verdicts = ['zoe', 'li', 'other'].map((name) => {
      repo.commit(`fix: a\n\nSigned-off-by: X <${name}@example.com>`, { env });
      return repo.ccval(['--range', 'HEAD']).status;
    });
    expect(verdicts).toEqual([0, 0, 1]);
  });
});

test('the hook refuses to amend a merge where merges are forbidden', () => {
  const repo = hookedRepository();
  repo.write('conventional-commits.yaml', 'merge: {forbidden: true}');
  repo.store('fix: base');
  repo.git('switch', '--quiet', '-c', 'topic');
  repo.store('fix: topic');
  repo.git('switch', '--quiet', 'main');
  repo.git('merge', '--quiet', '--no-ff', '--no-verify', '--no-edit', 'topic');
  expect(repo.run('git', ['commit', '--amend', '-m', 'fix: merged'])).toMatchObject({
    status: 1,
    stderr: expect.stringContaining('merge.forbidden'),
  });
  expect(repo.commit('fix: after').status).toBe(0);
});
