import { describe, expect, test } from 'vitest';
import { inTerminal, PLAIN } from '../helpers/pty';
import { folder, install, repository } from '../helpers/sandbox';
import { needs } from '../helpers/system';

function committed(files, repo = repository()) {
  for (const [name, content] of Object.entries(files)) repo.write(name, content);
  repo.git('add', '--all');
  repo.store('chore: start');
  return repo;
}

describe('--config-ref', () => {
  const VENDORED = {
    'conventional-commits.yaml': 'extends: ./.policy/acme.yaml\n',
    '.policy/acme.yaml': 'preset: basic\n',
  };
  const onBranch = (base, changes) => {
    const repo = committed(base);
    repo.git('switch', '--quiet', '-c', 'topic');
    committed(changes, repo).store('feta: a');
    return repo;
  };
  const gate = (repo, ...flags) => repo.ccval(['--range', 'main..HEAD', '--config-ref', 'main', ...flags]);

  test.each([
    [{ '.policy/acme.yaml': 'warn-only: true\n' }],
    [{ 'conventional-commits.yaml': 'extends: ./run.js\n', 'run.js': 'require("fs").writeFileSync("ran", "")' }],
  ])('is not moved by a branch that writes %j', (changes) => {
    const repo = onBranch(VENDORED, changes);
    expect([gate(repo).status, repo.has('ran')]).toEqual([1, false]);
    expect(gate(repo, '--config', '.policy/acme.yaml').status).toBe(1);
  });

  test('uses the fallback, and not the checkout, if the commit has no config', () => {
    const repo = onBranch({ file: '' }, { 'conventional-commits.yaml': 'grammar: lenient\n' });
    expect(gate(repo, '--fallback-preset', 'basic')).toMatchObject({
      status: 1,
      stderr: expect.stringContaining('main has no config'),
    });
  });

  test('refuses a missing revision, a config that is code, and a package that the branch tracks', () => {
    expect(committed(VENDORED).ccval(['-m', 'fix: a', '--config-ref', 'nowhere']).status).toBe(6);
    expect(gate(onBranch({ 'ccval.config.js': '' }, { file: '' })).status).toBe(3);
    const fake = {
      'node_modules/policy/package.json': { main: 'index.yaml' },
      'node_modules/policy/index.yaml': 'warn-only: true',
    };
    expect(gate(onBranch({ 'conventional-commits.yaml': 'extends: policy\n' }, fake)).status).toBe(3);
  });

  test('takes the scope of a package that the branch adds', () => {
    const repo = committed({
      'conventional-commits.yaml': 'scope: {values-from: workspaces}\n',
      'go.work': 'use ./a\n',
      'a/go.mod': '',
    });
    repo.git('switch', '--quiet', '-c', 'topic');
    committed({ 'go.work': 'use ./a\nuse ./b\n', 'b/go.mod': '' }, repo).store('feat(b): a');
    expect(gate(repo).status).toBe(0);
    repo.store('feat(c): a');
    expect(gate(repo).status).toBe(1);
  });
});

test("a package beside ccval is found by a check, by the hook and under --config-ref, after the project's own", () => {
  const repo = committed({ 'conventional-commits.yaml': 'extends: policy\n', '.gitignore': 'node_modules\n' });
  const addPolicy = (modules, type) => {
    modules.write('policy/package.json', { main: 'index.yaml' });
    modules.write('policy/index.yaml', `type: {values: [${type}]}\n`);
  };
  const global = repo.at('../global/node_modules');
  repo.cli = global.addPackage('ccval');
  addPolicy(global, 'beside');
  install(repo);
  expect([repo.commit('beside: a').status, repo.commit('fix: a').status]).toEqual([0, 1]);
  addPolicy(repo.at('node_modules'), 'own');
  expect(repo.ccval(['-m', 'own: a']).status).toBe(0);
  expect(repo.ccval(['-m', 'own: a', '--config-ref', 'HEAD']).status).toBe(1);
});

test.each([
  ['min-version: 0.1.0', 0, /^$/],
  ['min-version: 99.0.0\nlater-key: 1', 3, /needs ccval 99.0.0 or later, but this is ccval \d/],
  ['extends: ./base.yaml\nlater-key: 1', 3, /base.yaml needs ccval 0.100.0/],
  ['min-version: 0.5', 3, /three numbers/],
])('%j exits %i', (config, status, said) => {
  const work = folder();
  work.write('conventional-commits.yaml', config);
  work.write('base.yaml', 'min-version: 0.100.0');
  expect(work.ccval(['-m', 'fix: a'])).toMatchObject({ status, stderr: expect.stringMatching(said) });
});

