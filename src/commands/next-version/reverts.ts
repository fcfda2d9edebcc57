// Finds the commits that were reverted before they were released.

import type { Repository } from '../../adapters/git/repository';
import { commitsBetween, type ReleaseCommit } from './request';

/**
 * Matches the revert note that git 2.39 writes (sequencer.c).
 * For a merge, the note also names the parent that was kept.
 */
const GIT_NOTE = /^This reverts commit ([\da-f]{7,64})(?:\.?[ \t\r]*$|, reversing\s+changes made to ([\da-f]{7,64}))/gm;
/** The specification's example of a revert lists the hashes in this footer. */
const REFS = /^Refs: ([\da-f]{7,64}(?:, ?[\da-f]{7,64})*)[ \t\r]*$/m;
const SHORTEST_HASH = 7;

export const isRevert = ({ message }: ReleaseCommit): boolean => /^(?:revert[(!: ]|Reapply ")/i.test(message);

function targetsOf(commit: ReleaseCommit): { hash: string; keptParent?: string }[] {
  const noted = Array.from(commit.message.matchAll(GIT_NOTE), ([, hash = '', keptParent]) => ({ hash, keptParent }));
  if (noted.length > 0 || !isRevert(commit)) return noted;
  return (REFS.exec(commit.message)?.[1]?.split(/, ?/) ?? []).map((hash) => ({ hash }));
}

/** Maps the hash of each commit that a revert cancels to the reason. `commits` must be newest first. */
export async function leftOutByReverts(
  repository: Repository,
  commits: readonly ReleaseCommit[],
): Promise<Map<string, string>> {
  const short = (sha: string): string => sha.slice(0, SHORTEST_HASH);
  const byShortHash = new Map<string, string[]>();
  for (const { sha } of commits) byShortHash.set(short(sha), [...(byShortHash.get(short(sha)) ?? []), sha]);

  const reasons = new Map<string, string>();
  for (const commit of commits) {
    // A revert that was itself reverted undoes nothing.
    if (reasons.has(commit.sha)) continue;
    const targets = targetsOf(commit);
    let unreleased = 0;
    for (const { hash, keptParent } of targets) {
      const sha = byShortHash.get(short(hash))?.find((whole) => whole.startsWith(hash));
      if (!sha) continue;
      unreleased++;
      const parent = keptParent && repository.resolve(keptParent);
      const undone = parent ? await commitsBetween(repository, [sha], [parent]) : [{ sha }];
      for (const one of undone) reasons.set(one.sha, `${short(commit.sha)} reverts it`);
    }
    // Leave out the revert itself only if its header says "revert".
    // Another commit, such as a squash, may also do other things.
    if (unreleased > 0 && unreleased === targets.length && isRevert(commit))
      reasons.set(commit.sha, 'it reverts a commit that was not released');
  }
  return reasons;
}
