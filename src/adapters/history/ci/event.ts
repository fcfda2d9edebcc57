/** How the forge writes a squashed commit. By default it is the title alone. */
export interface SquashSettings {
  /** Such as ` (#123)`. */
  suffix?: string;
  body?: 'blank' | 'description' | 'commits';
  /** A request with one commit gets that commit's header in place of its title. */
  prefersOnlyCommit?: boolean;
}

export interface PullRequest {
  kind: 'pull-request';
  /** The provider's word for it. */
  name: string;
  /** The author's last commit, not the merge that the provider made up. */
  head: string;
  /** What the provider made of it, for when the head itself was squashed away. */
  merged?: { head: string; base?: string };
  base?: string;
  sourceBranch?: string;
  /** Absent where the provider does not say. */
  targetBranch?: string;
  defaultBranch?: string;
  title?: string;
  description?: string;
  author?: string;
  squash?: SquashSettings;
  /** Its commits were squashed or merged already, under a title that was checked before. */
  isQueued?: boolean;
  /** The clone's remote is the fork, whose branches say nothing of what the target has. */
  isFromFork?: boolean;
  /** Where the target is, if the clone turns out to be of a fork. */
  upstreamTarget?: string;
}

export interface Push {
  kind: 'push';
  head: string;
  /** The tip before the push: all zeros for a new branch, and absent where the provider does not say. */
  before?: string;
  /** Present where the provider names an earlier build, and no old tip. One that did not pass may not have run ccval. */
  lastBuild?: { passed?: string };
  /** The event is not about a commit, so the job may have checked out any other than `head`. */
  followsCheckout?: boolean;
  /** Another repository may have triggered the run, and `head` and `branch` are then that one's. */
  mayBeForeign?: boolean;
  isTag?: boolean;
  /** Or the tag's name. */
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
  /** The setting that gives the job the whole history. */
  fullHistory: string;
  /** It keeps its checkout between builds, and fetches only what it builds. */
  reusesCheckout?: boolean;
}

export function branchName(ref: string | undefined): string | undefined {
  return ref?.replace(/^refs\/heads\//, '') || undefined;
}

export function isTagRef(ref: string | undefined): boolean {
  return ref?.startsWith('refs/tags/') === true;
}

/** On GitLab a draft cannot be merged, so its mark is never stored. */
export function withoutDraftMark(title: string | undefined): string | undefined {
  return title?.replace(/^(?:Draft:|\[Draft\]|\(Draft\)) */i, '');
}
