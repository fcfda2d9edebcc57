import type { Bump } from '../fields/bump';
import type { Span } from '../text/span';

/** The start of a line that makes the release tool ignore the lines below, or the whole commit. */
export interface Obstacle extends Span {
  why: string;
}

/** How a release tool reads one message: the bump, and the parts of the text that caused it. */
export interface Reading {
  /** The name of the release tool: "semantic-release" or "release-please". */
  reader: string;
  bump: Bump;
  /**
   * The bump without the part that the author asked for on purpose through a feature of the tool.
   * For example, release-please lets a body hold a second commit, and that commit's bump is left out here.
   */
  unasked: Bump;
  /** True if the author named the next version, as with a `Release-As` footer. */
  isForced?: boolean;
  /** True if an obstacle makes the tool ignore the whole commit, and not only the lines below the obstacle. */
  dropsCommit?: boolean;
  /** The words that the tool reads as marking a breaking change. */
  markers: Span[];
  obstacles: Obstacle[];
  /** The project's own rule that chose the bump. */
  rule?: string;
  /** True if the tool sees a breaking change, but the project's rule gives it less than a major bump. */
  isDemoted?: boolean;
  /**
   * True if the project gives the tool its own rules or patterns, so the standard wording of a message may not work.
   */
  isCustom?: boolean;
  /** The keyword that starts a breaking footer, if the project configures its own. */
  keyword?: string;
  /** Names a part of the tool's config that ccval cannot read, and that may change how the message is read. */
  unchecked?: string;
}

/** Reads a message as a release tool does, and returns one reading for each version of the tool that is in use. */
export type ReleaseTool = (text: string) => Reading[];

/** The release that the tool will make from the checked commits. */
export interface Forecast {
  tool: 'semantic-release' | 'release-please';
  bump: Bump;
  /** False if ccval cannot read part of the tool's config. */
  isSure: boolean;
  /** The next version of each package that will be released, by the package's path. Absent if unknown. */
  next?: Record<string, string>;
  /** True if commits before the checked ones raise the next version further. */
  countsEarlier?: boolean;
}
