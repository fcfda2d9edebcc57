// One squash, checked on its request, in the merge queue and on the default branch.
import { expect, test } from 'vitest';
import { repository } from '../helpers/sandbox';

const LONG = `${'word '.repeat(30)}end`;
const QUOTED = 'Bumps x.\n\n<details>\n<summary>Release notes</summary>\n\nBREAKING CHANGE: theirs\n\n</details>';
const TOOL = 'release-tool: semantic-release/conventionalcommits';

function verdicts({ config = '', title = 'feat: add x', description, login = 'li' }) {
  const repo = repository();
  repo.write('conventional-commits.yaml', `preset: conventional\n${config}`);
  const base = repo.store('chore: root');
  const author = `${login} <li@example.com>`;
  const draftVerdict = (name, payload) => {
    const path = repo.write('../event.json', { repository: { default_branch: 'main' }, ...payload });
    const env = { GITHUB_ACTIONS: 'true', GITHUB_EVENT_NAME: name, GITHUB_EVENT_PATH: path };
    const { results } = repo.json(['--ci', '--pr-squash'], { env });
    return results.flatMap(({ diagnostics }) => diagnostics.map(({ code, severity }) => `${severity} ${code}`));
  };
  repo.git('switch', '--quiet', '-c', 'topic');
  repo.git('add', repo.write('web/a', 'a'));
  const head = repo.store({ text: `feat: add x\n\n${LONG}`, author }, { text: 'wip', author });
  const settings = { squash_merge_commit_message: description ? 'PR_BODY' : 'COMMIT_MESSAGES' };
  const request = { number: 4, title, body: description, user: { login }, head: { sha: head } };
  const onRequest = draftVerdict('pull_request', {
    pull_request: { ...request, base: { sha: base, ref: 'main', repo: settings } },
  });

  repo.git('symbolic-ref', 'HEAD', 'refs/heads/main');
  const squashed = repo.store({
    text: `${title} (#4)\n\n${description ?? `* feat: add x\n\n${LONG}\n\n* wip`}`,
    author,
  });
  return [
    onRequest,
    draftVerdict('merge_group', { merge_group: { head_sha: squashed, base_sha: base, base_ref: 'refs/heads/main' } }),
    draftVerdict('push', { ref: 'refs/heads/main', before: base, after: squashed }),
  ];
}

test.each([
  [{}, []],
  [{ config: 'body: {case: upper-first, full-stop: true, max-length: 9}\nmessage: {max-line-length: 30}' }, []],
  [{ config: 'grammar: strict\nfooter: {leading-blank: true}', description: 'Why.\n\tcode\nRefs: #1' }, []],
  [{ config: 'message: {max-line-length: 15}' }, ['error message.max-line-length']],
  [{ config: 'body: {forbidden-regexes: [TODO]}', description: `TODO ${LONG}` }, ['error body.forbidden-regexes']],
  [{ config: 'footers: {Refs: {required: true}}', description: 'Why.' }, ['error footers.Refs.required']],
  [{ config: 'footers: {Refs: {required: true}}', description: 'Why.\n\nRefs: #1' }, []],
  [{ config: 'scope: {paths: {api: api}}', title: 'feat(api): add x' }, ['error scope.paths']],
  [{ config: TOOL, description: QUOTED }, ['error release.misread']],
  [
    { config: TOOL, description: 'Notes:\n\nBREAKING CHANGE: theirs', login: 'renovate[bot]' },
    ['error release.misread'],
  ],
  [{ config: TOOL, description: QUOTED, title: 'feat!: add x' }, []],
  [{ config: TOOL, description: `${QUOTED}\n\nBREAKING CHANGE: ours` }, []],
  [{ description: QUOTED }, []],
  [{ title: "Merge branch 'main' into topic" }, ['error missing-separator']],
  [{ description: '* feat!: z\n\n* Revert "feat!: z"\n\n* fix: b' }, []],
  [{ description: '* feat!: z\n\n* Revert "feat!: y"' }, ['error breaking.spelling']],
])('the request, the queue and the push agree on %j', (request, expected) => {
  expect(verdicts(request)).toEqual([expected, expected, expected]);
});

test("an ignored bot's request is still warned of a quoted breaking change", () => {
  const config = `${TOOL}\nignore: {authors: [renovate]}`;
  expect(verdicts({ config, description: QUOTED, login: 'renovate[bot]' })).toEqual([
    ['warning release.misread'],
    [],
    [],
  ]);
});

test('a commit that was pushed as it is meets every rule, and so does a squash without the flag', () => {
  const repo = repository();
  const before = repo.store('chore: root');
  repo.store(`fix: direct\n\n${LONG}`, `fix: squashed (#4)\n\n${LONG}`, 'fix: odd (#5)\nWhy.');
  const env = { GITLAB_CI: 'true', CI_COMMIT_BRANCH: 'main', CI_COMMIT_BEFORE_SHA: before };
  const statuses = (...flags) =>
    repo.json(['--ci', '-p', 'conventional', ...flags], { env }).results.map(({ status }) => status);
  expect([statuses('--pr-squash'), statuses()]).toEqual([
    ['malformed', 'valid', 'invalid'],
    ['malformed', 'invalid', 'invalid'],
  ]);
});
