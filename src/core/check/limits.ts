const MIB = 1024 * 1024;

/** In UTF-8, after cleanup. */
export const MAX_MESSAGE_BYTES: number = MIB;
/** How much of any source is read. Git lists every staged file in its comments, so this is far more than a message. */
export const MAX_UNCLEANED_BYTES: number = 32 * MIB;
export const MAX_CONFIG_BYTES: number = MIB;
export const MAX_DIAGNOSTICS_PER_RULE = 5;
