/** The launcher saves V8's bytecode on this event, since under other flags it would be of no use to the next run. */
export const BEFORE_FLAGS = 'ccval:flags';

/** From so many commits on, V8's usual setting costs more than it brings. */
const FLAGS: readonly [commits: number, flag: string][] = [
  // With inlining, compiling takes nearly as long as git takes to read, and on two cores that time is lost.
  [300, '--no-turbo-inlining'],
  // The young generation has room for a batch by then, and would go on doubling to 32 MB. Its limit is fixed at start.
  [4000, '--semi-space-growth-factor=1'],
];

export function tuneForLongRun(checked: number, coming: number): void {
  for (const [commits, flag] of FLAGS) {
    if (checked >= commits || checked + coming < commits || process.versions.deno || process.versions.bun) continue;
    (process as NodeJS.EventEmitter).emit(BEFORE_FLAGS);
    (require('node:v8') as typeof import('node:v8')).setFlagsFromString(flag);
  }
}
