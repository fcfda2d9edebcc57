// What a translated config decides, with no commitlint installed.

import { rmSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { npmOnly } from '../helpers/npm-only';
import { repository } from '../helpers/sandbox';

const verdicts = (repo, ...messages) => messages.map((message) => repo.ccval(['-m', message]).status);
const EXTENDS = `extends: ['@commitlint/config-conventional']`;
const LONG = 'word '.repeat(21);

function translated(files) {
  const repo = repository();
  for (const [name, content] of Object.entries(files)) repo.write(name, content);
  const { status, stderr } = repo.ccval(['--init']);
  expect(status, stderr).toBe(0);
  return { repo, stderr };
}

test('config-conventional alone becomes one line', () => {
  const { repo } = translated({ '.commitlintrc.yml': EXTENDS });
  expect(repo.read('conventional-commits.yaml').replace(/^#.*\n/gm, '')).toBe('preset: commitlint\n');
  const passing = ['chore(): x', 'fix: a\nb', 'Merge main into topic', 'chore(release): 1.2.3 [skip ci]', 'revert it'];
  expect(verdicts(repo, ...passing, `fix: a\n\nRefs: ${LONG}end`, 'fix: Trim it')).toEqual([0, 0, 0, 0, 0, 1, 1]);
});

test.each([
  ['package.json', { devDependencies: { '@commitlint/cli': '^19.3.0' } }, [1, 1]],
  ['package.json', { devDependencies: { commitlint: '20.0.0' } }, [0, 1]],
  ['package-lock.json', '{\n "node_modules/@commitlint/ensure": {\n  "version": "17.8.1"}}', [1, 1]],
  ['yarn.lock', '"@commitlint/ensure@^21.0.0":\n  version "21.3.0"\n', [0, 0]],
  ['yarn.lock', '"@commitlint/ensure@npm:^21.0.0":\n  version: 21.2.0\n', [0, 1]],
  ['pnpm-lock.yaml', "packages:\n\n  '@commitlint/ensure@19.8.1':\n    resolution: {}\n", [1, 1]],
  ['pnpm-lock.yaml', 'packages:\n\n  /@commitlint/ensure/17.0.0:\n', [1, 1]],
])('the version in %s decides on long lines: %j', (name, content, expected) => {
  const { repo } = translated({ '.commitlintrc.yml': EXTENDS, [name]: content });
  const lines = [`${LONG}https://example.com`, `Helped-by: ${LONG}<a@example.com>`];
  expect(verdicts(repo, ...lines.map((line) => `fix: a\n\n${line}`))).toEqual(expected);
});

test('a long list is written an item a line', () => {
  const scopes = Array.from({ length: 40 }, (_, index) => `part-${index}`);
  const { repo } = translated({ '.commitlintrc.json': { rules: { 'scope-enum': [2, 'always', scopes] } } });
  expect(repo.read('conventional-commits.yaml')).not.toMatch(/.{121}/);
  expect(verdicts(repo, 'fix(part-39): a', 'fix(part-40): a')).toEqual([0, 1]);
});

test("an ignores function may count on commitlint's final newline", () => {
  const { repo } = translated({
    '.commitlintrc.cjs': `module.exports = { ${EXTENDS}, ignores: [(m) => /^WIP\\s/.test(m)] };`,
  });
  expect(verdicts(repo, 'WIP', 'WIP it', 'WIPE')).toEqual([0, 0, 2]);
});

test('a config that looks around as it loads is announced', () => {
  const rules = `rules: { 'scope-empty': [process.env.CI ? 2 : 0, 'never'] }`;
  const { stderr } = translated({ '.commitlintrc.cjs': `module.exports = { ${EXTENDS}, ${rules} };` });
  expect(stderr).toMatch(/Not carried over:\n.*process\.env/);
});

describe('the rules of plugins', () => {
  test('an inline rule is copied, also over a built-in name, and the old file can go', () => {
    const { repo } = translated({
      'commitlint.config.cjs': `module.exports = {
  ${EXTENDS},
  plugins: ['function-rules', { rules: {
    'type-enum': ({ type }, when, value) => [value.test(type), 'not our type'],
    ticket({ references }) {
      return [references.length > 0, 'name a ticket'];
    },
  } }],
  rules: {
    'type-enum': [2, 'always', /^(?:fix|wip)$/],
    ticket: [1, 'always'],
    'function-rules/scope-enum': [2, 'never', async ({ scope }, when) => [scope !== 'db', when + ' db']],
  },
};`,
    });
    rmSync(repo.path('commitlint.config.cjs'));
    const said = (message) =>
      repo.json(['-m', message]).results[0].diagnostics.map((one) => `${one.severity} ${one.message}`);
    expect(['wip: a #1', 'wip: a', 'feat(db): a #1'].map(said)).toEqual([
      [],
      ['warning name a ticket'],
      ['error not our type', 'error never db'],
    ]);
    npmOnly('Bun prints the text of a function in its own layout');
    expect(repo.read('ccval.config.mjs')).toMatchInlineSnapshot(`
      "// Rules for commit messages, translated from commitlint.config.cjs.
      import { commitlintRule } from 'ccval/commitlint';

      /** @type {import('ccval').Config} */
      export default {
        preset: 'commitlint',
        type: { case: 'lower' },
        severity: { 'type.values': 'off', ticket: 'warning' },
        rules: {
          'type-enum': commitlintRule(({ type }, when, value) => [value.test(type), 'not our type'], { value: /^(?:fix|wip)$/ }),
          ticket: commitlintRule(function ({ references }) {
            return [references.length > 0, 'name a ticket'];
          }),
          'function-rules/scope-enum': commitlintRule(async ({ scope }, when) => [scope !== 'db', when + ' db'], { when: 'never' }),
        },
      };
      "
    `);
  });

  test("a package's rule is imported, and so is a function that uses its file", () => {
    const { repo, stderr } = translated({
      'node_modules/@acme/commitlint-plugin/index.js': `exports.__esModule = true;
        exports.default = { rules: { 'acme/team': (parsed, _, teams) => [teams().includes(parsed.team), 'no such team'] } };`,
      'commitlint.config.mjs': `const TEAMS = ['red'];
        export default {
          plugins: ['@acme', { rules: { short: ({ subject }) => [subject.length <= TEAMS[0].length, 'too long'] } }],
          parserPreset: { parserOpts: { headerPattern: /^(\\w+): <(\\w+)> (.*)$/, headerCorrespondence: ['type', 'team', 'subject'] } },
          rules: { 'type-empty': [2, 'never'], 'acme/team': [2, 'always', () => TEAMS], short: [2, 'always'] },
        };`,
    });
    expect(stderr).toContain('./commitlint.config.mjs; keep that file');
    expect(stderr).not.toContain('Not carried over');
    expect(verdicts(repo, 'fix: <red> abc', 'fix: <blue> abc', 'fix: <red> abcd')).toEqual([0, 1, 1]);
  });

  test('a plugin that is not installed is listed', () => {
    const config = { plugins: ['tense'], rules: { 'type-empty': [2, 'never'], 'tense/subject-tense': [2, 'always'] } };
    expect(translated({ '.commitlintrc.json': config }).stderr).toMatch(/Not carried over:\n.*tense\/subject-tense/);
  });
});

test.each([
  [
    'commitlint.config.mjs',
    "import { RuleConfigSeverity as Level } from '@commitlint/types';\nimport base from '@commitlint/config-conventional';\nexport default",
  ],
  [
    'commitlint.config.cjs',
    "const { RuleConfigSeverity: Level } = require('@commitlint/types');\nconst base = require('@commitlint/config-conventional');\nmodule.exports =",
  ],
])("%s may import commitlint's own packages", (name, head) => {
  const { repo } = translated({
    [name]: `${head} { rules: { ...base.rules, 'scope-empty': [Level.Error, 'never'] } };`,
  });
  expect(verdicts(repo, 'fix(a): b', 'fix: b', 'feta(a): b')).toEqual([0, 1, 1]);
});

test("Nx's projects stay the scopes, as they come and go", () => {
  const { repo, stderr } = translated({
    '.commitlintrc.yml': `extends: ['@commitlint/config-conventional', '@commitlint/config-nx-scopes']`,
    'nx.json': {},
    '.gitignore': '/dist\n',
    'apps/shop/project.json': '{\n  // The front.\n  "name": "@acme/store"\n}',
    'dist/old/project.json': { name: 'old' },
  });
  expect(stderr).not.toContain('Not carried over');
  repo.write('libs/deep/cart/project.json', {});
  expect(verdicts(repo, 'fix(store): a', 'fix(cart): a', 'fix(shop): a', 'fix(old): a')).toEqual([0, 0, 1, 1]);
});

test('a custom rule may return a promise, for each commit of a range', () => {
  const repo = repository();
  const rule = `(commit, { files }) => new Promise((done, fail) => setTimeout(() =>
    commit.scope === 'boom' ? fail(new Error('no way')) : done(commit.scope && commit.scope + files.length), 1))`;
  repo.write('ccval.config.mjs', `export default { rules: { later: ${rule} } };`);
  repo.store('fix(a): one', 'fix: two', 'fix(b): three');
  const { results } = repo.json(['--', 'HEAD']);
  expect(results.flatMap(({ diagnostics }) => diagnostics.map(({ message }) => message)).sort()).toEqual(['a0', 'b0']);
  expect(repo.ccval(['-m', 'fix(boom): a'])).toMatchObject({
    status: 3,
    stderr: expect.stringContaining('threw: no way'),
  });
});
