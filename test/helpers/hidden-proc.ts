// macOS and Windows have no /proc. On Linux, a mount namespace lets an empty folder cover it for one command.

/** `CCVAL_HIDE_PROC=1` runs every command of a sandbox in that way. */
export const HIDES_PROC = Boolean(process.env.CCVAL_HIDE_PROC);

// A user namespace has only one user, so root does without it, and can still give a file to another.
const NAMESPACES = process.getuid?.() === 0 ? ['--mount'] : ['--map-root-user', '--mount'];
// The paths are absolute because some tests empty PATH.
const HIDE = '/bin/mount -t tmpfs none /proc && exec "$@"';

/** The program and the arguments that run a command with no /proc. */
export function withProcHidden(program, args) {
  return ['/usr/bin/unshare', [...NAMESPACES, '/bin/sh', '-c', HIDE, 'sh', program, ...args]];
}

let seconds = 1_750_000_000;

/**
 * Gives each command its own author date. Tests make several commits in one second, and with no /proc and no `ps`, the
 * hook takes a commit that has HEAD's author and date for an amendment.
 */
export const nextAuthorDate = () => ({ GIT_AUTHOR_DATE: `@${seconds++} +0000` });
