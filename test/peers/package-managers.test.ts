import { cpSync, rmSync } from 'node:fs';
import { basename } from 'node:path';
import { expect, inject, test } from 'vitest';
import { codeBlocks, tableColumn } from '../helpers/markdown';
import { addPrintedScript, project } from '../helpers/project';
import { expectGuarded, folder, repository, runHusky } from '../helpers/sandbox';
import { commitSources, onlineEnv } from './sources';
import { BUN, DENO, PNPM_10, PNPM_12, withPeers } from './tools';

test.each([
  ['npm', ['npx', '--no-install']],
  ['pnpm', ['pnpm', 'exec']],
  ['yarn', ['yarn', 'run']],
  ['bun', ['bun', 'run']],
])('under %s, in a monorepo that has a husky hook', (manager, [runner, ...words]) => {
  const repo = withPeers(repository());
  const ccval = (...args) => repo.run(runner, [...words, 'ccval', ...args]);
  cpSync(inject('packed').tarball, repo.path('ccval.tgz'));
  const devDependencies = { ccval: 'file:./ccval.tgz', '@acme/rules': manager === 'npm' ? '*' : 'workspace:*' };
  repo.write('package.json', { name: 'app', private: true, workspaces: ['packages/*'], devDependencies });
  if (manager === 'pnpm') repo.write('pnpm-workspace.yaml', 'packages: [packages/*]');
  repo.write('packages/api/package.json', { name: '@acme/api', version: '1.0.0' });
  repo.write('packages/rules/package.json', { name: '@acme/rules', version: '1.0.0', main: 'rules.yaml' });
  repo.write('packages/rules/rules.yaml', 'scope: {values-from: workspaces}');
  repo.must(manager, ['install']);
  expect(repo.has('.pnp.cjs')).toBe(manager === 'yarn');
  runHusky(repo);
  repo.write('.husky/commit-msg', '! grep -qi wip "$1"\n');
  repo.store('chore: root');
  repo.git('checkout', '--quiet', '-b', 'topic');

  expect(ccval('--init').stderr).toContain(`${[runner, ...words].join(' ')} ccval --install-hook`);
  expect(ccval('--install-hook').status).toBe(0);
  // As in a teammate's clone, where only the committed hook and the project's own copy exist.
  rmSync(repo.path('.git/ccval'), { recursive: true });
  repo.write('conventional-commits.yaml', `${repo.read('conventional-commits.yaml')}\nextends: '@acme/rules'\n`);
  const verdicts = () =>
    ['fix(api): x', 'fix(db): x', 'fix: wip', 'just words'].map((text) => repo.commit(text).status);
  expect(verdicts()).toEqual([0, 1, 1, 1]);
  expect(ccval('--hook-status').status).toBe(0);

  rmSync(repo.path('conventional-commits.yaml'));
  for (const [name, text] of [
    [
      'ccval.config.mjs',
      "import { defineConfig } from 'ccval'; export default defineConfig({ extends: '@acme/rules' });",
    ],
    ['ccval.config.cjs', "module.exports = require('ccval').defineConfig({ extends: '@acme/rules' });"],
  ]) {
    repo.write(name, text);
    expect(repo.commit('fix(db): x').stderr).toContain('scope.values');
    rmSync(repo.path(name));
  }
  expect(ccval('--range', 'main..HEAD')).toMatchObject({ status: 0, stderr: expect.stringContaining('1 passed') });
  repo.git('commit', '--allow-empty', '--no-verify', '-m', 'slipped past');
  expect(ccval('--range', 'main..HEAD').status).toBe(2);
});

test.each([
  ['Deno', DENO, ['run', '-A']],
  ['Bun', BUN, []],
])('with %s and no Node', (_, runtime, flags) => {
  const repo = project();
  repo.write('conventional-commits.yaml', 'preset: conventional\ndescription: {regexes: ["^[a-z]"]}');
  const options = { env: { PATH: repo.pathWith('git') } };
  repo.must(runtime, [...flags, repo.cli, '--install-hook'], options);
  expectGuarded(repo, options);
  repo.must(runtime, [...flags, repo.cli, '--hook-status'], options);
  expect(repo.run(runtime, [...flags, repo.cli, '--range', 'HEAD'], options).stderr).toContain('1 passed');
});

const sourceUrl = () => `git+file://${commitSources(repository('source')).dir}`;

test('from a git URL under pnpm 12, with the allowBuilds entry of the docs', () => {
  const url = sourceUrl();
  const work = repository();
  const options = { env: onlineEnv(PNPM_12) };
  work.write('package.json', { name: 'app' });
  const [command] = tableColumn('docs/install.md', 'Command').filter((line) => line.startsWith('pnpm'));
  const add = ['-c', command.replace('git+URL', url)];
  const commit = work.git('ls-remote', url.slice('git+'.length), 'HEAD').split('\t')[0];
  const allowed = codeBlocks('docs/install.md', 'yaml').find((code) => code.startsWith('allowBuilds'));
  expect(work.run('sh', add, options).stderr).toContain('allowBuilds');
  work.write('pnpm-workspace.yaml', allowed.replace('git+URL', url).replace('COMMIT', commit));
  work.must('sh', add, options);
  expect(work.run('sh', ['-c', 'pnpm exec ccval -m words'], options).stderr).toContain('parse error');
});

test.each([
  ['pnpm 10', PNPM_10, 'pnpm'],
  ['pnpm 12', PNPM_12, 'pnpm'],
  ['Yarn', 'yarn', 'yarn'],
  ['Bun', 'bun', 'bun'],
])('under %s, the kept tarball and the printed script guard a second clone', (_, manager, name) => {
  const repo = withPeers(repository());
  const documented = (column) =>
    tableColumn('docs/install.md', column)
      .find((line) => line.startsWith(`${name} `))
      .split(' ')
      .slice(1);
  const { tarball } = inject('packed');
  cpSync(tarball, repo.path(basename(tarball)));
  repo.write('package.json', { name: 'app', private: true });
  repo.write('.gitignore', 'node_modules\n.yarn\n.pnp.*\n');
  repo.must(manager, documented('Add it with'));
  addPrintedScript(repo, repo.run(manager, [...documented('Run it with'), '--install-hook']).stderr);
  repo.git('add', '.');
  repo.store('build: add ccval');
  const clone = withPeers(repo.clone('teammate'));
  clone.must(manager, ['install']);
  expectGuarded(clone);
});

test('from a git URL, where the installer leaves out the devDependencies', () => {
  const url = sourceUrl();
  const work = folder();
  const env = onlineEnv(BUN);
  work.must('npm', ['install', '--global', '--prefix', work.path('global'), url], { env });
  expect(work.run(work.path('global/bin/ccval'), ['-m', 'words']).status).toBe(2);

  work.write('package.json', { name: 'app' });
  work.must('bun', ['add', '--dev', '--trust', url], { env });
  expect(work.run('bun', ['run', 'ccval', '-m', 'words'], { env }).status).toBe(2);
});

test('under Bun, a config can neither end the run with a pass nor log into the JSON', () => {
  const repo = repository();
  repo.write('ccval.config.cjs', 'process.exit(0);');
  expect(repo.run(BUN, [repo.cli, '-m', 'just words']).status).toBe(3);
  repo.write('ccval.config.cjs', 'module.exports = { rules: { noisy() { console.log("noise"); } } };');
  expect(JSON.parse(repo.must(BUN, [repo.cli, '-m', 'fix: a', '--format', 'json'])).summary.valid).toBe(1);
});
