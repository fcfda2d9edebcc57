import { mkdirSync, symlinkSync } from 'node:fs';
import { dirname, join } from 'node:path';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { ROOT, repository } from '../helpers/sandbox';
import { unwrapped } from '../helpers/switch';
import { MODULES } from './tools';

const SHARED = [
  '@commitlint/config-conventional',
  '@commitlint/config-angular',
  '@commitlint/config-workspace-scopes',
  'commitlint-config-gitmoji',
  'commitlint-config-jira',
  'commitlint-plugin-jira-rules',
  'commitlint-plugin-function-rules',
];

function install(repo, cli = '@commitlint/cli') {
  for (const [name, from] of [['@commitlint/cli', cli], ...SHARED.map((shared) => [shared, shared])]) {
    mkdirSync(dirname(repo.path(`node_modules/${name}`)), { recursive: true });
    symlinkSync(join(MODULES, from), repo.path(`node_modules/${name}`));
  }
}

const LEADS = [
  '',
  '✨ ',
  ':bug: ',
  'PROJ-12 ',
  '[PROJ-12] ',
  'PROJ-12: ',
  'proj-12: ',
  '[WIP] AB-1, AB-2: ',
  'LONGER-1234: ',
];
const HEADERS = [
  'feat: add it',
  'fix(api): trim it',
  'fix(db): trim it.',
  'feta: add it',
  'Just words',
  '[fix] trim it',
];
const OTHERS = [
  'feat!: drop it',
  'fix: Trim it',
  { text: 'fix: Trim it', author: 'dependabot[bot] <bot@example.com>' },
  'fix: trim it\n\nRefs: proj-12',
  'fix: trim it\n\nRefs: PROJ12',
  'fix: trim it\n\nRefs: #12',
  '✨ fix: trim it (#12)',
  '✨ fix: mend #12 at last',
  `fix: trim it\n\n${'word '.repeat(25)}https://example.com`,
  `fix: trim it\n\n${'word '.repeat(25)}end`,
  'chore(release): 1.2.3 [skip ci]',
  'v1.2.3-rc.1',
  'Revert the change',
  'Merge main into topic',
  'Merged PR 12: Just words',
  'fixup! Just words',
  'WIP just words',
  'chore(): trim it',
  'fix: trim it\nat last',
  'fix:  trim it',
  'AB-1:no space',
  'AB-1 X: two words',
  'AB-1[wip]: a status',
  'AB-1, XY-2: one key is ours',
  `fix: ${'word '.repeat(18)}end (#12)`,
  `fix: trim it\n\nHelped-by: ${'word '.repeat(25)}<a@example.com>`,
  { text: `fix: trim it\n\n${'word '.repeat(25)}end`, author: 'dependabot[bot] <bot@example.com>' },
];

function project(file, config, leads = LEADS) {
  const repo = repository();
  repo.write('.gitignore', 'node_modules');
  repo.write('package.json', { workspaces: ['packages/*'] });
  repo.write('packages/api/package.json', { name: '@acme/api' });
  repo.write(file, config);
  const messages = [...leads.flatMap((lead) => HEADERS.map((header) => lead + header)), ...OTHERS];
  const commit = ({ text, author = 'A <a@example.com>' }) =>
    `commit refs/heads/main\ncommitter ${author} 1700000000 +0000\ndata ${Buffer.byteLength(text) + 1}\n${text}\n\n`;
  const input = messages.map((message) => commit(message.text ? message : { text: message })).join('');
  repo.must('git', ['fast-import', '--quiet'], { input });
  return repo;
}

const OWN_CASE = `'subject-case': [2, 'always', 'lower-case']`;
const TYPED = `'type-empty': [2, 'never'], 'type-enum': [2, 'always', ['feat', 'fix']]`;
const conventional = (rest, rules = '') =>
  `{ extends: ['@commitlint/config-conventional'], ${rest} rules: { ${OWN_CASE}, ${rules} } }`;
const withPattern = (pattern, parts = `'type', 'scope', 'subject'`, rules = TYPED) =>
  `{ parserPreset: { parserOpts: { headerPattern: ${pattern}, headerCorrespondence: [${parts}] } }, rules: { ${rules} } }`;