test.each([
  [
    'Cargo',
    {
      'Cargo.toml': '[package]\nname = "app"\n[workspace]\nmembers = ["crates/*"]\nexclude = ["crates/old"]\n',
      'crates/one/Cargo.toml': '[package]\nname = "acme-one"\n',
      'crates/old/Cargo.toml': '[package]\nname = "old"\n',
    },
    { app: ['**'], 'acme-one': ['crates/one/**'] },
  ],
  [
    'uv',
    {
      'pyproject.toml': '[tool.uv.workspace]\nmembers = ["libs/*"]\n',
      'libs/one/pyproject.toml': '[project]\nname = "acme-one"\n',
    },
    { 'acme-one': ['libs/one/**'] },
  ],
  [
    'Go',
    {
      'go.work': 'go 1.22\nuse (\n\t. // root\n\t"./svc/api"\n\t// ./old\n)\n',
      'go.mod': 'module example.com/app/v2\n',
      'svc/api/go.mod': '',
      'old/go.mod': '',
    },
    { app: ['**'], api: ['svc/api/**'] },
  ],
])('the workspace of %s gives scopes and paths, from the disk and from a commit', (_, files, paths) => {
  const repo = committed({
    ...files,
    'conventional-commits.yaml': 'scope: {values-from: workspaces, paths-from: workspaces}\n',
  });
  for (const flags of [[], ['--config-ref', 'HEAD']]) {
    expect(JSON.parse(repo.ccval(['config', ...flags]).stdout).scope).toEqual({ values: Object.keys(paths), paths });
  }
});

test('init learns no letter case from Korean commits', () => {
  const repo = repository();
  repo.storeMany(30, 'fix: 오류 수정');
  repo.store('feat: Redis 설정 추가', 'feat: Redis 캐시', 'feat: Kafka 연결');
  repo.ccval(['init', '--no-hook']);
  expect(repo.read('conventional-commits.yaml')).not.toMatch(/^[^#]*case/m);
});

describe('references.from-branch', () => {
  const onTicket = (rules = '', branch = 'feat/proj-12-export') => {
    const repo = committed({
      'conventional-commits.yaml': `preset: conventional\nreferences: {from-branch: true, prefixes: [PROJ-]${rules}}\n`,
    });
    repo.git('switch', '--quiet', '-c', branch);
    return repo;
  };

  test.each([
    ['feat: a', 'feat: a\n\nRefs: PROJ-12'],
    ['feat: a\n\nWhy.', 'feat: a\n\nWhy.\n\nRefs: PROJ-12'],
    ['feat: a\n\nAcked-by: B\nSigned-off-by: A', 'feat: a\n\nAcked-by: B\nRefs: PROJ-12\nSigned-off-by: A'],
    ['feat: a\n\nBREAKING CHANGE: b', 'feat: a\n\nBREAKING CHANGE: b\n\nRefs: PROJ-12'],
    ['feat: close PROJ-12', 'feat: close PROJ-12'],
  ])('with --fix, the hook stores %j as %j', (text, stored) => {
    const repo = onTicket();
    install(repo, '--fix');
    expect(repo.run('git', ['commit', '--allow-empty'], repo.editor(text)).status).toBe(0);
    expect(repo.git('log', '-1', '--format=%B')).toBe(stored);
  });

  test('names the real ticket, and leaves titles, history and other projects alone', () => {
    const repo = onTicket(', required: true');
    expect(repo.json(['-m', 'feat: a']).results[0].diagnostics).toMatchObject([
      { hint: expect.stringContaining('Refs: PROJ-12') },
    ]);
    expect(repo.ccval(['--title', 'feat: a']).status).toBe(0);
    expect(onTicket().ccval(['--range', 'HEAD']).status).toBe(0);
    expect(onTicket('', 'feat/OTHER-1').ccval(['-m', 'feat: a']).status).toBe(0);
  });

  test('is met by the composer', async () => {
    needs('terminal');
    const repo = onTicket();
    repo.git('add', repo.write('file', ''));
    const session = inTerminal(repo, ['commit']);
    await session.answer(...PLAIN);
    expect([(await session.end()).status, repo.git('log', '-1', '--format=%B')]).toEqual([
      0,
      'fix: trim\n\nRefs: PROJ-12',
    ]);
  });
});

test('the github format gives the type and scope of a title, and of no longer range', () => {
  const repo = repository();
  repo.store('fix(a): a', 'fix(b): b', 'fix(c): c');
  const outputsOf = (...args) => {
    repo.ccval(['--format', 'github', ...args], { env: { GITHUB_OUTPUT: repo.write('../outputs', '') } });
    return repo.read('../outputs').match(/^(?:type|scope)=.*/gm);
  };
  expect(outputsOf('--title', 'feat(api): a')).toEqual(['type=feat', 'scope=api']);
  expect(outputsOf('--range', 'HEAD')).toEqual(['type=fix', 'scope=c']);
  expect(outputsOf('--range', 'HEAD~2..HEAD')).toBeNull();
});

test("a crate that is only a member's path dependency is a scope, unless it is excluded", () => {
  const repo = repository();
  repo.write('conventional-commits.yaml', 'preset: basic\nscope: {values-from: workspaces}\n');
  repo.write('Cargo.toml', '[workspace]\nmembers = ["a"]\nexclude = ["vendor"]\ndependencies.c.path = "c"\n');
  const needsOf = { a: 'b.path = "../b/"\nd.path = "../vendor/d"', b: 'c.workspace = true', c: '', 'vendor/d': '' };
  for (const [folder, lines] of Object.entries(needsOf))
    repo.write(`${folder}/Cargo.toml`, `[package]\nname = "${folder.at(-1)}"\n[dependencies]\n${lines}\n`);
  expect([...'abcd'].map((scope) => repo.ccval(['-m', `fix(${scope}): x`]).status)).toEqual([0, 0, 0, 1]);
});
