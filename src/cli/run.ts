import { resolve } from 'node:path';
import { version } from '../../package.json';
import type { CommandId } from '../adapters/flags/commands';
import { readRequest } from '../adapters/flags/request';
import { isFileLike } from '../adapters/io/files';
import type { Context, Run } from '../commands/shared/context';
import { EXIT, exitForFailure } from '../commands/shared/exit';

// Each of these is a bundle with its own copy of the code that it needs, so `instanceof` does not work between them.
const message = (): Promise<{ run: Run }> => import('../commands/check/message-command');
const history = (): Promise<{ run: Run }> => import('../commands/check/history-command');
const other = (): Promise<typeof import('./other-command')> => import('./other-command');

async function load(command: CommandId): Promise<{ run: Run }> {
  switch (command) {
    case 'default':
    case 'file':
    case 'stdin':
    case 'message':
    case 'title':
      return message();
    case 'range':
    case 'log':
    case 'ci':
    case 'ci-title':
    case 'pre-push':
      return history();
    default:
      return (await other()).LOADERS[command]();
  }
}

async function dispatch(argv: readonly string[], context: Context): Promise<number> {
  const isFile = (path: string): boolean => isFileLike(resolve(context.cwd, path));
  // In a bare repository, the file named "config" is git's own, and holds no message.
  const request = readRequest(argv, (path) => isFile(path) && !(path === 'config' && isFile('HEAD')));
  if (request.command === 'help') return (await (await other()).LOADERS.help()).run(request, context);
  if (request.command === 'version') {
    context.terminal.stdout.write(`${version}\n`);
    return EXIT.passed;
  }
  for (const warning of request.warnings) context.terminal.say([`warning: ${warning}`]);
  return (await load(request.command)).run(request.options, context);
}

/** Runs a command line, prints its output or why it failed, and returns the exit code. */
export async function runCommandLine(argv: readonly string[], context: Context): Promise<number> {
  try {
    const exitCode = await dispatch(argv, context);
    await context.terminal.flush();
    return exitCode;
  } catch (error) {
    const exitCode = exitForFailure(error, context);
    // Ignore a failure to flush: if stderr itself is broken, there is nowhere to report the error.
    if (exitCode !== EXIT.pipeClosed) await context.terminal.flush().catch(() => undefined);
    return exitCode;
  }
}
