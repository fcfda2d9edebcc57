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
}

/** One reading for each version of the tool that is in use. */
export type ReleaseTool = (text: string) => Reading[];
