/** A link in the chain from git to ccval's config that is broken, or that could not be resolved. */
export interface HookProblem {
  why: string;
  /** ccval may run all the same. */
  isUnknown?: boolean;
}

export const broken = (why: string | undefined): HookProblem | undefined => (why === undefined ? undefined : { why });
export const cannotTell = (why: string): HookProblem => ({ why, isUnknown: true });
