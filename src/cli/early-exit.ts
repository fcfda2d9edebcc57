// A JavaScript config runs in this process, so it can end the process before ccval has checked anything. This guard
// makes such a run fail, so that nobody takes it for a pass.
import { writeSync } from 'node:fs';
import type { EXIT } from '../commands/shared/exit';

/** The event on `process` that tells the guard that ccval, and not a config's code, is ending the process. */
export const CHOSEN_EXIT = 'ccval:exit';

function reportEarlyExit(): void {
  // The language server runs its checks in a child process, which may exit quietly once the server has disconnected.
  if (process.send && !process.connected) return;
  process.exitCode = 3 satisfies typeof EXIT.config;
  const hint = 'a JavaScript config or a custom rule must not call process.exit(), crash, or wait for ever';
  writeSync(2, `ccval: the process was ended before ccval had finished\n  hint: ${hint}\n`);
}

/**
 * Makes the process fail if it ends without `CHOSEN_EXIT`. Each entry point calls this before loading the rest of
 * ccval.
 */
export function guardAgainstEarlyExit(): void {
  process.exitCode = 70 satisfies typeof EXIT.bug;
  process.on('exit', reportEarlyExit).on(CHOSEN_EXIT, () => process.off('exit', reportEarlyExit));
}