const CONFIGS = {
  conventional: conventional(''),
  angular: `{ extends: ['@commitlint/config-angular'], rules: { ${OWN_CASE} } }`,
  gitmoji: `{ extends: ['gitmoji'] }`,
  jira: `{ plugins: ['commitlint-plugin-jira-rules'], extends: ['jira'] }`,
  'jira with keys': `{ plugins: ['commitlint-plugin-jira-rules'], extends: ['jira'], rules: { 'jira-task-id-project-key': [2, 'always', ['AB', 'CD']] } }`,
  'a ticket first': withPattern(
    String.raw`/^([A-Z]+-\d+) (\w*)(?:\((.*)\))?!?: (.*)$/`,
    `'ticket', 'type', 'scope', 'subject'`,
  ),
  'an optional ticket': withPattern(String.raw`/^(?:\[[A-Z]+-\d+\]\s)?(\w*)(?:\((.*)\))?!?: (.*)$/`),
  'a narrower pattern': withPattern(String.raw`/^(\w+)\((api|ui)\): (.+)$/`),
  'another shape': withPattern(String.raw`/^\[(\w+)\] (.+)$/`, `'type', 'subject'`, `'subject-empty': [2, 'never']`),
  'no type-empty': `{ rules: { 'type-enum': [2, 'always', ['feat', 'fix']] } }`,
  'free-form': conventional('', `'type-empty': [0], 'subject-empty': [0]`),
  'subject-empty alone': `{ extends: ['@commitlint/config-conventional'], rules: { ${OWN_CASE}, 'type-empty': [0] } }`,
  workspaces: `{ extends: ['@commitlint/config-conventional', '@commitlint/config-workspace-scopes'], rules: { ${OWN_CASE} } }`,
  issuePrefixes: `{ parserPreset: { parserOpts: { issuePrefixes: ['PROJ'] } }, rules: { 'references-empty': [2, 'never'] } }`,
  'function rules': conventional(
    `plugins: ['function-rules'],`,
    `'function-rules/scope-enum': [2, 'always', async ({ scope }) => [scope !== 'db', 'not db']]`,
  ),
  'an inline plugin': conventional(
    `plugins: [{ rules: { 'type-enum': ({ type, footer, body }) => [type === 'feta' || !!footer || !!body, 'no'] } }],`,
  ),
  ignores: conventional(`ignores: [(message) => /^WIP /.test(message)],`),
  'no default ignores': conventional('defaultIgnores: false,'),
};
const ALL_AGREE = /commitlint and ccval agree on (\d+) of the last \1 commits\.\n/;

describe.each(Object.entries(CONFIGS))('%s', (name, config) => {
  test('gives the verdicts of commitlint, whether or not it is installed', () => {
    // commitlint does not see a reference that has a colon after it.
    const leads = LEADS.filter((lead) => name !== 'issuePrefixes' || !lead.includes(':'));
    const [repo, bare] = [0, 1].map(() => project('commitlint.config.cjs', `module.exports = ${config};`, leads));
    install(repo);
    bare.write('pnpm-lock.yaml', "'@commitlint/ensure@20.5.3': {}");
    const { status, stderr } = repo.ccval(['--init']);
    expect([status, stderr]).toEqual([0, expect.stringMatching(ALL_AGREE)]);
    expect(stderr).not.toContain('Not carried over');

    const alone = bare.ccval(['--init']);
    expect(alone.status).toBe(0);
    if (name.startsWith('jira')) return expect(alone.stderr).toContain('Stricter than before: a task id');
    const verdicts = (place) => place.json(['--', 'HEAD']).results.map((result) => result.status);
    expect(verdicts(bare)).toEqual(verdicts(repo));
    expect(verdicts(repo)).toContain('valid');
    expect(verdicts(repo).some((verdict) => !['valid', 'skipped'].includes(verdict))).toBe(true);
  });
});

test.each(['commitlint-18', 'commitlint-21'])('%s resolves a config, and is compared', (cli) => {
  const rules = { 'type-empty': [2, 'never'], 'scope-enum': [2, 'always', ['api']] };
  const repo = project('.commitlintrc.json', { rules, defaultIgnores: false });
  install(repo, cli);
  const { status, stderr } = repo.ccval(['--init']);
  expect(status, stderr).toBe(0);
  // With no parser preset, commitlint cannot read a "!".
  expect(stderr).toMatch(
    /They differ on:[\s\S]*only commitlint fails type-empty: its parser cannot read the "!".*\n.*feat!: drop it/,
  );
  expect(repo.ccval(['-m', 'fix(db): x']).status).toBe(1);
});

test("config-conventional's prompt and help are not taken for the team's", () => {
  const repo = project('commitlint.config.cjs', `module.exports = ${CONFIGS.conventional};`);
  install(repo);
  repo.ccval(['--init']);
  expect(repo.read('conventional-commits.yaml')).not.toMatch(/help-url|descriptions/);
});

