import type { Bump } from './bump';

export type Source =
  | { kind: 'commit'; sha: string }
  | { kind: 'file'; path: string }
  | { kind: 'stdin' }
  | { kind: 'argument'; name?: string };

/** Paths from the repository's root. */
export type Files = readonly string[];

/** The commit of a pull request that states the most. */
export interface SquashedCommit {
  bump: Bump;
  /** Its short hash and its header. */
  name: string;
}

/** What is known of a message besides its text. What takes time to find out is a function. */
export interface Facts {
  source: Source;
  /** `Name <email>` */
  author?: string;
  committer?(): string;
  /** `Name <email>` as the repository's mailmap has it. */
  canonical?(person: string): string;
  /** The branch that a new commit is for. There is none in a rebase. */
  branch?(): string | undefined;
  /** The files that the commit changes. A hook that cannot tell an amendment from a new commit gives both lists. */
  possibleFiles?(): readonly Files[];
  /** It has, or will have, several parents. Undefined where there is no commit to ask. */
  isMerge?: boolean;
  /** It is in history, or about to be, so no autosquash will remove it. */
  isFinal?: boolean;
  /** It is `ignore.until` or one of its ancestors. */
  isBeforeAdoption?: boolean;
  /** It is a pull request's title, which has no body and no footers. */
  isTitle?: boolean;
  hasByteOrderMark?: boolean;
  /** The forge puts its body together. Before the squash, some forges do not say what that will be. */
  hostBody?: 'known' | 'unknown';
  /** It is what a pull request will be squashed to, and this commit of the request states the most. */
  squash?: SquashedCommit;
  /** What the forge put before the header, and is no part of the text. */
  lead?: string;
  /** What opens a line that git will strip. */
  cleanup?: { comment: string };
}
