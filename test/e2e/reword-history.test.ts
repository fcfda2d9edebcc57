// Rewording among other people and other branches.
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { colleaguePushes, obey, ownCall, printed, pushedTopic } from '../helpers/advice';
import { generatedCommits } from '../helpers/via';

const REWORD = ['--range', 'main..HEAD', '--reword', '--fix'];
const LI = 'Li <li@example.com>';
const subjects = (repo, ...range) => repo.git('log', '--format=%s', ...range).split('\n');
const isAncestor = (repo, a, b) => repo.run('git', ['merge-base', '--is-ancestor', a, b]).status === 0;

function change(repo, name, ...args) {
  repo.git('add', repo.write(name, name));
  repo.git('commit', '--quiet', ...args);
  return repo.git('rev-parse', 'HEAD');
}

test('a revert names the new commit, by its hash and its header', () => {
  const repo = pushedTopic();
  change(repo, 'a', '-m', 'Feat: größe.');
  repo.git('revert', '--no-edit', 'HEAD');
  repo.git('revert', '--no-edit', 'HEAD');
  repo.store(`revert: it\n\nThis reverts commit ${repo.git('rev-parse', '--short=9', 'HEAD')} (it, 2026-01-01).`);
  expect(repo.ccval(REWORD).status).toBe(0);
  const [third, second, first] = [1, 2, 3].map((back) => repo.git('rev-parse', `HEAD~${back}`));
  expect(repo.git('log', '-3', '--format=%b').match(/[\da-f]{9,}/g)).toEqual([third.slice(0, 9), second, first]);
  expect(subjects(repo, '-3', 'HEAD~')).toEqual([
    expect.stringMatching(/^(?:Reapply "feat: größe"|Revert "Revert "feat: größe"")$/),
    'Revert "feat: größe"',
    'feat: größe',
  ]);
});

test.each(['develop', 'their-feature'])('what came from origin/%s stays, and the rest is reworded', (name) => {
  const repo = pushedTopic();
  const theirs = repo.store({ text: 'Fix: theirs.', author: LI });
  repo.git('push', '--quiet', 'origin', `HEAD:refs/heads/${name}`);
  repo.git('switch', '--quiet', '-c', 'mine');
  repo.store('Fix: mine.');
  repo.git('push', '--quiet', 'origin', 'mine');
  const { status, stderr } = repo.ccval(REWORD);
  expect([status, repo.git('rev-parse', 'HEAD~'), subjects(repo, '-1')]).toEqual([0, theirs, ['fix: mine']]);
  expect(obey(repo, stderr, ownCall(/.* --range origin/)).stderr).toContain(`1 commit in origin/${name}..HEAD`);
  expect(repo.ccval(REWORD)).toMatchObject({ status: 6, stderr: expect.stringContaining(`origin/${name}..HEAD`) });
  expect(repo.ccval(['--range', 'main..HEAD']).stderr).not.toContain('--reword');
});

test("a colleague's commit on the branch itself, and a branch that builds on it, stop nothing", () => {
  const repo = pushedTopic();
  repo.store('Fix: mine.', { text: 'Fix: theirs.', author: LI });
  repo.git('push', '--quiet', 'origin', 'topic', 'topic:above');
  colleaguePushes(repo, 'above');
  repo.git('fetch', '--quiet');
  expect(repo.ccval(REWORD).stderr).toMatch(/reworded 2 commits[\s\S]*Still on the old commits: origin\/above\./);
});

test('what does not move is named, and a branch that another worktree is on does not move', () => {
  const repo = pushedTopic();
  repo.git('config', 'rebase.updateRefs', 'true');
  const old = repo.store('Fix: a.');
  repo.git('branch', 'lower');
  repo.git('tag', '-a', '-m', 'x', 'mark');
  repo.git('worktree', 'add', '--quiet', '-b', 'busy', '../busy');
  repo.store('fix: b');
  repo.git('branch', 'upper', repo.git('commit-tree', '-p', 'HEAD', '-m', 'fix: c', 'HEAD^{tree}'));
  expect(repo.ccval(REWORD).stderr).toContain('Still on the old commits: busy, upper, the tag mark.');
  expect(repo.git('rev-parse', 'lower', 'busy')).toBe(`${repo.git('rev-parse', 'HEAD~')}\n${old}`);
});

