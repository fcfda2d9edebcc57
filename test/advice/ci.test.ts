import { rmSync } from 'node:fs';
import { expect, test } from 'vitest';
import { describeAdvice, obey, pushedTopic } from '../helpers/advice';
import { npmOnly } from '../helpers/npm-only';

const FILE = 'conventional-commits.yaml';

/** Fails a push to main, pastes the snippet into the config, and runs it again. */
function expectExcluded(repo, file, count, paste = (text, snippet) => `${text}${snippet}\n`) {
  const env = { GITLAB_CI: 'true', CI_COMMIT_BRANCH: 'main', CI_COMMIT_BEFORE_SHA: repo.git('rev-parse', 'HEAD') };
  repo.store(...Array(count).fill('just words'), 'fix: a');
  const { status, stderr } = repo.ccval(['--ci'], { env });
  expect([
    status,
    stderr.includes(count > 10 ? 'ignore.until' : 'ignore.commits'),
    stderr.includes('--reword'),
  ]).toEqual([2, true, false]);
  const snippet = stderr
    .split(/cannot be reworded.*\n/)[1]
    .trimEnd()
    .replace(/^ {2}/gm, '');
  repo.write(file, paste(repo.has(file) ? repo.read(file) : '', snippet));
  const again = repo.ccval(['--ci'], { env });
  expect(again.status, `${stderr}${again.stderr}`).toBe(0);
}

describeAdvice({
  rewordWithGit(repo) {
    npmOnly('a reader who has no way to run ccval');
    const remote = repo.git('remote');
    const commit = (name, message) => repo.git('add', repo.write(name, name)) || repo.store(message);
    commit('a', 'just words');
    const head = commit('b', 'fix: b');
    const env = { GITLAB_CI: 'true', CI_COMMIT_SHA: head, CI_COMMIT_BRANCH: 'mine', CI_DEFAULT_BRANCH: 'main' };
    const { status, stderr } = repo.ccval(['--ci'], { env });
    expect(status).toBe(2);
    // A job that names its own range has the same reader.
    expect(repo.ccval(['--range', 'main..HEAD'], { env }).stderr).toMatch(/^ {2}git rebase /m);

    const fixed = () => repo.git('rev-parse', 'HEAD^{tree}') + repo.git('merge-base', 'HEAD', `${remote}/main`);
    const before = fixed();
    const editor = repo.editor('fix: a', { replace: true });
    const pickToReword = '#!/bin/sh\nsed "/just words/s/^pick/reword/" "$1" > "$1.new" && mv "$1.new" "$1"\n';
    const GIT_SEQUENCE_EDITOR = repo.write(`${repo.top}/sequence-editor`, pickToReword, 0o755);
    obey(repo, stderr, /git rebase /, { env: { ...editor.env, GIT_SEQUENCE_EDITOR } });
    expect([repo.git('log', '-2', '--format=%s'), fixed()]).toEqual(['fix: b\nfix: a', before]);
  },
  ignoreEntry(repo) {
    expectExcluded(repo, FILE, 1);
    const listed = repo.read(FILE).match(/[\da-f]{40}/)[0];
    expectExcluded(repo, FILE, 2, (text, snippet) => text.replace(/.*commits:.*/, snippet));
    expect(repo.read(FILE)).toContain(listed);
  },
});

test('many commits are excluded by one line', () => expectExcluded(pushedTopic(), FILE, 11));

const after = (opening) => (text, snippet) => text.replace(opening, `${opening}\n${snippet}\n`);

test.each([
  [FILE, undefined, undefined],
  ['conventional-commits.toml', 'preset = "conventional"\n', undefined],
  ['conventional-commits.toml', '[ignore]\nmerges = true\n', after('[ignore]')],
  ['package.json', '{"ccval": {"preset": "conventional"}}', after('"ccval": {')],
  ['ccval.config.mjs', 'export default { ignore: { merges: true } };', after('ignore: {')],
])('the snippet fits %s', (file, text, paste) => {
  const repo = pushedTopic();
  rmSync(repo.path(FILE));
  if (text) repo.write(file, text);
  expectExcluded(repo, file, 1, paste);
});
