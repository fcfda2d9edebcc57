/** A reason why git would not run ccval with its config, or why we cannot tell whether it would. */
export interface HookProblem {
  why: string;
  /** True if we cannot tell, so ccval may still run. */
  isUnknown?: boolean;
  /** True if git does start ccval, and ccval fails before it checks anything. */
  stopsEverything?: boolean;
}

export const broken = (why: string | undefined): HookProblem | undefined => (why === undefined ? undefined : { why });
export const cannotTell = (why: string): HookProblem => ({ why, isUnknown: true });

/** `said` is what ccval printed when it failed. */
export function failsToStart(said: string): HookProblem {
  return { why: `ccval fails when it is started as the hook starts it: ${said}`, stopsEverything: true };
}
