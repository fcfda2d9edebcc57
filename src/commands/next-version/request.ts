// The request and answer types of `--next-version`, with helpers for reading tags and commits.

import { type LogArguments, readLogArguments } from '../../adapters/git/log-arguments';
import type { Repository } from '../../adapters/git/repository';
import { readHistory } from '../../adapters/history/history';
import { isCutShort } from '../../adapters/history/shallow';
import { typed } from '../../adapters/io/typed-word';
import { fetchTags } from '../../core/advice/release';
import type { Message } from '../../core/check/check';
import { CcvalError } from '../../core/errors';
import type { Bump } from '../../core/fields/bump';

export interface ReleaseCommit {
  sha: string;
  message: string;
  /** The author, as `Name <email>`. */
  author: string;
  committer?: string;
  isMerge: boolean;
  /** Returns the changed files, relative to the repository's root. */
  files(): readonly string[];
}

export interface VersionRequest {
  repository: Repository;
  /** The commits whose history is searched for the last release. Files are read from the first. */
  tips: readonly string[];
  /** Chooses the commits to count, newest first. By default all commits since the last release count. */
  counted?(sinceRelease: () => Promise<ReleaseCommit[]>): Promise<ReleaseCommit[]>;
  /** The candidate branches. The first that the tool releases from is used, or else the tool's main release branch. */
  branches: readonly string[];
  /** The CI provider that named the branch, if HEAD is detached. */
  namedBy?: string;
  /** True if the request is for a range and not for HEAD, so the work tree may not show the starting versions. */
  isRange: boolean;
  /** Whether the release tool's JS config and packages may run. */
  mayRunCode: boolean;
}

export interface LastRelease {
  version: string;
  /** The release's tag. Absent if only a manifest names the release. */
  tag?: string;
  sha?: string;
}

export interface CommitBump {
  sha: string;
  header: string;
  bump: Bump;
  /** An explanation, such as the rule that chose the bump, or why the commit does not count. */
  why?: string;
}

export interface Release {
  /** The package's folder; `.` for the root. */
  path: string;
  /** The next version, or null if there will be no release. */
  version: string | null;
  /** A sentence on why the tool will fail, if it would compute a version that it does not allow. */
  refusal?: string;
  bump: Bump;
  last: LastRelease | null;
  /** All commits that were counted, newest first. */
  commits: CommitBump[];
  /** The hashes of the commits that decide the version. */
  deciding: string[];
}

export interface Answer {
  tool: 'semantic-release' | 'release-please' | 'specification';
  /** True if the bump came from the project's installed analyser, and not from ccval's model. */
  isFromTool: boolean;
  /** A release tool that the project has, but whose settings ccval did not read. `path` is formatted for display. */
  unfollowed?: { name: string; path: string };
  releases: Release[];
  /** Sentences on why the real version may differ. They are printed first. */
  caveats?: string[];
  /** Sentences on what ccval assumed, and on what may surprise the user. */
  notes: string[];
}

export interface Tag {
  name: string;
  sha: string;
}

export function allTags({ git }: Repository): Tag[] {
  // An annotated tag is listed twice. Its second line has the commit's hash, and replaces the first in the map.
  const listed = (git.query(['show-ref', '--tags', '--dereference']) ?? '').matchAll(/^(\w+) refs\/tags\/([^^\n]+)/gm);
  return [...new Map(Array.from(listed, ([, sha = '', name = '']) => [name, { name, sha }])).values()];
}

/**
 * Returns the tags on commits that the tips contain. `for-each-ref --merged` would miss some: git 2.39 ends that walk
 * early if commits have older dates than their ancestors (revision.c).
 */
export function tagsWithin({ repository, tips }: Pick<VersionRequest, 'repository' | 'tips'>): Tag[] {
  const tags = allTags(repository);
  if (tags.length === 0 || tips.length === 0) return [];
  const tagged = new Set(tags.map(({ sha }) => sha));
  const reached = new Set(repository.git.lines(['rev-list', ...tips, '--']).filter((sha) => tagged.has(sha)));
  return tags.filter(({ sha }) => reached.has(sha));
}

/** Returns the error for a clone that may lack the last release's tag, or the commits that lead to it. */
export function hiddenRelease(repository: Repository, message: string): CcvalError {
  const remote = repository.remote();
  const fetch = remote && typed(fetchTags(repository.git.command, remote, repository.isShallow));
  return new CcvalError('git', message, fetch ? `run "${fetch}"` : 'fetch the whole history, with its tags');
}

function between(tips: readonly string[], bases: readonly string[]): LogArguments {
  return readLogArguments([...tips, ...bases.map((sha) => `^${sha}`), '--']);
}

function assertWhole(repository: Repository, log: LogArguments): void {
  if (isCutShort(repository, log)) throw hiddenRelease(repository, 'this shallow clone may hide the last release');
}

/** Returns the commits that `tips` contain and `bases` do not, newest first. Both lists hold hashes. */
export async function commitsBetween(
  repository: Repository,
  tips: readonly string[],
  bases: readonly string[],
): Promise<ReleaseCommit[]> {
  const log = between(tips, bases);
  assertWhole(repository, log);
  const commits: ReleaseCommit[] = [];
  for await (const batch of readHistory(repository, { log, label: 'the history' }, { needsCommitter: true }))
    commits.push(...batch.map(toReleaseCommit));
  return commits;
}

export function toReleaseCommit({
  source,
  text,
  author = '',
  committer,
  isMerge = false,
  possibleFiles,
  hasByteOrderMark,
}: Message): ReleaseCommit {
  const sha = source.kind === 'commit' ? source.sha : '';
  return {
    sha,
    message: hasByteOrderMark ? `\ufeff${text}` : text,
    author,
    committer: committer?.(),
    isMerge,
    files: () => possibleFiles?.()[0] ?? [],
  };
}

/** Returns the commits for the release after the commit `last`, or for the first release if `last` is undefined. */
export function commitsToCount(
  { repository, tips, counted }: VersionRequest,
  last: string | undefined,
): Promise<ReleaseCommit[]> {
  const bases = last ? [last] : [];
  assertWhole(repository, between(tips, bases));
  const sinceRelease = (): Promise<ReleaseCommit[]> => commitsBetween(repository, tips, bases);
  return counted ? counted(sinceRelease) : sinceRelease();
}
