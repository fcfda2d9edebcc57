const MIB = 1024 * 1024;

/** In UTF-8, after cleanup. */
export const MAX_MESSAGE_BYTES: number = MIB;
/** Git lists every staged file in its comments, so a file that has them may be far larger than its message. */
export const MAX_COMMENTED_BYTES: number = 32 * MIB;
export const MAX_CONFIG_BYTES: number = MIB;
export const MAX_DIAGNOSTICS_PER_RULE = 5;
