// What `--next-version` asks a release tool, and what it answers.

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
  /** `Name <email>` */
  author: string;
  committer?: string;
  isMerge: boolean;
  /** From the repository's root. */
  files(): readonly string[];
}

export interface VersionRequest {
  repository: Repository;
  /** The last release is the last that one of these commits contains. The first is the one to read files from. */
  tips: readonly string[];
  /** The commits to count, newest first, given those since the last release. By default, those. */
  counted?(sinceRelease: () => Promise<ReleaseCommit[]>): Promise<ReleaseCommit[]>;
  /** The first of these that the tool releases from is meant. With none, its main release branch is. */
  branches: readonly string[];
  /** The CI provider that named the branch, for a detached HEAD. */
  namedBy?: string;
  /** The commits are not HEAD's, so the work tree may not show the versions that they start from. */
  isRange: boolean;
  /** Whether the release tool's JS config and packages may run. */
  mayRunCode: boolean;
}

export interface LastRelease {
  version: string;
  /** Absent where only a manifest names it. */
  tag?: string;
  sha?: string;
}

export interface CommitBump {
  sha: string;
  header: string;
  bump: Bump;
  /** Such as the rule that chose the bump, or what kept the commit from counting. */
  why?: string;
}

export interface Release {
  /** The package's folder; `.` for the root. */
  path: string;
  /** Null if there will be no release. */
  version: string | null;
  /** A sentence on why the tool will fail, where it would make a version that it does not allow. */
  refusal?: string;
  bump: Bump;
  last: LastRelease | null;
  /** All that were counted, newest first. */
  commits: CommitBump[];
  /** The hashes of those that decide the version. */
  deciding: string[];
}

export interface Answer {
  tool: 'semantic-release' | 'release-please' | 'specification';
  /** The project's own analyser gave the bump, and not ccval's model of it. */
  isFromTool: boolean;
  /** A release tool that the project has, and whose settings were not read. `path` is as the user would write it. */
  unfollowed?: { name: string; path: string };
  releases: Release[];
  /** Whole sentences on why the real version may differ, which are said before anything else. */
  caveats?: string[];
  /** Whole sentences on what was assumed, and on what will surprise. */
  notes: string[];
}

export interface Tag {
  name: string;
  sha: string;
}

export function allTags({ git }: Repository): Tag[] {
  // The second line of an annotated tag has its commit, and replaces the first.
  const listed = (git.query(['show-ref', '--tags', '--dereference']) ?? '').matchAll(/^(\w+) refs\/tags\/([^^\n]+)/gm);
  return [...new Map(Array.from(listed, ([, sha = '', name = '']) => [name, { name, sha }])).values()];
}

/**
 * Those on a commit that the tips contain. `for-each-ref --merged` would miss some: git 2.39 ends that walk early where
 * commits have older dates than their ancestors (revision.c).
 */
export function tagsWithin({ repository, tips }: Pick<VersionRequest, 'repository' | 'tips'>): Tag[] {
  const tags = allTags(repository);
  if (tags.length === 0 || tips.length === 0) return [];
  const tagged = new Set(tags.map(({ sha }) => sha));
  const reached = new Set(repository.git.lines(['rev-list', ...tips, '--']).filter((sha) => tagged.has(sha)));
  return tags.filter(({ sha }) => reached.has(sha));
}

/** For a clone that may lack the last release's tag, or the commits that lead to it. */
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

/** What the tips contain and the bases do not, newest first. All are hashes. */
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

/** The commits that go into the release after the one at `last`; with none, into the first. */
export function commitsToCount(
  { repository, tips, counted }: VersionRequest,
  last: string | undefined,
): Promise<ReleaseCommit[]> {
  const bases = last ? [last] : [];
  assertWhole(repository, between(tips, bases));
  const sinceRelease = (): Promise<ReleaseCommit[]> => commitsBetween(repository, tips, bases);
  return counted ? counted(sinceRelease) : sinceRelease();
}
