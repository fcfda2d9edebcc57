import type { Message, Verdict } from '../../../core/check/check';

/** A recent commit, and its verdict under the `conventional` preset. */
export interface Observed {
  message: Message;
  verdict: Verdict;
  /** True if the author is a bot, which the preset exempts from the rules on length and letter case. */
  isBot: boolean;
}

/** One line of the config, and the reason for it. */
export interface Lesson {
  section: string;
  key: string;
  /** The value to set. List values with the same key are merged into one list. */
  value: string | number | [item: string];
  evidence: string;
}
