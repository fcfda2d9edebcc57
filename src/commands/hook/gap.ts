/** A link in the chain from git to ccval's config that is broken, or that could not be resolved. */
export interface Gap {
  why: string;
  /** ccval may run all the same. */
  isUnknown?: boolean;
}

export const broken = (why: string | undefined): Gap | undefined => (why === undefined ? undefined : { why });
export const cannotTell = (why: string): Gap => ({ why, isUnknown: true });
