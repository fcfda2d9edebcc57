// The README's first commands, in a clone that has no tag. They install the build's tools, so they need a registry.
import { delimiter } from 'node:path';
import { expect, test } from 'vitest';
import { codeBlocks, recipeWith } from '../helpers/markdown';
import { expectGuarded, repository } from '../helpers/sandbox';
import { commitSources, onlineEnv } from './sources';

const [INSTALL, USE, WORK] = codeBlocks('README.md', 'sh');
const [ERROR] = codeBlocks('README.md', 'text');

test("the README's first commands put ccval on PATH, set a repository up and check a branch", () => {
  const clone = commitSources(repository()).clone('fresh');
  expect([clone.git('tag'), /URL|OWNER/.test(INSTALL + USE + WORK)]).toEqual(['', false]);
  expect(recipeWith('docs/guides/install.md', 'npm pack')).toBe(INSTALL);
  const prefix = clone.path('../global');
  clone.must('sh', ['-ec', INSTALL], { env: { ...onlineEnv(), npm_config_prefix: prefix } });
  expect(clone.git('status', '--porcelain')).toBe('');

  const repo = repository();
  repo.env.PATH = `${prefix}/bin${delimiter}${repo.env.PATH}`;
  repo.store('chore: start');
  repo.git('switch', '--quiet', '-c', 'topic');
  repo.store('fix: trim the input');
  expect(repo.run('sh', ['-ec', USE])).toMatchObject({ status: 0, stderr: expect.stringContaining('1 passed') });
  expectGuarded(repo);
  expect(repo.run('sh', ['-c', 'ccval -m "$0"', /^\[message\] (.*)/.exec(ERROR)[1]]).stderr).toBe(ERROR);
});

test("the README's npm start prints only ccval's own output, and changes no tracked file", () => {
  const clone = commitSources(repository()).clone('fresh');
  const [command] = /^npm start .*/m.exec(WORK);
  const outcome = clone.run('sh', ['-c', command], { env: onlineEnv() });
  expect(outcome).toMatchObject({ status: 1, stdout: '', stderr: expect.stringMatching(/^\[message\] feta: x\n/) });
  expect(clone.git('status', '--porcelain')).toBe('');
});

test("CONTRIBUTING's commands make the clone check its own commits", () => {
  const clone = commitSources(repository()).clone('fresh');
  const [install, hook] = codeBlocks('CONTRIBUTING.md', 'sh')[0].split('\n');
  clone.must('sh', ['-ec', install], { env: onlineEnv() });
  clone.must('sh', ['-ec', hook]);
  expectGuarded(clone);
  expect(clone.git('status', '--porcelain')).toBe('');
});
