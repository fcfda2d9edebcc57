// The switch makes an edit, or says that it is complete, only with evidence.

import { rmSync, symlinkSync } from 'node:fs';
import { expect, test } from 'vitest';
import { reasonFor } from '../../src/commands/switch/commitlint/differences';
import { checkMessage } from '../../src/core/check/check';
import { AS_STORED } from '../../src/core/check/cleanup';
import { resolveConfig } from '../../src/core/policy/merge';
import { compilePolicy } from '../../src/core/policy/policy';
import { COMMITLINT, commitAll, onCommitlint, switched, unwrapped } from '../helpers/switch';
import { needs } from '../helpers/system';

const CI = '.github/workflows/a.yml';
const HOOK = { '.git/hooks/commit-msg': '#!/bin/sh\nnpx commitlint --edit $1\n' };
const LISTED = { devDependencies: { ccval: '*', '@commitlint/cli': '*' } };
const CALL = 'run: npx commitlint --last';
const job = (...steps) => ({
  [CI]: `on: push\njobs:\n  a:\n    steps:\n${steps.map((step) => `      - ${step}\n`).join('')}`,
});
const SCRIPT = { 'lint.sh': 'npx commitlint --last\n', Makefile: 'lint:\n\tsh lint.sh\n' };
const FETCHED = 'repos:\n  - repo: https://example.com/hook\n    rev: v9\n    hooks:\n      - id: commitlint\n';
const GAP = '<the git URL of ccval>';
const GITLAB = '.node:\n  before_script: [npm ci]\nlint:\n  script: [pnpm commitlint --last]\n';

test.each([
  ['a job that only runs make', { ...SCRIPT, ...job('run: make lint') }, 'a.yml may run it'],
  ['a sparse checkout', job('{uses: actions/checkout@v4, with: {sparse-checkout: a}}', 'run: npm ci', CALL), 'sparse'],
  ['an install by name', job('run: npm install @commitlint/cli', CALL), GAP],
  ['an install for production', job('run: npm ci --omit=dev', CALL), GAP],
  ['an install in another folder', job('{run: npm ci, working-directory: docs}', CALL), GAP],
  ['an install that comes later', job(CALL, 'run: npm ci'), GAP],
  ['a job that runs the script with no install', job('run: npm run lint'), 'does not install'],
  ['a template that the job does not extend', { '.gitlab-ci.yml': GITLAB }, GAP],
  ['a hook that pre-commit installs', { '.pre-commit-config.yaml': FETCHED }, GAP],
])('a call stays with %s', (name, files, why) => {
  const repo = onCommitlint(files, {
    ...LISTED,
    scripts: name.includes('script') ? { lint: 'commitlint --last' } : {},
  });
  expect(unwrapped(switched(repo))).toContain(why);
  expect(repo.git('diff')).toBe('');
});

test('a call changes where its job installs the packages', () => {
  const files = { ...SCRIPT, ...job('run: npm ci', 'run: make lint'), '.gitlab-ci.yml': `${GITLAB}  extends: .node\n` };
  const repo = onCommitlint(files, LISTED);
  switched(repo);
  expect(repo.read('lint.sh')).toBe('npx --no-install ccval --range HEAD\n');
  expect(repo.read('.gitlab-ci.yml')).toContain('pnpm ccval');
});

test('the last line counts what is left, until nothing is', () => {
  const prose = { 'README.md': 'commitlint', CHANGELOG: 'commitlint', 'yarn.lock': 'commitlint' };
  const repo = onCommitlint({ ...HOOK, ...prose, '.trunk/trunk.yaml': 'enabled: [commitlint]\n' });
  expect(switched(repo)).toMatch(/1\. \.trunk\/trunk\.yaml:1 .*enabled.*not complete: 1 thing left to do.*\n$/s);
  repo.git('rm', '.trunk/trunk.yaml', '.commitlintrc.json');
  expect(switched(repo)).toMatch(/The switch is complete\.\n$/);
});

