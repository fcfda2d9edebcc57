import { semver } from '../lazy';
import { firstLine } from '../text/lines';
import { hiddenRelease, type LastRelease, type Question, type ReleaseCommit } from './question';

const RELEASE_HEADER = /^(?:chore(?:\(.{1,80}?\))?: (?:release )?)?v?(\d+\.\d+\.\d+)(?: \[skip ci\]| \(#\d+\))?$/;

/**
 * Throws where a clone has no release tag because none was fetched. Where only the latest may be missing, it returns a
 * note: a release that failed half way leaves such a commit too, and no fetch would bring its tag.
 */
export function checkTagsAreHere(
  { repository }: Question,
  last: LastRelease | null,
  counted: readonly ReleaseCommit[],
): string[] {
  const remote = repository.remote();
  if (!remote) return [];
  const { valid, gt } = semver();
  const untagged = counted.find(({ message }) => {
    const version = valid(RELEASE_HEADER.exec(firstLine(message))?.[1]);
    return version && gt(version, last?.version ?? '0.0.0');
  });
  const hasNoTags = (): boolean => repository.git.lines(['for-each-ref', '--count=1', 'refs/tags']).length === 0;
  const leavesTagsOut = repository.git.query(['config', `remote.${remote}.tagOpt`])?.trim() === '--no-tags';
  if (leavesTagsOut && hasNoTags()) throw hiddenRelease(repository, 'this clone was made without tags');
  if (!untagged) return [];
  const doubt = `${untagged.sha.slice(0, 7)} looks like a release, but its tag is not in this clone`;
  if (hasNoTags()) throw hiddenRelease(repository, doubt);
  return [`${doubt}. If the remote has it, this answer is out of date.`];
}
