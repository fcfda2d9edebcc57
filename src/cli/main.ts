// The entry of cli.js, where every run starts and the only place where one ends.
import { processStreams } from '../adapters/io/streams';
import { Terminal } from '../adapters/report/terminal';
import { CHOSEN_EXIT } from './early-exit';
import { runCommandLine } from './run';

export async function main(argv: readonly string[]): Promise<never> {
  const { env } = process;
  const exitCode = await runCommandLine(argv, {
    // Node throws if the folder has been deleted, and only inside a command is that reported as an I/O error.
    get cwd(): string {
      return process.cwd();
    },
    env,
    terminal: new Terminal(processStreams(), env),
  });
  (process as NodeJS.EventEmitter).emit(CHOSEN_EXIT);
  // All the output has been sent, and a timer that a JavaScript config left running must not hold up the commit.
  process.exit(exitCode);
}
