import { findBranch } from '../../adapters/git/branches';
import { typed } from '../../adapters/io/typed-word';
import { semver } from '../../core/lazy';
import { firstLine } from '../../core/text/lines';
import { list } from '../../core/text/phrases';
import {
  hiddenRelease,
  type LastRelease,
  type ReleaseCommit,
  type Tag,
  tagsWithin,
  type VersionRequest,
} from './request';

const RELEASE_HEADER = /^(?:chore(?:\(.{1,80}?\))?: (?:release )?)?v?(\d+\.\d+\.\d+)(?: \[skip ci\]| \(#\d+\))?$/;

/**
 * Throws if the clone seems to have fetched no release tags. If only the latest tag seems to be missing, it returns a
 * note and does not throw. That tag may never have existed, because a release can fail after making its commit.
 */
export function checkTagsAreHere(
  { repository }: VersionRequest,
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
  const caveat = `${untagged.sha.slice(0, 7)} looks like a release, but its tag is not in this clone`;
  if (hasNoTags()) throw hiddenRelease(repository, caveat);
  return [`${caveat}. If the remote has it, this answer is out of date.`];
}

/** Returns the releases that a tool recognises among these tags, highest version first. */
export type TagReader = (tags: readonly Tag[]) => LastRelease[];

export const looksLikeVersion = ({ name }: Tag): boolean => /\d\.\d/.test(name);

/** Returns a note on newer tags that look like versions but do not count. `form` is an example of a tag that counts. */
export function passedOver(
  { repository }: VersionRequest,
  tags: readonly Tag[],
  last: LastRelease | undefined,
  read: TagReader,
  form: string,
): string[] {
  const counting = new Set(read(tags).map(({ tag }) => tag));
  const others = tags.filter((tag) => looksLikeVersion(tag) && !counting.has(tag.name));
  const older = others.length > 0 && last?.sha ? tagsWithin({ repository, tips: [last.sha] }) : [];
  const released = new Set(older.map(({ name }) => name));
  const newer = others.flatMap(({ name }) => (released.has(name) ? [] : name));
  return newer.length > 0 ? [`Only a tag such as ${form} counts, not ${list(newer, 3)}.`] : [];
}

/** Returns a note if the release branch `name` has had a newer release since HEAD forked from it. */
export function laterRelease(
  { repository, branches, isRange }: VersionRequest,
  name: string | undefined,
  last: LastRelease | undefined,
  read: TagReader,
): string[] {
  const main = name === undefined || isRange || branches.includes(name) ? undefined : findBranch(repository, name);
  const [latest] = main ? read(tagsWithin({ repository, tips: [main.sha] })) : [];
  if (!main || !latest || (last && !semver().gt(latest.version, last.version))) return [];
  const range = typed(['--range', `${main.shown}..HEAD`]);
  return [`${main.shown} has a later release, ${latest.tag}, which HEAD lacks. To count from that, add "${range}".`];
}