test.each(['commitlint-18', 'commitlint-21'])('the long lines that pass are those of %s', (cli) => {
  const limits = { 'body-max-line-length': [2, 'always', 100], 'footer-max-line-length': [2, 'always', 100] };
  const repo = project('.commitlintrc.json', { rules: limits });
  install(repo, cli);
  expect(repo.ccval(['--init']).stderr).toMatch(ALL_AGREE);
});

test('on generated messages, each difference from config-conventional has its reason', () => {
  const one = (...items) => fc.constantFrom(...items);
  const header = fc.tuple(
    one('feat', 'fix', 'Fix', 'feta', 'a-b', 'Revert', 'Merge a into', 'fixup! fix', ''),
    one('', '', '()', '(api)', '(a, b)', '(A/b)', '(a(b))'),
    one(': ', ': ', '!: ', ':', ':  ', ' '),
    one(
      'trim it',
      'Trim it',
      'TLS is on',
      '`Foo` is on',
      '2 more',
      'é',
      'É a',
      '1.2.3',
      'x'.repeat(92),
      '✨🐛'.repeat(36),
    ),
    one('', '', '.', '...', ' (#12)'),
  );
  const long = 'word '.repeat(20);
  const line = one(
    '',
    '',
    'Why.',
    `${long}end`,
    `${long}https://a.example`,
    'Fixes #1',
    `Refs: ${long}end`,
    'BREAKING CHANGE: x',
    "Merge branch 'a'",
  );
  const message = fc
    .tuple(header, fc.array(line, { maxLength: 4 }))
    .map(([parts, lines]) => [parts.join(''), ...lines].join('\n').trim());
  const repo = project(
    'commitlint.config.cjs',
    `module.exports = { extends: ['@commitlint/config-conventional'] };`,
    [],
  );
  repo.store(...fc.sample(message, { seed: Number(process.env.FUZZ_SEED ?? 1), numRuns: 200 }).filter(Boolean));
  install(repo);
  const { stderr } = repo.ccval(['--init']);
  const kinds = stderr.match(/ where only .*/g);
  expect(kinds.length).toBeGreaterThan(1);
  expect(
    kinds.filter((kind) => !kind.includes(': ')),
    stderr,
  ).toEqual([]);
});

// .ci/run names a Node that runs TypeScript.
const typeScriptNode = process.features.typescript ? process.execPath : process.env.CCVAL_TYPESCRIPT_NODE;

test.skipIf(!typeScriptNode).each([
  ['export default config;', {}],
  ['export default config;', { type: 'commonjs' }],
  ['module.exports = config;', { type: 'module' }],
  ['export = config;', {}],
])('a TypeScript config that ends in "%s" is read with nothing installed, under %j', (ending, manifest) => {
  const repo = repository();
  repo.write('package.json', manifest);
  repo.write(
    'commitlint.config.ts',
    `import type { Plugin } from '@commitlint/types';
import {
  RuleConfigSeverity,
  type UserConfig,
} from '@commitlint/types';
import { UserPromptConfig } from 'cz-git';
const prompt: UserPromptConfig = {};
const config: UserConfig = {
  extends: ['@commitlint/config-conventional'],
  ignores: [(message: string): boolean => message.startsWith('WIP')],
  rules: { 'scope-empty': [RuleConfigSeverity.Error, 'never'] },
  prompt,
};
${ending}`,
  );
  const { status, stderr } = repo.run(typeScriptNode, [join(ROOT, 'bin/ccval.js'), '--init']);
  expect([status, stderr]).toEqual([0, expect.not.stringMatching(/Warning|Not carried/)]);
  expect(['fix(a): b', 'fix: b', 'WIP it'].map((message) => repo.ccval(['-m', message]).status)).toEqual([0, 1, 0]);
});

test('no agreement figure rests on a computed value', () => {
  const config = `module.exports = { rules: { 'header-max-length': [2, 'always', new Date().getFullYear()] } };`;
  const repo = project('commitlint.config.cjs', config);
  install(repo);
  const { stderr } = repo.ccval(['--init']);
  expect(unwrapped(stderr)).toMatch(/There is no figure .* today's value of header-max-length/);
  expect(stderr).not.toContain('agree on');
});

test("gitmoji's long pattern is imported", () => {
  const repo = project('.commitlintrc.json', { extends: ['gitmoji'] });
  install(repo);
  expect(repo.ccval(['--init']).stderr).toMatch(ALL_AGREE);
  expect(repo.read('ccval.config.mjs').length).toBeLessThan(3000);
});