test('a file that cannot be read is listed', () => {
  needs('links');
  const repo = onCommitlint(HOOK);
  symlinkSync('loop', repo.path('loop'));
  commitAll(repo);
  expect(switched(repo)).toContain('loop could not be read');
});

test('a failure half way names the files that were written', () => {
  const repo = onCommitlint(HOOK);
  repo.write('.git/ccval/before-switch', 'in the way');
  const { status, stderr } = repo.ccval(['--init', '--switch']);
  expect(status).not.toBe(0);
  expect(stderr).toMatch(/stopped after it had written conventional-commits\.yaml\n/);
});

test('rules from a shared package are said to be a copy, and a computed one is named each time', () => {
  const repo = onCommitlint({
    '.commitlintrc.json': { extends: ['@acme', './more.json'] },
    'more.json': { extends: ['team'] },
    'node_modules/@acme/commitlint-config/index.js': "module.exports = { rules: { 'type-empty': [2, 'never'] } };",
    'node_modules/commitlint-config-team/index.js':
      "module.exports = { rules: { 'scope-empty': () => [1, 'never'] } };",
  });
  for (const text of [unwrapped(switched(repo)), repo.read('conventional-commits.yaml')]) {
    expect(text.match(/(?<=shared package )[^,]+/g)).toEqual(['@acme/commitlint-config', 'commitlint-config-team']);
    expect(text).toContain('scope-empty: the config computes it');
  }
  expect(switched(repo)).toContain('1. scope-empty: the config computes it');
});

test("several configs are taken in commitlint's order, and a nested list is flagged", () => {
  const nested = "module.exports = { rules: { 'type-enum': [2, 'always', [['feat', 'fix']]] } };";
  const repo = onCommitlint({ '.commitlintrc.cjs': nested, '.commitlintrc.js': nested });
  expect(repo.ccval(['--init']).stderr).toContain('translated from .commitlintrc.json');
  for (const name of ['.commitlintrc.json', 'conventional-commits.yaml']) rmSync(repo.path(name));
  expect(repo.ccval(['--init']).stderr).toMatch(/from \.commitlintrc\.js\n.*type-enum: a list is nested/s);
  expect(repo.ccval(['-m', 'fix: a']).status).toBe(0);
});

test('config-angular is not taken for a preset of the release tool', () => {
  const repo = onCommitlint(
    {
      '.commitlintrc.json': COMMITLINT,
      'node_modules/@commitlint/cli/package.json': { dependencies: { 'conventional-changelog-angular': '*' } },
      'node_modules/conventional-changelog-angular/package.json': { version: '8.0.0' },
    },
    { devDependencies: { ...LISTED.devDependencies, '@commitlint/config-angular': '*' } },
  );
  expect(switched(repo)).toMatch(/^(?!.*changelog-angular).*npm uninstall/s);
});

test.each([
  ['Update the docs [skip ci]', false],
  ['1.2.3 [skip ci]', true],
])('newer commitlints are said to skip %s: %s', (text, isSaid) => {
  const policy = compilePolicy(resolveConfig([{ preset: 'commitlint' }]));
  const verdict = checkMessage({ source: { kind: 'argument' }, text, cleanup: AS_STORED }, policy);
  expect(
    /newer commitlints/.test(reasonFor({ text, verdict, followsWorkspaces: false }, true, ['type-empty']) ?? ''),
  ).toBe(isSaid);
});

test.each([
  ['fix(@org/a): b', true, 'scope-enum', '"values-from"'],
  ['fix(@org/a): b', false, 'scope-enum', 'divides the scope wrongly'],
  ['fix: a\n\n---\nupdated: b\n...\n\nSigned-off-by: A <a@example.com>', false, 'trailer-exists', 'Dependabot'],
])('the reason for a difference on %j is true where values-from is %s', (text, followsWorkspaces, rule, reason) => {
  const policy = compilePolicy(resolveConfig([{ preset: 'commitlint' }]));
  const verdict = checkMessage({ source: { kind: 'argument' }, text, cleanup: AS_STORED }, policy);
  expect(reasonFor({ text, verdict, followsWorkspaces }, true, [rule])).toContain(reason);
});