test('a push that was amended here before is replaced, and one that was never here is not', () => {
  const repo = pushedTopic();
  repo.store('Fix: a.', 'fix: b');
  repo.git('push', '--quiet');
  change(repo, 'a', '--amend', '--no-edit');
  obey(repo, repo.ccval(REWORD).stderr, /git push/);
  expect(repo.git('rev-parse', 'origin/topic')).toBe(repo.git('rev-parse', 'HEAD'));

  repo.store('Fix: c.');
  repo.git('push', '--quiet');
  // The user's own, from another machine.
  const elsewhere = repo.git('commit-tree', '-p', 'HEAD', '-m', 'fix: d', 'HEAD^{tree}');
  repo.git('push', '--quiet', 'origin', `${elsewhere}:topic`);
  expect(printed(repo.ccval(REWORD).stderr, /git push/)).toEqual([]);
});

test.each([
  ['removed a commit', (remote) => remote.git('update-ref', 'refs/heads/topic', 'topic~'), 'bring them back'],
  ['pushed a fixup', (remote) => colleaguePushes(remote, 'topic', 'fixup! Fix: a.'), 'would delete'],
])('after a colleague has %s, there is a warning and no push', (_, act, warning) => {
  const repo = pushedTopic();
  repo.store('Fix: a.', 'fix: b');
  repo.git('push', '--quiet');
  act(repo.at('../remote.git'));
  repo.git('fetch', '--quiet');
  const { stderr } = repo.ccval(REWORD);
  expect([stderr.includes(warning), stderr.includes('git push')]).toEqual([true, false]);
});

test('an upstream of another name is replaced only if the user made it by a push', () => {
  const repo = pushedTopic();
  repo.git('switch', '--quiet', '-c', 'local');
  repo.store('Fix: a.');
  repo.git('push', '--quiet', '--set-upstream', 'origin', 'local:review');
  obey(repo, repo.ccval(REWORD).stderr, /git push/);
  expect(subjects(repo, '-1', 'origin/review')).toEqual(['fix: a']);

  colleaguePushes(repo, 'topic');
  repo.git('-C', '../remote.git', 'branch', 'theirs', repo.git('rev-parse', 'main'));
  repo.git('fetch', '--quiet');
  repo.git('switch', '--quiet', '-c', 'helping', 'origin/theirs');
  repo.store('Fix: b.');
  repo.git('push', '--quiet', 'origin', 'HEAD:theirs');
  expect(repo.ccval(REWORD).stderr).toMatch(/Still on the old commits: origin\/theirs\.\n$/);
});

/** Each is given the repository, a name for a new file, and a number to choose by. */
const STEPS = {
  good: (repo, name) => change(repo, name, '-m', `fix: ${name}`),
  bad: (repo, name) => change(repo, name, '-m', `Fix: ${name}.`),
  // Two of these get the same new header.
  alike: (repo, name, choice) => change(repo, name, '-m', ['Fix: same', 'fix: same.', 'fix: same'][choice % 3]),
  fixup(repo, name, choice) {
    const [sha, subject] = pickFrom(repo, choice);
    change(repo, name, '-m', `fixup! ${[subject, sha.slice(0, 10), subject.slice(0, -1)][choice % 3]}`);
  },
  revert: (repo, name, choice) =>
    change(
      repo,
      name,
      '-m',
      `Revert "${pickFrom(repo, choice)[1]}"`,
      '-m',
      `This reverts commit ${pickFrom(repo, choice)[0]}.`,
    ),
  merge(repo, name) {
    const branch = repo.git('branch', '--show-current');
    repo.git('switch', '--quiet', '--detach', 'HEAD~');
    const side = change(repo, name, '-m', `Feat: ${name}.`);
    repo.git('switch', '--quiet', branch);
    repo.git('merge', '--quiet', '--no-ff', '-m', "Merge branch 'side'", side);
  },
  stack: (repo, name) => repo.git('switch', '--quiet', '-c', name),
  push: (repo) => repo.run('git', ['push', '--quiet', '--set-upstream', 'origin', 'HEAD']),
  colleague(repo, name, choice) {
    const other = repo.at('../other');
    other.git('fetch', '--quiet');
    const branches = other.git('for-each-ref', '--format=%(refname:lstrip=3)', 'refs/remotes').split('\n');
    const open = branches.filter((each) => each !== 'HEAD');
    const branch = open[choice % open.length];
    other.git('switch', '--quiet', '--detach', `origin/${branch}`);
    change(other, name, '-m', `fix: ${name}`, '--author', LI);
    other.git('push', '--quiet', 'origin', `HEAD:refs/heads/${branch}`);
  },
  fetch: (repo) => repo.git('fetch', '--quiet'),
  pull: (repo) => repo.run('git', ['pull', '--quiet', '--no-rebase', '--no-edit']),
};

