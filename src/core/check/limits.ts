const MIB = 1024 * 1024;

/** The largest message that ccval checks, in UTF-8 bytes after cleanup. */
export const MAX_MESSAGE_BYTES: number = MIB;
/**
 * The most bytes read from any source. The limit is high because git lists every staged file in the message's comments.
 */
export const MAX_UNCLEANED_BYTES: number = 32 * MIB;
export const MAX_CONFIG_BYTES: number = MIB;
export const MAX_DIAGNOSTICS_PER_RULE = 5;
