import type { FlagValues } from './table';

/** The options that a command receives. The command's name and operand have been turned into the equivalent flags. */
export interface Options extends FlagValues {
  /** The words after `--`, which are for `git log` or `git commit`. */
  gitArguments: string[];
  /** What git passed to the pre-push or prepare-commit-msg hook that runs ccval. */
  hookArguments?: string[];
  /** True if `range` is the operand of `check`, which the user may have meant as a file. */
  mayMeanFile?: boolean;
}
