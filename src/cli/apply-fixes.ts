import { realpathSync, statSync } from 'node:fs';
import { applySafeFixes } from '../check/fix';
import { CcvalError } from '../errors';
import { encodeLike } from '../io/encode';
import { modeOf, writeAtomically } from '../io/files';
import type { SingleInput } from '../message/single';
import type { Policy } from '../policy/policy';
import { visible } from '../report/escape';
import type { Options } from './options';
import type { Terminal } from './terminal';

/** Rewrites a file, or prints the text of any other source. Returns the fixed text. */
export async function applyFixes(
  input: SingleInput,
  policy: Policy,
  options: Options,
  terminal: Terminal,
): Promise<string> {
  const { message } = input;
  const { source } = message;
  const format = options.format ?? 'text';
  if (source.kind !== 'file' && format !== 'text' && format !== 'json') {
    throw new CcvalError(
      'usage',
      `--fix and --format ${format} both need stdout here`,
      'use --format json, or fix a file',
    );
  }
  const { text, changes } = applySafeFixes(message.text, message.cleanup, policy, message);
  const toBytes = (content: string): Buffer =>
    Buffer.concat([
      content === message.text ? input.bytes : encodeLike(content, input.bytes, input.decoded),
      input.remainder(),
    ]);

  if (source.kind === 'file') {
    if (changes.length > 0) rewrite(source.path, () => toBytes(text));
  } else if (format === 'text') {
    const whole = source.kind === 'argument' && !text.endsWith('\n') ? `${text}\n` : text;
    if (terminal.stdout.isTerminal) terminal.stdout.write(whole.split(/\r?\n/).map(visible).join('\n'));
    else await terminal.stdout.send(toBytes(whole));
  }
  if (!options.quiet) for (const change of changes.slice(0, 20)) terminal.say([`fixed: ${change}`]);
  return text;
}

function rewrite(path: string, render: () => Buffer): void {
  if (!statSync(path).isFile()) throw new CcvalError('io', `cannot rewrite ${path}: it is not a file`, 'use --stdin');
  writeAtomically(realpathSync(path), render(), modeOf(path));
}
