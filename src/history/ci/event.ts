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
  base?: string;
  targetBranch?: string;
  title?: string;
  description?: string;
  author?: string;
  squash?: SquashSettings;
  /** Its commits were squashed or merged already, under a title that was checked before. */
  isQueued?: boolean;
}

export interface Push {
  kind: 'push';
  head: string;
  /** The tip before the push: all zeros for a new branch, and absent where the provider does not say. */
  before?: string;
  /** Or the tag's name. */
  branch?: string;
  defaultBranch?: string;
}

export type CiEvent = PullRequest | Push | { kind: 'deletion' };

export interface Provider {
  name: string;
  isActive(env: NodeJS.ProcessEnv): boolean;
  readEvent(env: NodeJS.ProcessEnv): CiEvent;
  /** The setting that gives the job the whole history. */
  fullHistory: string;
}

export function branchName(ref: string | undefined): string | undefined {
  return ref?.replace(/^refs\/heads\//, '') || undefined;
}