function pickFrom(repo, choice) {
  const lines = repo.git('log', '--no-merges', '--format=%H %s', 'main..HEAD').split('\n');
  return /^(\S+) (.*)/.exec(lines[choice % lines.length]).slice(1);
}

/** The file that each commit adds, in the order and with the actions that git's own autosquash gives them. */
function autosquashPlan(repo) {
  const env = { GIT_SEQUENCE_EDITOR: `cp "$1" '${repo.path('../todo')}'; false #` };
  repo.run('git', ['-c', 'rebase.updateRefs=false', 'rebase', '--autosquash', '-i', 'main'], { env });
  const picks = [...repo.read('../todo').matchAll(/^(\w+) ([\da-f]+) /gm)];
  return picks.map(([, action, sha]) => `${action} ${repo.git('show', '--name-only', '--format=', sha)}`);
}

const filesByBranch = (remote) =>
  Object.fromEntries(
    remote
      .git('for-each-ref', '--format=%(refname:short)')
      .split('\n')
      .map((branch) => [branch, remote.git('ls-tree', '--name-only', branch).split('\n')]),
  );

const step = fc.tuple(fc.constantFrom(...Object.keys(STEPS), 'bad', 'push', 'colleague', 'fixup'), fc.nat(50));
const { FUZZ_SEED = 2026 } = process.env;
const STORIES = fc.sample(fc.tuple(fc.array(step, { minLength: 6, maxLength: 12 }), fc.boolean(), fc.nat(50)), {
  seed: Number(FUZZ_SEED),
  numRuns: generatedCommits(14),
});

test.each(STORIES.map((story) => [story[0].map(([name]) => name).join(', '), ...story]))(
  "after %s, obeying a reword takes no one's change off the remote",
  (_, steps, updatesRefs, choice) => {
    const repo = pushedTopic();
    const remote = repo.at('../remote.git');
    remote.clone('other');
    repo.git('config', 'rebase.updateRefs', `${updatesRefs}`);
    const all = [['bad', 0], ['push', 0], ...steps, [choice % 2 ? 'fetch' : 'good', 0]];
    for (const [index, [name, number]] of all.entries()) STEPS[name](repo, `file-${index}x`, number);

    const shape = () => [repo.git('log', '--graph', '--format=%T %an %at', 'main..HEAD'), autosquashPlan(repo)];
    const before = shape();
    const { status, stderr } = repo.ccval(REWORD);
    if (status === 6) expect(stderr).toContain('which others build on');
    else expect(status, stderr).toBe(0);
    expect(shape(), stderr).toEqual(before);
    for (const sha of repo.git('log', '--format=%b', 'main..HEAD').match(/(?<=reverts commit )\w+/g) ?? []) {
      expect(isAncestor(repo, sha, 'HEAD'), sha).toBe(true);
    }
    const failures = repo.json(['--range', 'main..HEAD']).results.flatMap(({ diagnostics }) => diagnostics);
    if (!stderr.includes('others build on')) expect(failures.filter(({ code }) => code !== 'header.fixup')).toEqual([]);

    // Someone may push, and an editor may fetch, before the user gets to it.
    const isLate = choice % 3 === 0;
    if (isLate) STEPS.colleague(repo, 'late', choice);
    repo.git('fetch', '--quiet');
    const held = filesByBranch(remote);
    const withoutUndo = stderr.replace(/To undo this:\n(?: {4}.*\n)+/, '');
    const isUpToDate = !isLate && choice % 2 === 1;
    for (const command of printed(withoutUndo, /git (?:push|cherry-pick|update-ref)/)) {
      const outcome = repo.run('sh', ['-c', command]);
      if (isUpToDate) expect(outcome.status, `${command}\n${outcome.stderr}`).toBe(0);
    }
    const left = filesByBranch(remote);
    for (const [branch, files] of Object.entries(held))
      expect(left[branch], stderr).toEqual(expect.arrayContaining(files));
  },
);
