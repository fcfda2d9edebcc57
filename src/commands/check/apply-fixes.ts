import { readFileSync, realpathSync, statSync } from 'node:fs';
import type { Options } from '../../adapters/flags/options';
import { encodeLike } from '../../adapters/io/encode';
import { modeOf } from '../../adapters/io/files';
import { writeAtomically } from '../../adapters/io/write';
import type { SingleInput } from '../../adapters/pending-commit/single';
import { visible } from '../../adapters/report/escape';
import type { Terminal } from '../../adapters/report/terminal';
import { applySafeFixes } from '../../core/check/fix';
import { CcvalError } from '../../core/errors';
import type { Policy } from '../../core/policy/policy';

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
  const encoded = (content: string): Buffer =>
    content === message.text ? input.bytes : encodeLike(content, input.bytes, input.decoded);

  if (source.kind === 'file') {
    if (changes.length > 0) rewrite(source.path, input.bytes, encoded(text));
  } else if (format === 'text') {
    const whole = source.kind === 'argument' && !text.endsWith('\n') ? `${text}\n` : text;
    if (terminal.stdout.isTerminal) terminal.stdout.write(whole.split(/\r?\n/).map(visible).join('\n'));
    else await terminal.stdout.send(Buffer.concat([encoded(whole), input.remainder()]));
  }
  if (!options.quiet) for (const change of changes.slice(0, 20)) terminal.say([`fixed: ${change}`]);
  return text;
}

/** Replaces the part of the file that was read. It fails if an editor or another run has changed that part since. */
function rewrite(path: string, before: Buffer, after: Buffer): void {
  if (!statSync(path).isFile()) throw new CcvalError('io', `cannot rewrite ${path}: it is not a file`, 'use --stdin');
  const present = readFileSync(path);
  const startsWith = (bytes: Buffer): boolean => present.subarray(0, bytes.length).equals(bytes);
  if (present.equals(after)) return;
  if (startsWith(before)) {
    writeAtomically(realpathSync(path), Buffer.concat([after, present.subarray(before.length)]), modeOf(path));
  } else if (!startsWith(after)) {
    throw new CcvalError('io', `${path} changed while it was being fixed, and was left as it is`, 'try again');
  }
}
