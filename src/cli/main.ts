import { version } from '../../package.json';
import { Git } from '../git/git';
import type { SingleInput, SingleSource } from '../message/single';
import { runCommand } from './commands';
import { EXIT, exitForFailure } from './exit';
import { type Options, parseOptions, program } from './options';
import { chooseTask, HEAD, refuseTaskBesideVersion, type Task } from './task';
import { Terminal } from './terminal';

export async function main(argv: readonly string[]): Promise<void> {
  const terminal = new Terminal();
  let exitCode: number = EXIT.passed;
  try {
    const options = parseOptions(argv);
    if (options.version && !options.help) refuseTaskBesideVersion(options);
    if (options.help || options.version) terminal.stdout.write(options.help ? program().helpText() : `${version}\n`);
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
  if (task.kind !== 'unspecified' && !isSingle(task)) return runCommand(task, options, terminal);
  const [{ checkSingle }, { isInCommitHook, pendingMessageFile }, { isStdinPiped, readSingle }] = await Promise.all([
    import('./check-single'),
    import('../message/pending'),
    import('../message/single'),
  ]);
  const git = new Git();
  const read = (source: SingleSource): SingleInput => readSingle(source, git, options.cleanup);
  if (isSingle(task)) return checkSingle(read(task), options, terminal);
  if (isInCommitHook()) return run({ kind: 'file', path: pendingMessageFile(git) }, options, terminal);
  const piped = isStdinPiped() ? read({ kind: 'stdin' }) : undefined;
  return piped?.bytes.length ? checkSingle(piped, options, terminal) : run(HEAD, options, terminal);
}

function isSingle(task: Task): task is SingleSource {
  return task.kind === 'file' || task.kind === 'stdin' || task.kind === 'argument';
}
