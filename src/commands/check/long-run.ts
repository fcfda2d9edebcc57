/**
 * We emit this event before changing a V8 flag, so that the launcher saves its bytecode cache first.
 * The next run could not use bytecode that was made under other flags.
 */
export const BEFORE_FLAGS = 'ccval:flags';

/** The V8 flags that help a long run, each with the number of commits at which ccval sets it. */
const FLAGS: readonly [commits: number, flag: string][] = [
  // With inlining, V8's compiler needs about as much CPU as git does, which slows the run on two cores.
  [300, '--no-turbo-inlining'],
  // By now V8's heap for new objects is large enough for a batch of commits. Stop it from doubling to 32 MB.
  [4000, '--semi-space-growth-factor=1'],
];

export function tuneForLongRun(checked: number, coming: number): void {
  for (const [commits, flag] of FLAGS) {
    if (checked >= commits || checked + coming < commits || process.versions.deno || process.versions.bun) continue;
    (process as NodeJS.EventEmitter).emit(BEFORE_FLAGS);
    (require('node:v8') as typeof import('node:v8')).setFlagsFromString(flag);
  }
}
