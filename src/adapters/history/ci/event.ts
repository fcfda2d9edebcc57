/** How the host, such as GitHub or GitLab, writes a squash commit. By default the message is the title alone. */
export interface SquashSettings {
  /** The text added after the title, such as ` (#123)`. */
  suffix?: string;
  body?: 'blank' | 'description' | 'commits';
  /** True if a pull request with one commit gets that commit's header in place of the title. */
  prefersOnlyCommit?: boolean;
}

export interface PullRequest {
  kind: 'pull-request';
  /** The provider's term, such as "pull request" or "merge request". */
  name: string;
  /** The author's last commit, not the temporary merge commit that the provider made. */
  head: string;
  /**
   * The commit that the CI provider made by merging the pull request.
   * It is checked in place of `head` if a squash has left `head` out of the clone.
   */
  merged?: { head: string; base?: string };
  base?: string;
  sourceBranch?: string;
  /** The branch to merge into. Absent if the provider does not name it. */
  targetBranch?: string;
  defaultBranch?: string;
  title?: string;
  description?: string;
  author?: string;
  squash?: SquashSettings;
  /** True in a merge queue: the commits are already squashed or merged, under a title that was checked earlier. */
  isQueued?: boolean;
  /** True if the clone's remote is the fork, whose branches do not show what the target repository has. */
  isFromFork?: boolean;
  /** The name under which to find the target branch, if the clone turns out to be of a fork. */
  upstreamTarget?: string;
}

export interface Push {
  kind: 'push';
  head: string;
  /** The tip before the push: all zeros for a new branch, and absent where the provider does not say. */
  before?: string;
  /**
   * Set if the CI provider names an earlier build, and not the branch's tip before the push.
   * `passed` is the commit of a build that passed. A failed build does not count, because it may not have run ccval.
   */
  lastBuild?: { passed?: string };
  /** True if the event is not about a commit, so the job may have checked out a commit other than `head`. */
  followsCheckout?: boolean;
  /**
   * True if another repository may have triggered the run, in which case `head` and `branch` belong to that repository.
   */
  mayBeForeign?: boolean;
  isTag?: boolean;
  /** The name of the branch, or of the tag if `isTag` is set. */
  branch?: string;
  defaultBranch?: string;
}

export type CiEvent = PullRequest | Push | { kind: 'nothing'; why: string };

export const DELETION: CiEvent = { kind: 'nothing', why: 'the branch was deleted' };
export const CLOSED_REQUEST: CiEvent = { kind: 'nothing', why: 'the pull request is merged or closed' };

export interface Provider {
  name: string;
  isActive(env: NodeJS.ProcessEnv): boolean;
  readEvent(env: NodeJS.ProcessEnv): CiEvent;
  /** Advice on which setting makes the job clone the whole history. */
  fullHistory: string;
  /** True if the provider keeps its checkout between builds, and fetches only the branch that it builds. */
  reusesCheckout?: boolean;
}

export function branchName(ref: string | undefined): string | undefined {
  return ref?.replace(/^refs\/heads\//, '') || undefined;
}

export function isTagRef(ref: string | undefined): boolean {
  return ref?.startsWith('refs/tags/') === true;
}

/** Removes GitLab's "Draft:" from a title. A draft cannot be merged, so that mark never reaches a commit. */
export function withoutDraftMark(title: string | undefined): string | undefined {
  return title?.replace(/^(?:Draft:|\[Draft\]|\(Draft\)) */i, '');
}
