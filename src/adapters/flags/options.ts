import type { FlagValues } from './table';

/** What a command is given. A command's name and operand have been turned into the flags that they stand for. */
export interface Options extends FlagValues {
  /** The words after `--`, which are for `git log` or `git commit`. */
  gitArguments: string[];
  /** What git passed to the pre-push or prepare-commit-msg hook that runs ccval. */
  hookArguments?: string[];
  /** True if `range` is the operand of `check`, which the user may have meant as a file. */
  mayMeanFile?: boolean;
}
