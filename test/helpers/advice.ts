import { symlinkSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { repository } from './sandbox';
import { IS_QUICK } from './via';

/** On `topic`, one commit past main. Both are pushed to `remote`, a bare repository at ../remote.git. */
export function pushedTopic(remote = 'origin') {
  const repo = repository();
  repo.git('add', repo.write('conventional-commits.yaml', 'preset: conventional\n'));
  repo.store('chore: root');
  repo.git('init', '--quiet', '--bare', '--initial-branch=main', '../remote.git');
  repo.git('remote', 'add', remote, `file://${repo.path('../remote.git')}`);
  repo.git('switch', '--quiet', '-c', 'topic');
  repo.store('fix: start the topic');
  repo.git('push', '--quiet', '--set-upstream', remote, 'main', 'topic');
  return repo;
}

/** Adds a commit to a branch of ../remote.git, as someone else's push does. Returns its hash. */
export function colleaguePushes(repo, branch, message = 'feat: add their work') {
  const remote = repo.at(`${repo.top}/remote.git`);
  const who = { GIT_AUTHOR_EMAIL: 'li@example.com', GIT_COMMITTER_EMAIL: 'li@example.com' };
  const sha = remote.must('git', ['commit-tree', '-p', branch, '-m', message, `${branch}^{tree}`], { env: who });
  remote.git('update-ref', `refs/heads/${branch}`, sha);
  return sha;
}

/** The ordinary states in which advice goes wrong. */
const STATES = {
  'after a push by someone else'() {
    const repo = pushedTopic();
    for (const branch of ['main', 'topic']) colleaguePushes(repo, branch);
    repo.git('fetch', '--quiet');
    return repo;
  },
  'on a detached HEAD'() {
    const repo = pushedTopic();
    repo.git('switch', '--quiet', '--detach');
    return repo;
  },
  'in a linked worktree'() {
    const repo = pushedTopic();
    repo.git('switch', '--quiet', 'main');
    repo.git('worktree', 'add', '--quiet', '../linked tree', 'topic');
    return repo.at('../linked tree');
  },
  'with no origin': () => pushedTopic('hub'),
};

/** Returns a pattern for a printed command that starts this checkout's ccval, in either build, and goes on as `rest`. */
export const ownCall = (rest = /.*/) => new RegExp(`(?:node(?= )|\\S*/out/ccval(?= ))${rest.source}`);

/** The commands in an output that match: those on an indented line of their own, and those in double quotes. */
export function printed(output, pattern) {
  const candidates = output.split('\n').flatMap((line) => [line.trim(), ...line.split('"').filter((_, at) => at % 2)]);
  const opening = new RegExp(`^(?:${pattern.source})`);
  return candidates.filter((candidate) => opening.test(candidate));
}

/** Runs the first of them in a shell, as it was printed. It must work. */
export function obey(repo, output, pattern, options) {
  const [command] = printed(output, pattern);
  expect(command, `no command matches ${pattern} in:\n${output}`).toBeDefined();
  const outcome = repo.run('sh', ['-c', command], options);
  expect(outcome.status, `${command}\n${outcome.stderr}`).toBe(0);
  return outcome;
}

/**
 * Each case is named as a piece of advice. It brings that advice about and obeys it, in each state. A case that does not
 * take the state as a parameter asserts the same in all of them, so the quick pass runs it in one.
 */
export function describeAdvice(cases) {
  describe.each(Object.entries(cases))('%s', (_, run) => {
    const states = IS_QUICK && run.length < 2 ? ['with no origin'] : Object.keys(STATES);
    test.for(states)('%s', (state, context) => run(STATES[state](), state, context));
  });
}

/** Puts the built CLI on the sandbox's PATH, as a global install does. */
export function withCcvalOnPath(repo) {
  const bin = repo.at(`${repo.top}/bin`);
  symlinkSync(repo.cli, bin.path('ccval'));
  repo.env.PATH = `${bin.dir}:${repo.env.PATH}`;
}
