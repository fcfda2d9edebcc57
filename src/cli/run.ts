import { Terminal } from '../adapters/report/terminal';
import { EXIT, exitForFailure } from '../commands/shared/exit';
import { CHOSEN_EXIT } from './chosen-exit';

/** Does the work, prints what it said or why it failed, and ends the process. */
export async function runToExit(work: (terminal: Terminal) => Promise<number>): Promise<never> {
  const terminal = new Terminal();
  let exitCode: number;
  try {
    exitCode = await work(terminal);
    await terminal.flush();
  } catch (error) {
    exitCode = exitForFailure(error, terminal);
    if (exitCode !== EXIT.pipeClosed) await terminal.flush().catch(() => undefined);
  }
  // All output has been taken, and a timer that a JS config left running must not hold up the commit.
  (process as NodeJS.EventEmitter).emit(CHOSEN_EXIT);
  process.exit(exitCode);
}
