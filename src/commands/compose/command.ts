import { openSync } from 'node:fs';
import { isatty, ReadStream } from 'node:tty';
import * as util from 'node:util';
import type { Options } from '../../adapters/flags/options';
import { asArguments, RULE_FLAGS } from '../../adapters/flags/table';
import { isInCommitHook } from '../../adapters/pending-commit/pending';
import { ccvalCommand } from '../../adapters/project/own-copy';
import type { Command } from '../../core/advice/command';
import { composeWith } from '../../core/advice/compose';
import { CcvalError } from '../../core/errors';
import { compilePolicy } from '../../core/policy/policy';
import { loadRequestedConfig } from '../shared/config';
import type { Context } from '../shared/context';
import { EXIT } from '../shared/exit';
import { openRepository } from '../shared/repository';
import { type ComposeOutcome, type Composer, composeCommit } from './compose';
import { emptyMessageFile, fillMessageFile } from './in-hook';
import { Prompts } from './prompts';

const EXITS = { done: EXIT.passed, cancelled: EXIT.ruleFailure, refused: EXIT.git };

export async function run(options: Options, context: Context): Promise<number> {
  // Git's hooks have both GIT_INDEX_FILE and GIT_EXEC_PATH. Test for both, because a user may set the first one too.
  const isInHook = options.hookArguments !== undefined || (isInCommitHook() && 'GIT_EXEC_PATH' in context.env);
  const { end, lines } = await (isInHook ? underGit(options, context) : beforeGit(options, context));
  if (lines.length > 0) context.terminal.say(lines);
  return EXITS[end];
}

async function beforeGit(options: Options, context: Context): Promise<ComposeOutcome> {
  const instead = 'check a message with --message, and commit it yourself';
  if (!context.terminal.stdin.isTerminal() || !context.terminal.stdout.isTerminal)
    throw new CcvalError('usage', '--commit needs a terminal', instead);
  if (!canPrompt()) throw new CcvalError('usage', '--commit needs Node 20.12 or later', instead);
  const own = asArguments(options, ['config', ...RULE_FLAGS, 'commit']);
  const again = (args: readonly string[]): Command => composeWith(ccvalCommand(context.cwd), own, args);
  const composer = await composerOn(process.stdin, process.stdout, options, context);
  return composeCommit(composer, options.gitArguments, again);
}

/** Runs in a prepare-commit-msg hook. If there is no terminal, or git has a message already, it does nothing. */
async function underGit(options: Options, context: Context): Promise<ComposeOutcome> {
  // Ask questions only if stderr is a terminal. Having /dev/tty is not enough: a git GUI that was started from a
  // terminal has one too, though it captures git's output.
  const file =
    context.terminal.stderr.isTerminal && canPrompt() ? emptyMessageFile(options.hookArguments ?? []) : undefined;
  const keys = file && openKeyboard();
  if (!file || !keys) return { end: 'done', lines: [] };
  return fillMessageFile(await composerOn(keys, process.stderr, options, context), file);
}

function canPrompt(): boolean {
  return 'styleText' in util;
}

/** Git gives a hook no stdin, so this opens the terminal directly. */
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
  context: Context,
): Promise<Composer> {
  const { config } = await loadRequestedConfig(options, context);
  const policy = compilePolicy({ ...config, 'warn-only': false });
  await context.terminal.flush();
  const prompts = new Prompts(keys, screen, context.terminal.useColor(options['no-color'] ? false : options.color));
  return { repository: openRepository(options, config), policy, prompts };
}
