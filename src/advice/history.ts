// Checking, fetching and rewriting commits. `git` and `ccval` are how the user runs each for this repository.
import type { Command } from './command';

export function checkRange(ccval: Command, range: string): Command {
  return [...ccval, '--range', range];
}

export function rewordRange(ccval: Command, range: string): Command {
  return [...checkRange(ccval, range), '--reword'];
}

/** With no base, back to the first commit. */
export function foldFixups(git: Command, base: string | undefined, hasChanges: boolean): Command {
  return [...git, 'rebase', '--autosquash', '-i', ...(hasChanges ? ['--autostash'] : []), base ?? '--root'];
}

/** It names both ends, so git refuses it once the branch has moved on. */
export function moveBranch(git: Command, branch: string, from: string, to: string): Command {
  return [...git, 'update-ref', `refs/heads/${branch}`, to, from];
}

/** A lease with no hash is renewed by every fetch, and then covers commits that the user has never seen. */
export function replaceOnRemote(
  git: Command,
  branch: string,
  copy: { remote: string; name: string; sha: string },
): Command {
  const { remote, name, sha } = copy;
  const source = `refs/heads/${branch}`;
  return [...git, 'push', `--force-with-lease=${name}:${sha}`, remote, name === branch ? source : `${source}:${name}`];
}

export function takeInCommits(git: Command, oldestFirst: readonly string[]): Command {
  return [...git, 'cherry-pick', '--allow-empty', ...oldestFirst];
}

const into = (remote: string, branch: string): string => `+refs/heads/${branch}:refs/remotes/${remote}/${branch}`;

export function fetchBranch(git: Command, remote: string, branch: string): Command {
  return [...git, 'fetch', remote, into(remote, branch)];
}

export function fetchCommit(git: Command, remote: string, sha: string): Command {
  return [...git, 'fetch', remote, sha];
}

/** A shallow clone follows one branch, and would stay without the others. */
export function fetchAllHistory(git: Command, remote: string): Command {
  return [...git, 'fetch', '--unshallow', remote, into(remote, '*')];
}
