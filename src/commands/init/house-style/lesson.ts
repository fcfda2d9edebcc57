import type { Message, Verdict } from '../../../core/check/check';

/** A recent commit, and what the `conventional` preset makes of it. */
export interface Observed {
  message: Message;
  verdict: Verdict;
  /** The preset exempts its author from the rules on length and letter case. */
  isBot: boolean;
}

/** One line of the config, and the reason for it. */
export interface Lesson {
  section: string;
  key: string;
  /** Lessons with the same key make one list. */
  value: string | number | [item: string];
  evidence: string;
}
