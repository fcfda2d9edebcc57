import { version } from '../../package.json';
import { Git } from '../git/git';
import { isInCommitHook, pendingMessageFile } from '../message/pending';
import { isStdinPiped, readSingle, type SingleInput, type SingleSource } from '../message/single';
import { checkSingle } from './check-single';
import { EXIT, exitForFailure } from './exit';
import { type Options, parseOptions } from './options';
import { helpText } from './program';
import { chooseTask, HEAD, refuseTaskBesideVersion, type Task } from './task';
import { Terminal } from './terminal';

export async function main(argv: readonly string[]): Promise<void> {
  const terminal = new Terminal();
  // Should Node ever end before the verdict, that must not look like a pass.
  process.exitCode = EXIT.bug;
  let exitCode: number = EXIT.passed;
  try {
    const options = parseOptions(argv);
    if (options.version && !options.help) refuseTaskBesideVersion(options);
    if (options.help || options.version) terminal.stdout.write(options.help ? helpText() : `${version}\n`);
    else exitCode = await run(chooseTask(options), options, terminal);
    await terminal.flush();
  } catch (error) {
    exitCode = exitForFailure(error, terminal);
    if (exitCode !== EXIT.pipeClosed) await terminal.flush().catch(() => undefined);
  }
  // All output has been taken, and a timer that a JS config left running must not hold up the commit.
  process.exit(exitCode);
}

async function run(task: Task, options: Options, terminal: Terminal): Promise<number> {
  const git = new Git();
  const read = (source: SingleSource): SingleInput => readSingle(source, git, options.cleanup);
  switch (task.kind) {
    case 'file':
    case 'stdin':
    case 'argument':
      return checkSingle(read(task), options, terminal);
    case 'unspecified': {
      if (isInCommitHook()) return run({ kind: 'file', path: pendingMessageFile(git) }, options, terminal);
      const piped = isStdinPiped() ? read({ kind: 'stdin' }) : undefined;
      return piped?.bytes.length ? checkSingle(piped, options, terminal) : run(HEAD, options, terminal);
    }
    default:
      return (await import('./commands')).runCommand(task, options, terminal);
  }
}
