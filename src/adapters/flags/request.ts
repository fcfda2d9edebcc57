// Reads a whole command line: which command it asks for, and with which options.
import { CcvalError } from '../../core/errors';
import { quote } from '../../core/text/phrases';
import { isGitMessageFile } from '../pending-commit/pending';
import { applyCommand, commandIn, helpTopic, type IsFile, insteadOf } from './command-words';
import { COMMANDS, type CommandId, flagsOf } from './commands';
import { meantBy, misplacedForGit, SEE_HELP, unknownFlag } from './mistakes';
import type { Options } from './options';
import { type CommandLine, readCommandLine } from './read';
import { checkFlags, describeRequest, selectCommand } from './select';
import { listIn } from './table';
import { checkValue, warningsOnLists } from './values';

export type Request =
  | { command: CommandId; options: Options; warnings: string[] }
  | { command: 'help'; topic?: string }
  | { command: 'version' };

/** Returns what `run` returns, or undefined if it refuses the command line. */
function unlessRefused<T>(run: () => T): T | undefined {
  try {
    return run();
  } catch (error) {
    if (error instanceof CcvalError) return undefined;
    throw error;
  }
}

/** Throws a usage error for a command line that ccval refuses. */
export function readRequest(argv: readonly string[], isFile: IsFile): Request {
  const line = readCommandLine(argv, checkValue);
  if (line.lacksValue) throw new CcvalError('usage', `${line.lacksValue} needs a value`, SEE_HELP);
  const name = commandIn(line);
  const [first = ''] = line.operands;
  // For backward compatibility, if a file has a command's name, such as `init`, ccval checks the file.
  const asFile = name && isFile(first) ? unlessRefused(() => toRequest(line, undefined, isFile)) : undefined;
  if (asFile?.command !== 'file') return toRequest(line, name, isFile);
  const notice = `${quote(first)} is a file here, so ccval checks it; for the command, ${insteadOf(first)}`;
  return { ...asFile, warnings: [...asFile.warnings, ...(line.values.quiet ? [] : [notice])] };
}

function toRequest(line: CommandLine, name: string | undefined, isFile: IsFile): Request {
  const { values, operands, unknown, before, after } = line;
  const options: Options = { ...values, gitArguments: after };
  const isAboutHelp = name === 'help' || values.help;
  const { form, rest }: ReturnType<typeof applyCommand> =
    name && !isAboutHelp ? applyCommand(name, operands, options, isFile) : { rest: operands };
  const misplaced = [...rest, ...unknown];
  if (options.commit && !isAboutHelp && misplaced.length > 0 && !isGitMessageFile(misplaced[0] ?? '')) {
    throw misplacedForGit(before, misplaced, after);
  }
  // commander treats `-5` as an operand, a negative number. Report it as an unknown flag: it belongs after `--`.
  const stray = rest.find((operand) => /^-./.test(operand)) ?? unknown[0];
  if (stray !== undefined) throw unknownFlag(stray);
  if (name === 'help') return { command: 'help', topic: helpTopic(operands.slice(1)) };
  if (values.help) return { command: 'help', topic: name ?? commandOfFlags(options) };

  placeOperands(rest, options, name, isFile);
  if (values.version) return versionRequest(options);
  // Remove line breaks from the lists, because the generated hook must keep each list on one line.
  for (const list of ['types', 'scopes'] as const) if (values[list]) options[list] = listIn(values[list]).join();
  const command = selectCommand(options, form);
  if (name === 'check' && COMMANDS[command].name !== 'check') {
    throw new CcvalError(
      'usage',
      `check and ${COMMANDS[command].name} cannot be used together`,
      'run ccval once for each',
    );
  }
  return { command, options, warnings: [...checkFlags(command, options, name), ...warningsOnLists(options)] };
}

/** Returns the command whose help `--install-hook --help` asks for. */
function commandOfFlags(options: Options): string | undefined {
  const command = unlessRefused(() => selectCommand(options));
  return command && command !== 'default' ? COMMANDS[command].name : undefined;
}

/** An operand is a file to check, unless git passed it to a pre-push or a prepare-commit-msg hook. */
function placeOperands(operands: string[], options: Options, name: string | undefined, isFile: IsFile): void {
  const words = [...operands, ...options.gitArguments];
  const isHookCommand = options['install-hook'] || options['uninstall-hook'] || options['hook-status'];
  if ((options['pre-push'] && !isHookCommand) || (options.commit && isGitMessageFile(words[0] ?? ''))) {
    Object.assign(options, { hookArguments: words, gitArguments: [] });
    return;
  }
  const [first] = operands;
  if (first === undefined) return;
  if (name && name !== 'check') {
    const flag = first.includes('..') ? 'range' : first;
    const meant = flagsOf(name).some((one) => one === flag)
      ? `did you mean --${flag}?`
      : `"help ${name}" shows what it takes`;
    throw new CcvalError('usage', `the command "${name}" does not take ${quote(first)}`, meant);
  }
  const meant = name ? undefined : meantBy(first);
  if (meant && !isFile(first)) {
    throw new CcvalError('io', `there is no file and no command ${quote(first)}`, `did you mean ${meant}?`);
  }
  options.file = [...(options.file ?? []), ...operands];
}

/**
 * Refuses `-V` together with a task. In commitlint `-V` means verbose, so a command line copied from commitlint would
 * otherwise print the version and pass without checking anything.
 */
function versionRequest(options: Options): Request {
  const other = describeRequest(options);
  if (!other) return { command: 'version' };
  const message = `-V prints the version, so it cannot be used with ${other}`;
  throw new CcvalError('usage', message, 'leave it out: ccval has no verbose mode');
}

/** Returns the parsed options if these arguments make ccval check the hook's message or push, or else undefined. */
export function checkIn(hook: 'commit-msg' | 'pre-push', args: readonly string[]): Options | undefined {
  // The arguments come from a script, in which "$1" stands for the message's file.
  const request = unlessRefused(() => readRequest(args, (word) => word.startsWith('$')));
  const checks: readonly string[] = hook === 'pre-push' ? ['pre-push'] : ['default', 'file'];
  return request && 'options' in request && checks.includes(request.command) ? request.options : undefined;
}

/** Returns the reason why ccval refuses these arguments, if it does. */
export function refusalOf(args: readonly string[]): string | undefined {
  try {
    readRequest(args, (word) => word.startsWith('$'));
    return undefined;
  } catch (error) {
    if (error instanceof CcvalError) return error.message;
    throw error;
  }
}

/** True if ccval, given these arguments, installs a hook. */
export function installsIn(args: readonly string[]): boolean {
  const command = unlessRefused(() => readRequest(args, () => false))?.command;
  return command === 'hook-install' || command === 'init';
}
