/** From this many commits on, V8's usual settings cost more than they bring. */
export const LONG_RUN = 300;
/** The launcher saves V8's bytecode on this event, since under other flags it would be of no use to the next run. */
export const BEFORE_FLAGS = 'ccval:flags';

const FLAGS = [
  // With it, compiling takes nearly as long as git takes to read, and on two cores that time is lost.
  '--no-turbo-inlining',
];

export function tuneForLongRun(): void {
  if (process.versions.deno || process.versions.bun) return;
  (process as NodeJS.EventEmitter).emit(BEFORE_FLAGS);
  const v8: typeof import('node:v8') = require('node:v8');
  for (const flag of FLAGS) v8.setFlagsFromString(flag);
}
