// Reads semantic-release's releases from tags, and computes the version that follows them.

import type { Repository } from '../../../adapters/git/repository';
import type { Bump } from '../../../core/fields/bump';
import { semver } from '../../../core/lazy';
import { anyOf } from '../../../core/text/patterns';
import { quote } from '../../../core/text/phrases';
import type { LastRelease, Tag } from '../request';
import type { ReleaseBranch } from './branches';
import { cannotFollow } from './open';

export type Tagged = Required<LastRelease>;

/** Returns the text before and after the version in a tag. */
function piecesOf(tagFormat: unknown): string[] {
  const pieces =
    tagFormat === undefined ? ['v', ''] : String(tagFormat).split(/\$\{\s*version\s*\}|<%=\s*version\s*%>/);
  if (pieces.length !== 2 || /\$\{|<%/.test(pieces.join(''))) {
    throw cannotFollow(
      `the "tagFormat" ${quote(String(tagFormat))}`,
      'it must name the version once, and hold no other code',
    );
  }
  return pieces;
}

export const tagFor = (version: string, tagFormat: unknown): string => piecesOf(tagFormat).join(version);

/** Returns the releases that these tags stand for, highest version first. */
export function releasesAmong(tags: readonly Tag[], tagFormat: unknown): Tagged[] {
  const pattern = new RegExp(
    `^${piecesOf(tagFormat)
      .map((piece) => anyOf([piece]))
      .join('(.+)')}`,
  );
  const { clean, rcompare } = semver();
  return tags
    .flatMap(({ name, sha }) => {
      const version = clean(pattern.exec(name)?.[1] ?? '');
      return version ? { version, tag: name, sha } : [];
    })
    .sort((a, b) => rcompare(a.version, b.version));
}

export const isStable = ({ version }: Tagged): boolean => semver().prerelease(version) === null;

/**
 * True if the release is on this channel. semantic-release records channels in git notes, which a clone does not fetch,
 * so a release with no note is accepted.
 */
function isOnChannel({ git }: Repository, { sha }: Tagged, channel: string | null): boolean {
  const notes = 'refs/notes/semantic-release*';
  const note = git.output(['log', '--no-walk', '--no-show-signature', '--format=%N', `--notes=${notes}`, sha, '--']);
  return note.includes('"channels"') ? note.includes(JSON.stringify(channel)) : true;
}

export function lastRelease(
  repository: Repository,
  releases: readonly Tagged[],
  { preid, channel }: ReleaseBranch,
): Tagged | undefined {
  const isOwn = (release: Tagged): boolean =>
    preid !== undefined &&
    semver().prerelease(release.version)?.includes(preid) === true &&
    isOnChannel(repository, release, channel);
  return releases.find((release) => isStable(release) || isOwn(release));
}

/** Returns the version after `last`. `highest` is the highest release on any channel. */
export function following(
  last: Tagged | undefined,
  highest: Tagged | undefined,
  bump: Exclude<Bump, 'none'>,
  { preid }: ReleaseBranch,
): string {
  const { gt, inc } = semver();
  const suffix = preid === undefined ? '' : `-${preid}.1`;
  if (!last) return `1.0.0${suffix}`;
  if (isStable(last)) return `${inc(last.version, bump)}${suffix}`;
  const [counted, raised] = [
    String(inc(last.version, 'prerelease')),
    `${inc((highest ?? last).version, bump)}${suffix}`,
  ];
  return gt(counted, raised) ? counted : raised;
}
