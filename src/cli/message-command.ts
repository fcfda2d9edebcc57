import { Git } from '../adapters/git/git';
import { isInCommitHook, pendingMessageFile } from '../adapters/pending-commit/pending';
import { isStdinPiped, readSingle, type SingleInput, type SingleSource } from '../adapters/pending-commit/single';
import { checkSingle } from '../commands/check/message';
import { HEAD, type MessageTask } from '../commands/check/source';
import type { Options } from '../commands/shared/options';
import { runToExit } from './run';

/** With no source, it checks the message being committed, or else piped stdin, or else HEAD. */
export function run(task: MessageTask, options: Options): Promise<never> {
  return runToExit(async (terminal) => {
    const git = new Git();
    const read = (source: SingleSource): SingleInput => readSingle(source, git, options.cleanup);
    if (task.kind !== 'unspecified') return checkSingle(read(task), options, terminal);
    if (isInCommitHook()) return checkSingle(read({ kind: 'file', path: pendingMessageFile(git) }), options, terminal);
    const piped = isStdinPiped() ? read({ kind: 'stdin' }) : undefined;
    if (piped?.bytes.length) return checkSingle(piped, options, terminal);
    return (await import('./history-command')).run(HEAD, options);
  });
}
