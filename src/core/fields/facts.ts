import type { Bump } from './bump';

export type Source =
  | { kind: 'commit'; sha: string }
  | { kind: 'file'; path: string }
  | { kind: 'stdin' }
  | { kind: 'argument'; name?: string };

/** Paths from the repository's root. */
export type Files = readonly string[];

/** The commit with the highest version bump in a pull request. */
export interface SquashedCommit {
  bump: Bump;
  /** The commit's short hash and header. */
  name: string;
}

/** What is known about a message besides its text. Facts that are slow to look up are functions. */
export interface Facts {
  source: Source;
  /** The commit's author, as `Name <email>`. */
  author?: string;
  committer?(): string;
  /** Maps a `Name <email>` through the repository's mailmap. */
  canonical?(person: string): string;
  /** Returns the branch that a new commit is made on, or undefined during a rebase. */
  branch?(): string | undefined;
  /**
   * Returns the files that the commit changes, normally as one list.
   * If a hook cannot tell an amend from a new commit, it returns one list for each case.
   */
  possibleFiles?(): readonly Files[];
  /** True if the commit has, or will have, several parents. Undefined if the message belongs to no commit. */
  isMerge?: boolean;
  /** True if the commit is in history, or about to be, so no autosquash will remove it. */
  isFinal?: boolean;
  /** True if the commit is `ignore.until` or one of its ancestors. */
  isBeforeAdoption?: boolean;
  /** True if the message is a pull request's title, which has no body and no footers. */
  isTitle?: boolean;
  hasByteOrderMark?: boolean;
  /**
   * Set if a host such as GitHub writes the body, for a squash merge. `unknown` means that the host does not reveal the
   * body before the merge.
   */
  hostBody?: 'known' | 'unknown';
  /**
   * Set if the message is a pull request's squash message. Holds the request's commit with the highest version bump.
   */
  squash?: SquashedCommit;
  /**
   * The text that the host put before the header, such as Azure's `Merged PR 1: `. It is left out of the checked text.
   */
  lead?: string;
  /** `comment` is the string, usually "#", that starts the lines which git will strip from the message. */
  cleanup?: { comment: string };
}
