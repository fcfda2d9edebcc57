// A config's code runs in this process, so it can end the run before the verdict. That must not look like a pass.
import { writeSync } from 'node:fs';
import type { EXIT } from '../commands/shared/exit';

/** The event on `process` that tells the guard that ccval, and not a config's code, is ending the process. */
export const CHOSEN_EXIT = 'ccval:exit';

function reportEarlyExit(): void {
  // The language server's checker has no verdict to give once its server is gone.
  if (process.send && !process.connected) return;
  process.exitCode = 3 satisfies typeof EXIT.config;
  const hint = 'a JavaScript config or a custom rule must not call process.exit(), crash, or wait for ever';
  writeSync(2, `ccval: the process was ended before ccval had finished\n  hint: ${hint}\n`);
}

/** Each build calls this before it loads the rest of ccval. */
export function guardAgainstEarlyExit(): void {
  process.exitCode = 70 satisfies typeof EXIT.bug;
  process.on('exit', reportEarlyExit).on(CHOSEN_EXIT, () => process.off('exit', reportEarlyExit));
}
