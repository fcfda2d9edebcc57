// The branches of a clone: which is current, which is the default, which are shared, and where each is pushed.
import { type Git, NoRepository } from './git';
import type { Repository } from './repository';

export interface BranchTip {
  name: string;
  sha: string;
}

export interface Branch extends BranchTip {
  /** The name that a user would write, such as `origin/main`. */
  shown: string;
  isLocal?: boolean;
}

export interface RemoteBranch extends Branch {
  remote: string;
}

export interface LocalBranch extends BranchTip {
  /** The upstream branch, such as `origin/main`, or '' if there is none. */
  upstream: string;
  /** The remote that the branch is pushed to, or '' if git's config names none. */
  pushRemote: string;
  isCheckedOut: boolean;
}

export const USUAL_DEFAULTS: readonly string[] = ['main', 'master', 'trunk'];

/** Matches the names of long-lived branches, which teams merge into as they do into the default branch. */
const LONG_LIVED =
  /^(?:main|master|trunk|dev|develop|development|next|staging|stable|releases?[/-].+|v?\d+(?:\.\d+)*\.x)$/;

/**
 * Returns the branch that the symbolic ref `head` points at, without the `folder` prefix. We avoid `--short`, which
 * gives `heads/beta` if a tag is also named `beta`.
 */
function branchAt(git: Git, head: string, folder: string): string | undefined {
  return git.query(['symbolic-ref', '--quiet', head])?.trim().replace(folder, '');
}

/** Returns the current branch. Undefined on a detached HEAD, as in a rebase, and outside a repository. */
export function currentBranch(git: Git): string | undefined {
  try {
    return branchAt(git, 'HEAD', 'refs/heads/');
  } catch (error) {
    if (error instanceof NoRepository) return undefined;
    throw error;
  }
}

/** True if this is the local branch that is checked out. Its tip may differ from the remote branch of that name. */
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

/** Returns the first of the named branches that this clone has. Remote branches are preferred to local ones. */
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

/**
 * Returns the default branch's name from the config, or else as the CI provider `reported` it.
 * The clone may lack that branch.
 */
export function defaultBranchName({ ownDefault }: Repository, reported?: string): string | undefined {
  return ownDefault ?? reported;
}

/**
 * Returns the project's default branch. If the config or CI names a branch that the clone lacks, it returns undefined.
 */
export function defaultBranch(repository: Repository, reported?: string): Branch | undefined {
  const name = defaultBranchName(repository, reported);
  if (name) return findBranch(repository, name);
  const folder = `refs/remotes/${repository.remoteName}/`;
  const recorded = branchAt(repository.git, `${folder}HEAD`, folder);
  return (recorded && findBranch(repository, recorded)) || findBranch(repository, ...USUAL_DEFAULTS);
}

/**
 * Picks the default branch among the refs under `folder`, such as `refs/heads/`.
 * It tries the `preferred` names first, and then usual names such as `main`. Each row starts with a ref and its hash.
 */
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

/**
 * Returns a bare repository's default branch.
 * HEAD alone is not enough: it often names a `master` that was never pushed.
 */
export function defaultBranchOfBare(git: Git): BranchTip | undefined {
  // List the refs, because rev-parse could mistake a tag named refs/heads/main for the branch.
  return defaultIn(rowsOf(git, 'refs/heads', ['refname', 'objectname']), 'refs/heads/', currentBranch(git));
}

/** Returns the default branch of each remote, as far as this clone knows it. */
export function remoteDefaultBranches({ git, ownDefault }: Repository): RemoteBranch[] {
  const rows = rowsOf(git, 'refs/remotes', ['refname', 'objectname', 'symref']);
  return git.lines(['remote']).flatMap((remote) => {
    const folder = `refs/remotes/${remote}/`;
    const [, , recorded] = rows.find(([ref]) => ref === `${folder}HEAD`) ?? [];
    const branch = defaultIn(rows, folder, ownDefault, recorded?.replace(folder, ''));
    return branch ? { ...branch, remote, shown: `${remote}/${branch.name}` } : [];
  });
}

/** True if a branch of this name is shared, like `main` or `develop`, so its history must not be rewritten. */
export function isSharedName(name: string, defaultName?: string): boolean {
  return name === defaultName || LONG_LIVED.test(name);
}

/**
 * Returns the shared branches among `remotes`, default branches first. A branch in `own`, the user's own branches,
 * counts as shared only if it is a default branch.
 */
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

/** Returns those of the given commits that are on a shared branch. */
export function sharedAmong(repository: Repository, hashes: readonly string[]): string[] {
  const shared = sharedBranches(repository, remoteBranches(repository.git));
  const input = `${[...hashes, ...shared.map(({ sha }) => `^${sha}`)].join('\n')}\n`;
  const unshared = new Set(repository.git.lines(['rev-list', '--stdin'], input));
  return hashes.filter((sha) => !unshared.has(sha));
}

/** Returns the remote branches to which this local branch has been pushed. */
export function pushedCopies(
  git: Git,
  branch: LocalBranch,
  locals: readonly LocalBranch[],
  remotes: readonly RemoteBranch[],
): RemoteBranch[] {
  const namesakes = remotes.filter(({ name }) => name === branch.name);
  const chosen = namesakes.filter(({ remote }) => remote === branch.pushRemote);
  if (namesakes.length > 0) return chosen.length > 0 ? chosen : namesakes;
  // No remote branch has this name, so try the upstream branch. That is usually only the branch that this one started
  // from. It counts as a pushed copy only if its reflog shows that a push from this clone created it.
  const upstream = remotes.find(({ shown }) => shown === branch.upstream);
  if (!upstream || isSharedName(upstream.name) || locals.some(({ name }) => name === upstream.name)) return [];
  const moves = git.lines(['log', '-g', '--no-show-signature', '--format=%gs', `refs/remotes/${upstream.shown}`, '--']);
  return moves.at(-1) === 'update by push' ? [upstream] : [];
}
