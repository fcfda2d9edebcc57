// `npm test` runs most command lines in process. This file runs each command through the built CLI, whatever
// CCVAL_TEST_VIA says, so that a fault in the launcher or in its cache shows there too.
import { expect, test } from 'vitest';
import { COMMAND_IDS } from '../../src/adapters/flags/commands';
import { install, repository } from '../helpers/sandbox';
import { onCommitlint } from '../helpers/switch';

const BAD = 'just words';
const GITLAB = { GITLAB_CI: 'true', CI_COMMIT_BRANCH: 'main', CI_DEFAULT_BRANCH: 'main' };
const REQUEST = { GITLAB_CI: 'true', CI_MERGE_REQUEST_IID: '1', CI_MERGE_REQUEST_TITLE: BAD };

function withHistory(last = BAD) {
  const repo = repository();
  repo.git('tag', 'v1.0.0', repo.store('chore: root'));
  repo.git('switch', '--quiet', '-c', 'topic');
  repo.store(last);
  return repo;
}

function hooked() {
  const repo = repository();
  install(repo);
  return repo;
}

const refusal = { status: 2, says: 'parse error' };
const CASES = {
  default: { args: [], ...refusal },
  file: { args: ['-'], input: BAD, ...refusal },
  stdin: { args: ['--stdin'], input: BAD, ...refusal },
  message: { args: ['-m', BAD], ...refusal },
  title: { args: ['--title', BAD], ...refusal },
  range: { args: ['check', 'main..topic'], ...refusal },
  log: { args: ['--', '-1'], ...refusal },
  ci: { args: ['--ci'], env: { ...GITLAB, CI_COMMIT_BRANCH: 'topic' }, ...refusal },
  'ci-title': { args: ['--ci', '--pr-title-only'], env: REQUEST, ...refusal },
  'pre-push': {
    args: ['--pre-push'],
    input: (repo) =>
      `refs/heads/topic ${repo.git('rev-parse', 'topic')} refs/heads/main ${repo.git('rev-parse', 'main')}\n`,
    ...refusal,
  },
  init: { args: ['init'], says: 'commit-msg' },
  'init-config': { args: ['init', '--no-hook'], says: 'conventional-commits.yaml' },
  switch: { args: ['switch'], start: onCommitlint, says: 'conventional-commits.yaml' },
  'hook-install': { args: ['hook', 'install'], says: 'commit-msg' },
  'hook-uninstall': { args: ['hook', 'uninstall'], start: hooked, says: 'commit-msg' },
  'hook-status': { args: ['hook', 'status'], start: hooked, says: 'commit-msg' },
  // compose.test.ts runs the built CLI in a terminal, and lsp.test.ts talks to the built server.
  commit: { args: ['commit'], status: 4, says: '--message' },
  lsp: { args: ['lsp', '-p', 'nope'], status: 3, says: 'nope' },
  reword: { args: ['reword', 'main..topic', '--fix'], start: () => withHistory('fix:a'), says: 'fix: a' },
  'next-version': { args: ['next-version'], start: () => withHistory('feat: a'), says: '1.1.0' },
  explain: { args: ['explain', 'type.values'], says: 'type.values' },
  config: { args: ['config'], says: '"grammar"' },
  completions: { args: ['completions', 'bash'], says: '_ccval' },
  help: { args: ['help'], says: 'Usage' },
};

test.each([...COMMAND_IDS, 'help'])('%s', (id) => {
  const { start = withHistory, args, env, input, status = 0, says } = CASES[id];
  const repo = start();
  const outcome = repo.ccval(args, { via: 'cli', env, input: typeof input === 'function' ? input(repo) : input });
  expect([outcome.status, outcome.stdout + outcome.stderr]).toEqual([status, expect.stringContaining(says)]);
});
