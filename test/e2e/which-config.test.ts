import { chmodSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { samples } from '../helpers/generators';
import { startServer } from '../helpers/lsp';
import { folder, ROOT, repository } from '../helpers/sandbox';
import { needs } from '../helpers/system';

/** Each config allows one type of its own, and no other. */
const CONFIGS = {
  yaml: (type) => ({ 'conventional-commits.yaml': `preset: basic\ntype: {values: [${type}]}\n` }),
  'package.json': (type) => ({ 'package.json': { ccval: { type: { values: [type] } } } }),
  pyproject: (type) => ({ 'pyproject.toml': `[tool]\nccval.type.values = ["${type}"]\n` }),
  extends: (type) => ({
    '.ccvalrc.yaml': 'extends: ./rules/base.yaml\n',
    'rules/base.yaml': `type: {values: [${type}]}\n`,
  }),
};

/** Each returns the folder to work in, and whether that is in `web/`. */
const CHECKOUTS = {
  full: (origin) => [origin.clone('full'), false],
  subfolder: (origin) => [origin.clone('full').at('web/app'), true],
  bare: (origin) => [origin.clone('bare.git', '--bare'), false],
  'never checked out': (origin) => [origin.clone('empty', '--no-checkout'), false],
  'linked worktree'(origin) {
    origin.git('worktree', 'add', '--quiet', '--detach', '../linked');
    return [origin.at('../linked/web'), true];
  },
  'sparse, in a cone'(origin) {
    const clone = origin.clone('cone');
    clone.git('sparse-checkout', 'set', '--cone', 'other');
    return [clone, false];
  },
  'sparse, with no cone'(origin) {
    const clone = origin.clone('sparse');
    clone.git('sparse-checkout', 'set', '--no-cone', '/web/app/');
    return [clone.at('web/app'), true];
  },
};

const LOAD = `require(process.argv[1]).loadConfig({ cwd: process.argv[2] }).then((c) => console.log(JSON.stringify(c)))`;
const kind = fc.constantFrom(...Object.keys(CONFIGS));
const layouts = samples(fc.tuple(kind, fc.option(kind, { freq: 2 })), Object.keys(CHECKOUTS).length * 2);

test.each(
  layouts.map((layout, index) => [Object.keys(CHECKOUTS).at(index % Object.keys(CHECKOUTS).length), ...layout]),
)('every way in gets the same config: %s, with %s at the root and %s in web/', async (checkout, atRoot, inWeb) => {
  const origin = repository('origin');
  for (const [name, content] of Object.entries(CONFIGS[atRoot]('root'))) origin.write(name, content);
  for (const [name, content] of Object.entries(inWeb ? CONFIGS[inWeb]('web') : {}))
    origin.write(`web/${name}`, content);
  for (const name of ['web/app/file', 'other/file']) origin.write(name, '');
  origin.git('add', '--all');
  origin.store('root: start');
  const [place, isInWeb] = CHECKOUTS[checkout](origin);
  const type = isInWeb && inWeb ? 'web' : 'root';

  const printed = JSON.parse(place.ccval(['config']).stdout);
  expect(printed.type.values).toEqual([type]);
  const library = join(ROOT, 'dist/index.js');
  expect(JSON.parse(place.must(process.execPath, ['-e', LOAD, library]))).toEqual(printed);
  expect(JSON.parse(folder().must(process.execPath, ['-e', LOAD, library, place.dir]))).toEqual(printed);
  expect(place.ccval(['init', '--no-hook'])).toMatchObject({
    status: 3,
    stderr: expect.stringContaining('exists already'),
  });
  // No commit is made in these two. One from an empty index would delete the config.
  if (checkout === 'bare' || checkout === 'never checked out') return;

  expect(place.ccval(['hook', 'install']).stderr).not.toContain('any type');
  expect(place.ccval(['hook', 'status']).status).toBe(0);
  expect([place.commit('feat: a').status, place.commit(`${type}: a`).status]).toEqual([1, 0]);
  const message = join(place.git('rev-parse', '--absolute-git-dir'), 'COMMIT_EDITMSG');
  const { open } = await startServer(place);
  expect(await open('feat: a\n', message).codes()).toEqual(['type.values']);
  expect(await open(`${type}: a\n`, message).codes()).toEqual([]);
});

function under(config, ...args) {
  const work = folder();
  work.write('conventional-commits.yaml', config);
  work.write('base.yaml', 'grammar: strict\n');
  return work.ccval(args);
}

test.each([
  ['ignore: {commits: [abcdef1]}', 1],
  ['type: {extend-values: [infra]}', 1],
  ['scope: {values: [api]}', 1],
  ['type: {values: [other]}', 0],
  ['grammar: strict', 0],
  ['preset: default', 0],
  ['extends: ./base.yaml', 0],
])('under "%s" and --fallback-preset basic, an unknown type exits %i', (config, status) => {
  expect(under(config, '--fallback-preset', 'basic', '-m', 'other: a').status).toBe(status);
});

test.each([
  ['type: {extend-values: [infra]}', [], 'type.extend-values has no list'],
  ['preset: basic\nscope: {extend-case: [kebab]}', [], 'scope.extend-case has no list'],
  ['overrides: [{when: {type: fix}, scope: {extend-values: [a]}}]', [], 'scope.extend-values has no list'],
  ['ignore: {merges: true}', ['--scopes', 'a'], 'any type passes'],
])('"%s" with %j gets a notice', (config, flags, notice) => {
  expect(under(config, ...flags, '-m', 'feat: a')).toMatchObject({
    status: 0,
    stderr: expect.stringContaining(notice),
  });
});

test.each([
  ['type: {extend-values: [infra]}', ['--fallback-preset', 'basic']],
  ['header: {extend-regexes: [a]}', []],
  ['scope: {values: [a]}\noverrides: [{when: {type: fix}, scope: {extend-values: [b]}}]', []],
])('"%s" with %j gets none', (config, flags) => {
  expect(under(config, ...flags, '-m', 'feat: a')).toMatchObject({ status: 0, stderr: '' });
});

test('explain mentions warn-only, and a skipped title says so', () => {
  expect(under('preset: basic\nwarn-only: true', 'explain', 'type.values').stdout).toContain('sets "warn-only"');
  expect(under('preset: basic', '--title', 'Revert "fix: a"').stderr).toContain('the title was skipped (revert)');
});

describe('pyproject.toml', () => {
  const withFile = (text) => {
    const repo = repository();
    repo.write('pyproject.toml', text);
    return repo;
  };
  const statusUnder = (text) => withFile(text).ccval(['-m', 'feta: a']).status;

  test.each([
    '[tool]\nccval.preset = "basic"',
    '["tool"."ccval"]\npreset = "basic"',
    '\'tool\' . ccval.preset = "basic"',
    'tool = { other = 1, ccval = { preset = "basic" } }',
    '[tool]\n"ccval" = { preset = "basic" }',
  ])('%j applies, and is an error when the file is broken', (text) => {
    expect([statusUnder(`${text}\n`), statusUnder(`${text}\nbroken = = 1\n`)]).toEqual([1, 3]);
  });

  test.each([
    ['a mention in a broken file', '[project]\ndependencies = ["ccval"\n[tool.ccval-other]\nccval = 1\n'],
    ['a file over 1 MiB', `# ccval\n${'# filler\n'.repeat(200_000)}`],
    ['a long line of spaces', `# ccval\n${' '.repeat(900_000)}\n`],
  ])('%s stops nothing', (_, text) => {
    expect(statusUnder(text)).toBe(0);
  });

  test('a 64-bit integer is valid in another table, and a config error in ours', () => {
    expect(statusUnder('[tool.ccval]\npreset = "basic"\n[tool.other]\nseed = 9223372036854775807\n')).toBe(1);
    expect(statusUnder('[tool.ccval.header]\nmax-length = 9223372036854775807\n')).toBe(3);
  });

  test.each([
    ['[tool.other]\n', 'tracked', 0, /^$/],
    ['[tool.ccval]\npreset = "basic"\n', 'tracked', 3, /permission denied/],
    ['[tool.other]\n', 'untracked', 0, /warning: ccval may not read pyproject.toml/],
  ])('an unreadable %j that is %s exits %i', (text, state, status, said) => {
    needs('links');
    needs('modes');
    const repo = withFile(text);
    if (state === 'tracked') repo.git('add', 'pyproject.toml');
    chmodSync(repo.path('pyproject.toml'), 0);
    // Root may read any file, unless it gives up those capabilities.
    const asUser = process.getuid() === 0 ? ['setpriv', '--bounding-set=-dac_override,-dac_read_search'] : ['env'];
    const [program, ...args] = [...asUser, ...repo.command, '-m', 'feta: a'];
    expect(repo.run(program, args)).toMatchObject({ status, stderr: expect.stringMatching(said) });
  });
});

test("a rule's console.log stays out of stdout", () => {
  const work = folder();
  const rules = `now() { console.log('a'); process.stdout.write('b'); }, async later() { console.log('c'); }`;
  work.write('ccval.config.cjs', `console.log('loading'); module.exports = { rules: { ${rules} } };`);
  expect(work.json(['-m', 'fix: a'])).toMatchObject({ status: 0, stderr: 'loading\na\nbloading\nc\n' });
});

test('validate() only warns under warn-only', async () => {
  const { parse, validate } = await import('../../src/api/core');
  expect(validate(parse('feta: a\n'), { preset: 'basic', 'warn-only': true })).toMatchObject([{ severity: 'warning' }]);
});
