// The branches of a clone, and where each is pushed.
import type { Git } from './git';

export interface RemoteBranch {
  remote: string;
  name: string;
  /** Such as `origin/main`. */
  shown: string;
  sha: string;
}

export interface LocalBranch {
  name: string;
  sha: string;
  /** Such as `origin/main`, or empty. */
  upstream: string;
  /** Empty unless git's config names one. */
  pushRemote: string;
  isCheckedOut: boolean;
}

/** Besides the default branch, those that teams merge into. */
export const LONG_LIVED: RegExp =
  /^(?:main|master|trunk|dev|develop|development|next|staging|stable|releases?[/-].+|v?\d+(?:\.\d+)*\.x)$/;

function rowsOf(git: Git, folder: string, atoms: readonly string[]): string[][] {
  const format = atoms.map((atom) => `%(${atom})`).join('%00');
  return git.lines(['for-each-ref', `--format=${format}`, folder]).map((line) => line.split('\0'));
}

export function remoteBranches(git: Git): RemoteBranch[] {
  const rows = rowsOf(git, 'refs/remotes', ['refname:lstrip=2', 'objectname', 'symref']);
  // A remote's name may hold a slash.
  const remotes = rows.length > 0 ? git.lines(['remote']).sort((a, b) => b.length - a.length) : [];
  return rows.flatMap(([shown = '', sha = '', symref]) => {
    const remote = remotes.find((name) => shown.startsWith(`${name}/`)) ?? shown.slice(0, shown.indexOf('/'));
    return symref ? [] : { remote, name: shown.slice(remote.length + 1), shown, sha };
  });
}

export function localBranches(git: Git): LocalBranch[] {
  const atoms = ['refname:lstrip=2', 'objectname', 'upstream:lstrip=2', 'push:remotename', 'worktreepath'];
  return rowsOf(git, 'refs/heads', atoms).flatMap(([name = '', sha, upstream = '', remote = '', worktree]) =>
    sha ? { name, sha, upstream, pushRemote: remote === '.' ? '' : remote, isCheckedOut: Boolean(worktree) } : [],
  );
}

/** The remote branches that are this branch, as it was pushed. */
export function pushedCopies(
  git: Git,
  branch: LocalBranch,
  locals: readonly LocalBranch[],
  remotes: readonly RemoteBranch[],
): RemoteBranch[] {
  const namesakes = remotes.filter(({ name }) => name === branch.name);
  const chosen = namesakes.filter(({ remote }) => remote === branch.pushRemote);
  if (namesakes.length > 0) return chosen.length > 0 ? chosen : namesakes;
  // An upstream of another name is mostly what the branch started from. It is a copy if the user pushed to it.
  const upstream = remotes.find(({ shown }) => shown === branch.upstream);
  if (!upstream || LONG_LIVED.test(upstream.name) || locals.some(({ name }) => name === upstream.name)) return [];
  const moves = git.lines(['log', '-g', '--no-show-signature', '--format=%gs', `refs/remotes/${upstream.shown}`, '--']);
  return moves.at(-1) === 'update by push' ? [upstream] : [];
}
