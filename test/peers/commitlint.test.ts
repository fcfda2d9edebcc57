import { mkdirSync, symlinkSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { repository } from '../helpers/sandbox';
import { MODULES } from './tools';

const SHARED = [
  '@commitlint/config-conventional',
  '@commitlint/config-angular',
  '@commitlint/config-workspace-scopes',
  'commitlint-config-gitmoji',
  'commitlint-config-jira',
  'commitlint-plugin-jira-rules',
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
    const { status, stderr } = repo.ccval(['--init']);
    expect([status, stderr]).toEqual([0, expect.stringMatching(ALL_AGREE)]);
    expect(stderr.includes('Not carried over')).toBe(name === 'gitmoji');

    expect(bare.ccval(['--init']).status).toBe(0);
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
  expect(stderr).toMatch(/They differ on:[\s\S]*feat!: drop it\n +only commitlint fails it: type-empty/);
  expect(repo.ccval(['-m', 'fix(db): x']).status).toBe(1);
});

test("config-conventional's prompt and help are not taken for the team's", () => {
  const repo = project('commitlint.config.cjs', `module.exports = ${CONFIGS.conventional};`);
  install(repo);
  repo.ccval(['--init']);
  expect(repo.read('conventional-commits.yaml')).not.toMatch(/help-url|descriptions/);
});
