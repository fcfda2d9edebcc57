// The entry point of cli.js. Every run starts here, and no other code should end the process.
import { processStreams } from '../adapters/io/streams';
import { Terminal } from '../adapters/report/terminal';
import { CHOSEN_EXIT } from './early-exit';
import { runCommandLine } from './run';

export async function main(argv: readonly string[]): Promise<never> {
  const { env } = process;
  const exitCode = await runCommandLine(argv, {
    // `process.cwd()` throws if the current folder has been deleted. A getter delays the call until a command is
    // running, where `runCommandLine` catches the error and reports it as an I/O error.
    get cwd(): string {
      return process.cwd();
    },
    env,
    terminal: new Terminal(processStreams(), env),
  });
  (process as NodeJS.EventEmitter).emit(CHOSEN_EXIT);
  // Exit explicitly, because a timer left by a JavaScript config would hold up the commit. All output is flushed.
  process.exit(exitCode);
}
