// What the switch takes as evidence of an install, of a hook, and of being complete.

import { execFileSync } from 'node:child_process';
import { symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { ROOT } from '../helpers/sandbox';
import { commitAll, onCommitlint, switched, unwrapped } from '../helpers/switch';
import { needs } from '../helpers/system';

const CALL = 'npx commitlint --last';
const [OUT, INSTALL, LINT] = [{ uses: 'actions/checkout@v4' }, { run: 'npm ci' }, { run: CALL }];
const github = (...steps) => ({ '.github/workflows/a.yml': { jobs: { a: { steps } } } });
const azure = (data) => ({ 'azure-pipelines.yml': data });
const gitlab = (job, rest = {}) => ({
  '.gitlab-ci.yml': { default: { before_script: ['npm ci'] }, ...rest, lint: { script: [CALL], ...job } },
});
const jobs = ['npm ci', CALL].map((script, at) => ({ job: `j${at}`, steps: [{ script }] }));
const HUSKY = { devDependencies: { ccval: '*', husky: '9' } };

test.each([
  ['Azure jobs', azure({ jobs })],
  ['Azure stages', azure({ stages: [{ jobs }] })],
  ['an Azure condition', azure({ steps: [{ script: 'npm ci', condition: 'x' }, { script: CALL }] })],
  [
    'Bitbucket steps',
    {
      'bitbucket-pipelines.yml': {
        pipelines: { default: ['npm ci', CALL].map((line) => ({ step: { script: [line] } })) },
      },
    },
  ],
  ['Buildkite steps', { '.buildkite/pipeline.yml': { steps: [{ command: 'npm ci' }, { command: CALL }] } }],
  ['Travis jobs', { '.travis.yml': { jobs: { include: [{ script: 'npm ci' }, { script: CALL }] } } }],
  ['an empty before_script', gitlab({ before_script: [] })],
  ['a template with an empty before_script', gitlab({ extends: '.a' }, { '.a': { before_script: [] } })],
  ['a template from another file', gitlab({ extends: '.a' })],
  ['no inherited defaults', gitlab({ inherit: { default: false } })],
  ['other inherited defaults', gitlab({ inherit: { default: ['image'] } })],
  ['an install in after_script', gitlab({ before_script: [], after_script: ['npm ci'] })],
  ['no checkout', github(LINT)],
  ['a conditional checkout', github({ ...OUT, if: 'x' }, LINT)],
  ['a conditional install', github(OUT, { ...INSTALL, if: 'x' }, LINT)],
  [
    'a conditional install above the action',
    github(OUT, { ...INSTALL, if: false }, { uses: 'wagoid/commitlint-github-action@v6' }),
  ],
  ['a checkout after the install', github(OUT, INSTALL, OUT, LINT)],
])("a call does not rely on the project's packages with %s", (_, files) => {
  const repo = onCommitlint(files);
  expect(switched(repo)).toMatch(/--package git\+<the git URL of ccval>#v\S+ ccval .*not complete/s);
  expect(repo.git('diff')).toBe('');
});

test.each([
  ['one Azure job', azure({ stages: [{ jobs: [{ steps: [{ script: 'npm ci' }, { script: CALL }] }] }] })],
  ["GitLab's default", gitlab({})],
  ['an inherited before_script', gitlab({ inherit: { default: ['before_script'] } })],
  ['the same condition', github(OUT, { ...INSTALL, if: 'x' }, { ...LINT, if: 'x' })],
  ['a checkout that does not clean', github(OUT, INSTALL, { ...OUT, with: { clean: false } }, LINT)],
  ['a checkout into another folder', github(OUT, INSTALL, { ...OUT, with: { path: 'b' } }, LINT)],
])('a call changes with %s', (_, files) => {
  const repo = onCommitlint(files);
  switched(repo);
  expect(repo.read(Object.keys(files)[0])).toContain('"npx --no-install ccval --range HEAD"');
});

test.each(['plain hooks', 'husky'])('with %s, the advice to install the hook leads to a complete switch', (kind) => {
  const repo = onCommitlint({}, kind === 'husky' ? HUSKY : {});
  const husky = join(ROOT, 'node_modules/husky/bin.js');
  if (kind === 'husky') execFileSync(process.execPath, [husky], { cwd: repo.path('.'), env: repo.env });
  expect(switched(repo)).toContain('--install-hook');
  expect(repo.ccval(['--install-hook']).status).toBe(0);
  repo.git('rm', '.commitlintrc.json');
  expect(switched(repo)).toMatch(/Git runs ccval.*The switch is complete/s);
});

test('scripts with the name of a changelog or lock file, UTF-16 files and links are listed', () => {
  needs('links');
  const script = '#!/bin/sh\nnpm i -g commitlint\n';
  const repo = onCommitlint({ 'changelog.sh': script, 'bin/changelog': script, 'update-lock.sh': script });
  const wide = Buffer.from(`\ufeff${CALL}`, 'utf16le');
  writeFileSync(repo.path('x.ps1'), wide);
  writeFileSync(repo.path('y.ps1'), wide.swap16());
  symlinkSync('node_modules/.bin/commitlint', repo.path('lint'));
  commitAll(repo);
  const said = switched(repo);
  for (const start of ['changelog.sh:2', 'bin/changelog:2', 'update-lock.sh:2', 'x.ps1 ', 'y.ps1 ', 'lint is a link'])
    expect(said).toContain(`. ${start}`);
});

test.each([
  ['extended', "module.exports = { extends: ['team'] };"],
  ['imported', "module.exports = require('commitlint-config-team');"],
])('a rule that an %s shared package computes is named', (_, config) => {
  const repo = onCommitlint({
    'commitlint.config.js': config,
    'src/a': '',
    'node_modules/commitlint-config-team/index.js':
      'module.exports = { rules: { "scope-enum": [2, "always", require("fs").readdirSync("src")] } };',
  });
  repo.git('rm', '.commitlintrc.json');
  expect(switched(repo)).toContain('scope-enum: the config computes it');
});

test('husky as an unused dependency does not hide the hook that git runs', () => {
  const repo = onCommitlint({ '.git/hooks/commit-msg': '#!/bin/sh\nnpx commitlint --edit $1\n' }, HUSKY);
  repo.write('.husky/_/h', '');
  expect(switched(repo)).toContain('Git runs ccval');
  expect(repo.ccval(['--hook-status']).status).toBe(0);
});

test("a compiled package's constants are not taken for computed values", () => {
  const repo = onCommitlint({
    '.commitlintrc.json': { extends: ['team'] },
    'node_modules/commitlint-config-team/index.js': `var types_1 = { RuleConfigSeverity: { Error: 2 } };
      var level = types_1.RuleConfigSeverity.Error;
      var most = 50;
      if (Date.now()) most = 72;
      module.exports = { rules: { 'type-empty': [level, 'never'], 'header-max-length': [level, 'always', most] } };`,
  });
  expect(unwrapped(switched(repo)).match(/\S+(?=: the config computes it)/g)).toEqual(['header-max-length']);
});
