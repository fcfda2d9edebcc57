/** The event on `process` that tells the launcher that ccval, and not a config's code, is ending the process. */
export const CHOSEN_EXIT = 'ccval:exit';
