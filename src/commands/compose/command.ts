import { openSync } from 'node:fs';
import { isatty, ReadStream } from 'node:tty';
import * as util from 'node:util';
import { asArguments, RULE_FLAGS } from '../../adapters/flags/table';
import { isInCommitHook } from '../../adapters/pending-commit/pending';
import { ccvalCommand } from '../../adapters/project/own-copy';
import type { Terminal } from '../../adapters/report/terminal';
import type { Command } from '../../core/advice/command';
import { composeWith } from '../../core/advice/compose';
import { CcvalError } from '../../core/errors';
import { compilePolicy } from '../../core/policy/policy';
import { loadRequestedConfig } from '../shared/config';
import { EXIT } from '../shared/exit';
import type { Options } from '../shared/options';
import { openRepository } from '../shared/repository';
import { type ComposeOutcome, type Composer, composeCommit } from './compose';
import { emptyMessageFile, fillMessageFile } from './in-hook';
import { Prompts } from './prompts';

const EXITS = { done: EXIT.passed, cancelled: EXIT.ruleFailure, refused: EXIT.git };

export async function compose(options: Options, terminal: Terminal): Promise<number> {
  // A user may set the index's variable too, but only git sets both.
  const isInHook = options.hookArguments !== undefined || (isInCommitHook() && 'GIT_EXEC_PATH' in process.env);
  const { end, lines } = await (isInHook ? underGit(options, terminal) : beforeGit(options, terminal));
  if (lines.length > 0) terminal.say(lines);
  return EXITS[end];
}

async function beforeGit(options: Options, terminal: Terminal): Promise<ComposeOutcome> {
  const instead = 'check a message with --message, and commit it yourself';
  if (!process.stdin.isTTY || !terminal.stdout.isTerminal)
    throw new CcvalError('usage', '--commit needs a terminal', instead);
  if (!canPrompt()) throw new CcvalError('usage', '--commit needs Node 20.12 or later', instead);
  const own = asArguments(options, ['config', ...RULE_FLAGS, 'commit']);
  const again = (args: readonly string[]): Command => composeWith(ccvalCommand(process.cwd()), own, args);
  const composer = await composerOn(process.stdin, process.stdout, options, terminal);
  return composeCommit(composer, options.logArguments, again);
}

/** Where it cannot ask, or need not, the commit goes on as if there were no hook. */
async function underGit(options: Options, terminal: Terminal): Promise<ComposeOutcome> {
  // A program that reads git's output may have a terminal too, at which nobody looks.
  const file = terminal.stderr.isTerminal && canPrompt() ? emptyMessageFile(options.hookArguments ?? []) : undefined;
  const keys = file && openKeyboard();
  if (!file || !keys) return { end: 'done', lines: [] };
  return fillMessageFile(await composerOn(keys, process.stderr, options, terminal), file);
}

function canPrompt(): boolean {
  return 'styleText' in util;
}

/** Git gives a hook no stdin. */
function openKeyboard(): ReadStream | undefined {
  if (isatty(0)) return process.stdin;
  try {
    return new ReadStream(openSync(process.platform === 'win32' ? '\\\\.\\CONIN$' : '/dev/tty', 'r+'));
  } catch {
    return undefined;
  }
}

async function composerOn(
  keys: ReadStream,
  screen: NodeJS.WriteStream,
  options: Options,
  terminal: Terminal,
): Promise<Composer> {
  const { config } = await loadRequestedConfig(options, terminal);
  const policy = compilePolicy({ ...config, 'warn-only': false });
  await terminal.flush();
  const prompts = new Prompts(keys, screen, terminal.useColor(options['no-color'] ? false : options.color));
  return { repository: openRepository(options, config), policy, prompts };
}
