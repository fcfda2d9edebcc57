// The commands that check, fetch and rewrite commits. The `git` and `ccval` parameters are the words that start those
// programs for this repository, such as `git -C ../other` or `npx --no-install ccval`.
import type { Command } from './command';

/** Returns the rebase command that squashes fixup commits. With no `base`, the rebase starts at the first commit. */
export function foldFixups(git: Command, base: string | undefined, hasChanges: boolean): Command {
  return [...git, 'rebase', '--autosquash', '-i', ...(hasChanges ? ['--autostash'] : []), base ?? '--root'];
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

const into = (remote: string, branch: string): string => `+refs/heads/${branch}:refs/remotes/${remote}/${branch}`;

export function fetchBranch(git: Command, remote: string, branch: string): Command {
  return [...git, 'fetch', remote, into(remote, branch)];
}

/** Returns the command that fetches all history. It names every branch, because a shallow clone follows only one. */
export function fetchAllHistory(git: Command, remote: string): Command {
  return [...git, 'fetch', '--unshallow', remote, into(remote, '*')];
}
