// The usual verdicts for a team that has no config of ccval's own, or checks only titles.
import { describe, expect, test } from 'vitest';
import { check } from '../../src/api';
import { folder, install, repository } from '../helpers/sandbox';

const statuses = (place, flags, ...messages) => messages.map((text) => place.ccval([...flags, text]).status);

test('the preset basic checks the form and the types alone', () => {
  const passing = ['fix(setup.py): Pin the version.', 'FIX: größe', `docs: ${'word '.repeat(40)}end`];
  expect(statuses(folder(), ['-p', 'basic', '-m'], ...passing, 'feta: a', 'Update it')).toEqual([0, 0, 0, 1, 2]);
});

describe('--types and --scopes', () => {
  test('start from basic, and from a config or a preset where there is one', () => {
    const place = folder();
    const flags = ['--types', 'feat, infra,', '--scopes', 'api\nweb/ui', '-m'];
    expect(statuses(place, flags, 'Infra(web/ui): Add it.', 'fix: a', 'feat(db): a')).toEqual([0, 1, 1]);
    expect(statuses(place, ['--scopes', 'api', '-m'], 'fix(api): a', 'feta(api): a')).toEqual([0, 1]);
    expect(statuses(place, ['-p', 'conventional', ...flags], 'infra: add it', 'infra: Add it')).toEqual([0, 1]);
    place.write('conventional-commits.yaml', 'scope: {required: true, values-from: workspaces}');
    expect(statuses(place, flags, 'infra(api): a', 'infra: a', 'Infra(api): a')).toEqual([0, 1, 1]);
  });

  test('cannot be empty', () => {
    expect(folder().ccval(['--types', ' ,', '-m', 'fix: a'])).toMatchObject({ status: 4 });
  });

  test('stay in the hook, also when an install script runs again', () => {
    const repo = repository();
    install(repo, '--types', 'feat,infra', '--scopes', 'a b\nc');
    repo.ccval(['--install-hook'], { env: { npm_lifecycle_event: 'prepare' } });
    expect(['infra(a b): a', 'docs: a', 'feat(d): a'].map((text) => repo.commit(text).status)).toEqual([0, 1, 1]);
    expect(repo.ccval(['--hook-status']).status).toBe(0);
  });
});

describe('pyproject.toml', () => {
  const TABLE = '[project]\nname = "app"\n\n[tool.ccval]\npreset = "conventional"\n';
  const verdict = (content, ...flags) => {
    const repo = repository();
    repo.write('pyproject.toml', content);
    return repo.ccval([...flags, '-m', 'feta: a']).status;
  };

  test.each([
    [TABLE, 1],
    ['[tool]\nccval = { preset = "basic" }\n', 1],
    ['[tool.ccval.type]\nvalues = ["fix"]\n', 1],
    ['[project\n', 0],
    ['# ccval is run by pre-commit\n[tool.ccval-other\n', 0],
    [`${TABLE}[broken\n`, 3],
    [`${TABLE}tpye = {}\n`, 3],
  ])('%j gives exit %i', (content, status) => {
    expect(verdict(content)).toBe(status);
  });

  test('can be named, and comes after our own files', () => {
    expect([verdict(TABLE, '-c', 'pyproject.toml'), verdict('[project]\n', '-c', 'pyproject.toml')]).toEqual([1, 3]);
    const repo = repository();
    repo.write('pyproject.toml', TABLE);
    repo.write('.ccvalrc', 'type: {values: [feta]}');
    expect(repo.ccval(['-m', 'feta: a']).status).toBe(0);
  });
});

describe('a title', () => {
  const CONFIG = {
    preset: 'conventional',
    message: { regexes: ['Reviewed-by'] },
    body: { required: true },
    references: { required: true },
    breaking: { paired: true },
    footers: { 'Signed-off-by': { required: true } },
    ignore: { fixups: true },
  };
  const TITLES = ['feat!: a', 'feta: a', 'fixup! fix: a', 'Add it', 'Revert "fix: a"'];

  test("is held to the header's rules alone", () => {
    const place = folder();
    place.write('conventional-commits.json', CONFIG);
    expect(statuses(place, ['--title'], ...TITLES)).toEqual([0, 1, 1, 2, 0]);
    expect(TITLES.map((text) => check(text, CONFIG, { title: true }).status).join()).toBe(
      'valid,invalid,invalid,malformed,skipped',
    );
  });

  test('meets the custom rules, but for their failures below the header', () => {
    const rules = { a: () => ({ message: 'say why', field: 'body' }), b: (_, { title }) => (title ? 'seen' : null) };
    expect(check('fix: a', { rules }, { title: true }).diagnostics.map(({ code }) => code)).toEqual(['b']);
  });

  test('is checked in CI with no clone and no git', () => {
    const place = folder();
    place.write('conventional-commits.json', CONFIG);
    const PATH = place.pathWith();
    const github = (name, event) => {
      const env = {
        PATH,
        GITHUB_ACTIONS: 'true',
        GITHUB_EVENT_NAME: name,
        GITHUB_EVENT_PATH: place.write('../event', event),
      };
      return place.ccval(['--ci', '--pr-title-only'], { env });
    };
    const outcomes = TITLES.map((title) =>
      github('pull_request', { pull_request: { title, head: { sha: 'a'.repeat(40) } } }),
    );
    expect(outcomes.map(({ status }) => status)).toEqual([0, 1, 1, 2, 0]);
    expect(github('push', { after: 'a'.repeat(40) })).toMatchObject({
      status: 0,
      stderr: expect.stringContaining('no pull request title'),
    });
    const gitlab = { PATH, GITLAB_CI: 'true', CI_MERGE_REQUEST_IID: '4', CI_MERGE_REQUEST_TITLE: 'Draft: feta: a' };
    expect(place.ccval(['--ci', '--pr-title-only'], { env: gitlab }).status).toBe(1);
    expect(place.ccval(['--ci', '--pr-title-only'], { env: { PATH } }).status).toBe(4);
  });
});

test.each([
  ['^(?![A-Z]).+$', 'fix: Add', 'fix: add'],
  ["^(?!wip|it's).*$", "fix: it's on", 'fix: a wip'],
])('what is offered for the lookahead %s has its meaning', (pattern, failing, passing) => {
  const place = folder();
  place.write('conventional-commits.yaml', { description: { regexes: [pattern] } });
  const { status, stderr } = place.ccval(['-m', passing]);
  expect(status).toBe(3);
  place.write('conventional-commits.yaml', `description:\n  ${/forbidden-regexes: .*/.exec(stderr)[0]}`);
  expect(statuses(place, ['-m'], failing, passing)).toEqual([1, 0]);
});

test('two lists of types add up, types need commas, and basic needs a description', () => {
  const repo = repository();
  const status = (...flags) => repo.ccval(flags).status;
  expect(['a: x', 'b: x', 'c: x'].map((text) => status('--types', 'a', '--types', 'b', '-m', text))).toEqual([0, 0, 1]);
  expect(status('--types', 'feat fix', '-m', 'fix: x')).toBe(4);
  expect(status('-p', 'basic', '--title', 'fix:  ')).toBe(1);
});

test('--init never advises removing a pyproject.toml', () => {
  const repo = repository();
  repo.write('pyproject.toml', '[tool.ccval]\npreset = "basic"\n');
  expect(repo.ccval(['--init']).stderr).toContain('remove only its "tool.ccval" section');
});
