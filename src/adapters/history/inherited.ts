// Works out which commits of a branch are not the user's own, but come from a branch that others share.
import { localBranches, pushedCopies, type RemoteBranch, remoteBranches, sharedBranches } from '../git/branches';
import type { Repository } from '../git/repository';
import { ownAddress } from '../git/settings';

export interface Stretch {
  tip: string;
  /** The hashes of the commits to leave out, along with their ancestors. */
  bases: readonly string[];
}

interface GraphCommit {
  parents: string[];
  address: string;
}

function readGraph({ git }: Repository, tips: readonly string[], bases: readonly string[]): Map<string, GraphCommit> {
  const input = `${[...tips, ...bases.map((sha) => `^${sha}`)].join('\n')}\n`;
  const lines = git.lines(['log', '--no-show-signature', '--format=%H %P%x00%ae', '--stdin', '--'], input);
  return new Map(
    lines.map((line) => {
      const [hashes = '', address = ''] = line.split('\0');
      const [sha = '', ...parents] = hashes.trim().split(' ');
      return [sha, { parents, address: address.toLowerCase() }];
    }),
  );
}

function reach(graph: Map<string, GraphCommit>, tip: string, passed: Map<string, unknown> = new Map()): Set<string> {
  const isOpen = (sha: string): boolean => graph.has(sha) && !passed.has(sha);
  const found = new Set([tip].filter(isOpen));
  for (const sha of found) for (const parent of graph.get(sha)?.parents ?? []) if (isOpen(parent)) found.add(parent);
  return found;
}

/**
 * Finds the commits that this branch inherited, and maps each hash to the remote branch that it comes from.
 * That is a shared branch such as `main`, or a branch that brought in someone else's commits.
 * A commit is not inherited just because it is on this branch's pushed copy, or on the user's own stacked branches.
 */
export function inheritedCommits(repository: Repository, { tip, bases }: Stretch, branch: string): Map<string, string> {
  const { git } = repository;
  const remotes = remoteBranches(git);
  if (remotes.length === 0) return new Map();
  const graph = readGraph(repository, [tip, ...remotes.map(({ sha }) => sha)], bases);
  const inStretch = reach(graph, tip);
  const locals = localBranches(git);
  const copies = locals.flatMap((local) => (local.name === branch ? pushedCopies(git, local, locals, remotes) : []));
  const me = ownAddress(git);

  const sources = new Map<string, string>();
  const inherit = ({ sha, shown }: RemoteBranch): void => {
    for (const commit of reach(graph, sha, sources)) sources.set(commit, shown);
  };
  const others = remotes.filter((remote) => !copies.includes(remote));
  for (const remote of sharedBranches(repository, remotes, copies)) inherit(remote);

  const isMine = (sha: string): boolean => graph.get(sha)?.address === me;
  const started = copies.filter(({ sha }) => [...reach(graph, sha, sources)].some(isMine));
  const isSource = ({ sha }: RemoteBranch): boolean => {
    const held = reach(graph, sha, sources);
    const buildsOnThis = started.some((copy) => held.has(copy.sha));
    return !buildsOnThis && [...held].some((commit) => inStretch.has(commit) && !isMine(commit));
  };
  // Try the branch with the fewest commits first. A larger branch may be the user's own, stacked on the smaller one,
  // and its extra commits must not count as inherited.
  const bySize = others.map((remote) => ({ remote, size: reach(graph, remote.sha, sources).size }));
  for (const { remote } of bySize.sort((a, b) => a.size - b.size)) if (isSource(remote)) inherit(remote);
  return new Map([...sources].filter(([sha]) => inStretch.has(sha)));
}

/**
 * Returns the commits by other authors that a remote already has, among those reachable from `tips`
 * and not from `bases`.
 */
export function publishedByOthers(
  repository: Repository,
  tips: readonly string[],
  bases: readonly string[],
): Set<string> {
  const known = new Set(bases);
  const elsewhere = remoteBranches(repository.git).flatMap(({ sha }) => (known.has(sha) ? [] : sha));
  if (elsewhere.length === 0) return new Set();
  const unpublished = readGraph(repository, tips, [...bases, ...elsewhere]);
  const me = ownAddress(repository.git);
  const theirs = [...readGraph(repository, tips, bases)].filter(([, { address }]) => address !== me);
  return new Set(theirs.flatMap(([sha]) => (unpublished.has(sha) ? [] : sha)));
}
