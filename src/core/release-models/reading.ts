import type { Bump } from '../fields/bump';
import type { Span } from '../text/span';

/** The start of a line that hides from the tool what lies below, or the whole commit. */
export interface Obstacle extends Span {
  why: string;
}

/** What a release tool makes of one message, and the text that led it there. */
export interface Reading {
  /** The tool, with its version where versions differ. */
  reader: string;
  bump: Bump;
  /** The bump without what the author asked for through a feature of the tool. */
  unasked: Bump;
  /** The author has named the version. */
  isForced?: boolean;
  /** An obstacle costs the whole commit, and not only what lies below it. */
  dropsCommit?: boolean;
  /** Words that it takes for a breaking change. */
  markers: Span[];
  obstacles: Obstacle[];
  /** The project's own rule that chose the bump. */
  rule?: string;
  /** That rule met a commit that the tool takes for breaking. */
  isDemoted?: boolean;
  /** The project's config says how a message is read, so the usual wording may not help. */
  isCustom?: boolean;
  /** The words that open a breaking footer, where the project has its own. */
  keyword?: string;
  /** What the project's config hands over to, that may read it otherwise. */
  unchecked?: string;
}

/** One reading for each version of the tool that is in use. */
export type ReleaseTool = (text: string) => Reading[];

/** What the tool will make of a run's commits. */
export interface Forecast {
  tool: 'semantic-release' | 'release-please';
  bump: Bump;
  /** False where its config hands over to what ccval cannot read. */
  isSure: boolean;
  /** By each package's path, for those that will have a release. Absent where it is not known. */
  next?: Record<string, string>;
  /** Commits before the run's raise that version further. */
  countsEarlier?: boolean;
}
