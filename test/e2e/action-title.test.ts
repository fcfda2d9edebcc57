import { load } from 'js-yaml';
import { expect, test } from 'vitest';
import { runAction } from '../helpers/action';
import { codeBlocks, tableRows } from '../helpers/markdown';
import { repository } from '../helpers/sandbox';

const CONFIG = 'conventional-commits.yaml';
const RECIPE = load(codeBlocks('docs/guides/pull-request-titles.md', 'yaml')[0]).jobs.title.steps[0].with;

/** `check` runs the recipe of the docs, where there is nothing to fetch from. */
function project(config = 'type: {values: [infra]}') {
  const origin = repository();
  origin.git('add', origin.write(CONFIG, config));
  const sha = origin.store('not conventional');
  const check = (title, inputs, workspace = origin.at('../empty'), head = '1'.repeat(40), base = sha) => {
    const pull_request = { number: 1, state: 'open', title, head: { sha: head }, base: { sha: base, ref: 'main' } };
    const run = { name: 'pull_request_target', event: { pull_request }, sha: base };
    const programs = ['node', 'bash', ...(workspace.has('.git') ? ['git'] : [])];
    const env = { GITHUB_SERVER_URL: 'file:///nowhere', PATH: origin.pathWith(...programs) };
    return runAction(origin, workspace, run, { ...RECIPE, ...inputs }, env);
  };
  return { origin, sha, check };
}

test('with no checkout and no git, a title gets the usual verdicts', () => {
  const { check } = project();
  expect(check('Fix(setup.py): x').outputs).toMatchObject({ status: 'passed', message: '' });
  const { status, outputs } = check('feta: ask @team about `x`');
  expect([status, outputs.status]).toEqual([1, 'failed']);
  expect(outputs.message).toBe(
    [
      'ccval found these problems:\n',
      '- `` [pull request title] feta: ask @team about `x` ``',
      '  - Error `type.values`: `unknown type "feta" (line 1): did you mean "feat"?`',
    ].join('\n'),
  );
});

test.each(['feat, infra', 'feat\ninfra\n'])('types and scopes take the list %j', (list) => {
  const { check } = project();
  const statuses = ['infra(feat): x', 'fix: x', 'feat(ui): x'].map(
    (title) => check(title, { types: list, scopes: list }).status,
  );
  expect(statuses).toEqual([0, 1, 1]);
});

test("the config of this run's checkout decides, and never that of the pull request's head", () => {
  const { origin, sha, check } = project();
  const checkout = origin.clone('checkout', '--depth=1');
  expect(['infra: x', 'fix: x'].map((title) => check(title, {}, checkout).status)).toEqual([0, 1]);
  const atHead = (inputs) => check('infra: x', inputs, checkout, sha, '2'.repeat(40));
  expect(atHead()).toMatchObject({ status: 1, log: expect.stringContaining('no config is read') });
  expect(atHead({ config: CONFIG })).toMatchObject({ status: 4, log: expect.stringContaining('needs a checkout') });
  expect(check('infra: x', { config: origin.path(CONFIG) }).status).toBe(0);
});

test('a title alone goes with neither a range nor a squash', () => {
  const { check } = project();
  for (const inputs of [{ range: 'a..b' }, { 'pr-squash': 'true' }, { 'pr-squash': 'only' }])
    expect(check('fix: x', inputs).status).toBe(4);
});

const EQUIVALENTS = tableRows('docs/reference/action.md', '| Its input | With ccval | Passes | Fails |').filter(
  (row) => row[2],
);

test.each(EQUIVALENTS)('the equivalent of %s is %s', (_, config, passes, fails) => {
  const { origin, check } = project(`preset: basic\n${config}`);
  expect([passes, fails].map((title) => check(title, {}, origin).outputs.status)).toEqual(['passed', 'failed']);
});

test('the message fits a comment, starts with the errors, and is set only on a failure', () => {
  const repo = repository();
  repo.storeMany(150, `fix: ${'long '.repeat(15)}end`);
  repo.write(CONFIG, 'header: {max-length: 20}\nseverity: {header.max-length: warning}');
  const message = (...flags) => {
    repo.ccval(['--format=github', ...flags, '--', 'HEAD'], {
      env: { GITHUB_OUTPUT: repo.write('../out', '') },
    });
    return repo.read('../out').split(/message<<.*\n/)[1];
  };
  expect(message()).toBeUndefined();
  expect(message('--max-warnings=0')).toContain('leaves out 50 more');
  repo.store('just words');
  expect(message().split('\n')[2]).toContain('just words');
});

test('--fallback-preset applies until a config or a flag names another base', () => {
  const repo = repository();
  const statuses = (...flags) =>
    ['feta: x', 'fix(a.b): x'].map((text) => repo.ccval(['--fallback-preset=basic', ...flags, '-m', text]).status);
  expect(statuses()).toEqual([1, 0]);
  expect(statuses('--preset=default')).toEqual([0, 2]);
  repo.write(CONFIG, 'header: {max-length: 50}');
  expect(statuses()).toEqual([1, 0]);
  repo.write(CONFIG, 'grammar: strict');
  expect(statuses()).toEqual([0, 2]);
  expect(statuses('--fallback-preset=nameless')).not.toContain(0);
});

test("the guide's workflow passes a title under its own trigger, and does not hold up a merge queue", () => {
  const workflow = load(codeBlocks('docs/guides/pull-request-titles.md', 'yaml')[0]);
  expect(Object.keys(workflow.on)).toEqual(['pull_request', 'merge_group']);
  const origin = repository();
  const sha = origin.store('not conventional');
  const request = (title) => ({
    pull_request: { number: 1, state: 'open', title, head: { sha }, base: { sha, ref: 'main' } },
  });
  const runs = [
    ['pull_request', request('fix: a')],
    ['pull_request', request('feta: a')],
    ['merge_group', { merge_group: { base_sha: sha, head_sha: sha } }],
  ];
  const env = { GITHUB_SERVER_URL: 'file:///nowhere', PATH: origin.pathWith('node', 'bash') };
  const statuses = runs.map(
    ([name, event]) => runAction(origin, origin.at('../empty'), { name, event, sha }, RECIPE, env).outputs.status,
  );
  expect(statuses).toEqual(['passed', 'failed', 'passed']);
});
