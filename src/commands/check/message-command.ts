// The entry point for checking one message. The build makes a separate bundle from it.
import type { Options } from '../../adapters/flags/options';
import { Git } from '../../adapters/git/git';
import type { Input } from '../../adapters/io/streams';
import { isInCommitHook, pendingMessageFile } from '../../adapters/pending-commit/pending';
import { readSingle, type SingleInput, type SingleSource } from '../../adapters/pending-commit/single';
import type { Context } from '../shared/context';
import { checkSingle } from './message';

function sourceOf(options: Options, stdin: Input): SingleSource | undefined {
  const [path, message, title] = [options.file?.[0], options.message?.[0], options.title?.[0]];
  if (path !== undefined) return { kind: 'file', path, stdin: path === '-' ? stdin : undefined };
  if (message !== undefined) return { kind: 'argument', text: message };
  if (title !== undefined) return { kind: 'argument', text: title, isTitle: true };
  return options.stdin && { kind: 'stdin', stdin };
}

/** With no source, it checks the message being committed, or else piped stdin, or else HEAD. */
export async function run(options: Options, context: Context): Promise<number> {
  const { stdin } = context.terminal;
  const git = new Git();
  const read = (source: SingleSource): SingleInput => readSingle(source, git, options.cleanup);
  const source = sourceOf(options, stdin);
  if (source) return checkSingle(read(source), options, context);
  if (isInCommitHook()) return checkSingle(read({ kind: 'file', path: pendingMessageFile(git) }), options, context);
  const piped = stdin.isPiped() ? read({ kind: 'stdin', stdin }) : undefined;
  if (piped?.bytes.length) return checkSingle(piped, options, context);
  return (await import('./history-command')).run(options, context);
}
