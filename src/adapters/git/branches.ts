// The branches of a clone: which is current, which is the default, which are shared, and where each is pushed.
import { type Git, NoRepository } from './git';
import type { Repository } from './repository';

export interface BranchTip {
  name: string;
  sha: string;
}

export interface Branch extends BranchTip {
  /** As a user would write it, such as `origin/main`. */
  shown: string;
  isLocal?: boolean;
}

export interface RemoteBranch extends Branch {
  remote: string;
}

export interface LocalBranch extends BranchTip {
  /** Such as `origin/main`, or empty. */
  upstream: string;
  /** Empty unless git's config names one. */
  pushRemote: string;
  isCheckedOut: boolean;
}

export const USUAL_DEFAULTS: readonly string[] = ['main', 'master', 'trunk'];

/** Besides the default branch, those that teams merge into. */
const LONG_LIVED =
  /^(?:main|master|trunk|dev|develop|development|next|staging|stable|releases?[/-].+|v?\d+(?:\.\d+)*\.x)$/;

/** The branch in `folder` that `head` points at. With `--short`, git would answer `heads/beta` if a tag is named `beta` too. */
function branchAt(git: Git, head: string, folder: string): string | undefined {
  return git.query(['symbolic-ref', '--quiet', head])?.trim().replace(folder, '');
}

/** Undefined on a detached HEAD, as in a rebase, and outside a repository. */
export function currentBranch(git: Git): string | undefined {
  try {
    return branchAt(git, 'HEAD', 'refs/heads/');
  } catch (error) {
    if (error instanceof NoRepository) return undefined;
    throw error;
  }
}

/** It is the local branch that HEAD is on, which says nothing of what the remote has. */
export function isCurrentBranch(git: Git, { name, isLocal }: Branch): boolean {
  return isLocal === true && currentBranch(git) === name;
}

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

/** The first of these branches that is here, on the remote by preference. */
export function findBranch(repository: Repository, ...names: string[]): Branch | undefined {
  const remote = repository.remoteName;
  const candidates = [
    ...names.map((name) => ({ name, shown: `${remote}/${name}`, ref: `refs/remotes/${remote}/${name}` })),
    ...names.map((name) => ({ name, shown: name, isLocal: true, ref: `refs/heads/${name}` })),
  ];
  const hashes = repository.resolveAll(candidates.map(({ ref }) => ref));
  return candidates.flatMap(({ ref: _, ...branch }, index) =>
    hashes[index] ? { ...branch, sha: hashes[index] } : [],
  )[0];
}

/** The name that the config gives, or else the one that a CI provider `reported`. The clone may lack that branch. */
export function defaultBranchName({ ownDefault }: Repository, reported?: string): string | undefined {
  return ownDefault ?? reported;
}

/** The project's default branch. If it has a known name, no other branch is taken in its place. */
export function defaultBranch(repository: Repository, reported?: string): Branch | undefined {
  const name = defaultBranchName(repository, reported);
  if (name) return findBranch(repository, name);
  const folder = `refs/remotes/${repository.remoteName}/`;
  const recorded = branchAt(repository.git, `${folder}HEAD`, folder);
  return (recorded && findBranch(repository, recorded)) || findBranch(repository, ...USUAL_DEFAULTS);
}

/** Of the refs in `folder`, the first that has a `preferred` name, or else a usual one. `rows` start with a ref and its hash. */
function defaultIn(
  rows: readonly string[][],
  folder: string,
  ...preferred: (string | undefined)[]
): BranchTip | undefined {
  return [...preferred, ...USUAL_DEFAULTS].flatMap((name) => {
    const [, sha] = rows.find(([ref]) => ref === `${folder}${name}`) ?? [];
    return name && sha ? { name, sha } : [];
  })[0];
}

/** A bare repository's HEAD often names a `master` that nobody ever pushed. */
export function defaultBranchOfBare(git: Git): BranchTip | undefined {
  // Unlike rev-parse, a listing takes no tag called refs/heads/main for the branch.
  return defaultIn(rowsOf(git, 'refs/heads', ['refname', 'objectname']), 'refs/heads/', currentBranch(git));
}

/** The default branch of each remote, as far as this clone knows it. */
export function remoteDefaultBranches({ git, ownDefault }: Repository): RemoteBranch[] {
  const rows = rowsOf(git, 'refs/remotes', ['refname', 'objectname', 'symref']);
  return git.lines(['remote']).flatMap((remote) => {
    const folder = `refs/remotes/${remote}/`;
    const [, , recorded] = rows.find(([ref]) => ref === `${folder}HEAD`) ?? [];
    const branch = defaultIn(rows, folder, ownDefault, recorded?.replace(folder, ''));
    return branch ? { ...branch, remote, shown: `${remote}/${branch.name}` } : [];
  });
}

/** Whether others build on a branch of this name, so that its history is never rewritten. */
export function isSharedName(name: string, defaultName?: string): boolean {
  return name === defaultName || LONG_LIVED.test(name);
}

/** Those of `remotes` that are shared, with the default branches first. Of the user's `own`, only a default branch is. */
export function sharedBranches(
  repository: Repository,
  remotes: readonly RemoteBranch[],
  own: readonly RemoteBranch[] = [],
): RemoteBranch[] {
  const defaults = remoteDefaultBranches(repository).map(({ shown }) => shown);
  const isDefault = ({ shown }: RemoteBranch): boolean => defaults.includes(shown);
  const longLived = remotes.filter(
    (branch) => !isDefault(branch) && !own.includes(branch) && isSharedName(branch.name),
  );
  return [...remotes.filter(isDefault), ...longLived];
}

/** Those of the commits that a shared branch holds. */
export function sharedAmong(repository: Repository, hashes: readonly string[]): string[] {
  const shared = sharedBranches(repository, remoteBranches(repository.git));
  const input = `${[...hashes, ...shared.map(({ sha }) => `^${sha}`)].join('\n')}\n`;
  const unshared = new Set(repository.git.lines(['rev-list', '--stdin'], input));
  return hashes.filter((sha) => !unshared.has(sha));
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
  if (!upstream || isSharedName(upstream.name) || locals.some(({ name }) => name === upstream.name)) return [];
  const moves = git.lines(['log', '-g', '--no-show-signature', '--format=%gs', `refs/remotes/${upstream.shown}`, '--']);
  return moves.at(-1) === 'update by push' ? [upstream] : [];
}
