import { readCommandLine } from '../../adapters/flags/read';
import { FLAGS, type Flag, type FlagValues, listIn } from '../../adapters/flags/table';
import { typed } from '../../adapters/io/typed-word';
import { isGitMessageFile } from '../../adapters/pending-commit/pending';
import { ccvalCommand } from '../../adapters/project/own-copy';
import { advised, inQuotes } from '../../core/advice/command';
import { composeWith } from '../../core/advice/compose';
import { hookLine } from '../../core/advice/setup';
import { CcvalError } from '../../core/errors';
import { likelyMeant } from '../../core/text/nearest';
import { quote } from '../../core/text/phrases';

export interface Options extends FlagValues {
  /** From `FILE` and `--file`. */
  file: string[];
  /** What followed `--`. */
  logArguments: string[];
  /** What a prepare-commit-msg hook passed on to `--commit`: git's file, and where its message came from. */
  hookArguments?: string[];
}

const SEE_HELP = `run ${inQuotes(advised('showHelp', ['ccval', '--help']))} for the options`;

/** What to write in place of commitlint's flags. */
const PORTED: [flag: RegExp, instead: string][] = [
  [/^(?:--edit|-e|--env|-E)$/, `give the file by itself: ${hookLine()}`],
  [/^(?:--from|--to|-t|--from-last-tag)$/, 'write --range FROM..TO'],
  [/^(?:--last|-l)$/, 'write --range HEAD'],
  [/^(?:--strict|-s)$/, 'write --max-warnings 0'],
  [/^-g$/, 'write --config'],
  [/^(?:--extends|-x)$/, 'write --preset conventional, or --config PATH'],
  [/^(?:--cwd|-d)$/, 'write --repository DIR'],
  [/^--git-log-args$/, 'put them after "--"'],
  [/^(?:--help-url|-H)$/, 'set "help-url" in the config'],
  [/^--verbose$/, 'leave it out'],
];

/** Those options of `git commit` that the composer can pass on. */
const COMMIT_OPTION =
  /^-[aeinosv]*(?:[aeinosv]|S.*)$|^--(?:all|amend|allow-empty|include|only|reset-author|(?:no-)?(?:edit|signoff|verbose|verify|gpg-sign)|(?:author|date|trailer|gpg-sign)(?:=.*)?)$/s;

function unknownFlag(argument: string): CcvalError {
  const written = /^--[^=]*|^-./s.exec(argument)?.[0] ?? argument;
  const name = written.replace(/^-+/, '');
  if (written.startsWith('--') && Object.hasOwn(FLAGS, name)) {
    return new CcvalError('usage', `${written} takes no value`, SEE_HELP);
  }
  const instead = PORTED.find(([flag]) => flag.test(written))?.[1];
  if (instead) return new CcvalError('usage', `unknown option ${quote(written)}`, `that is commitlint's; ${instead}`);
  const meant = likelyMeant(name, Object.keys(FLAGS));
  return new CcvalError('usage', `unknown option ${quote(written)}`, meant ? `did you mean --${meant}?` : SEE_HELP);
}

/** `misplaced` are the words before `--` that ccval does not know, and `after` those that follow it. */
function misplacedForGit(argv: string[], misplaced: string[], after: readonly string[]): CcvalError {
  const flags = misplaced.filter((word) => word.startsWith('-'));
  const other = flags.find((flag) => !COMMIT_OPTION.test(flag));
  const where = `git's options and paths go after "--"`;
  if (other) {
    const { message, hint } = unknownFlag(other);
    return new CcvalError('usage', message, hint?.startsWith('did you') ? hint : where);
  }
  const own = [...argv];
  for (const word of misplaced) own.splice(own.lastIndexOf(word), 1);
  const command = typed(composeWith(ccvalCommand(process.cwd()), own, [...misplaced, ...after]));
  return new CcvalError('usage', `--commit does not take ${quote(misplaced[0] ?? '')}`, `${where}:\n  ${command}`);
}

function checkValue(name: string, flag: Flag, value: string): void {
  if (flag.choices && !flag.choices.includes(value)) {
    throw new CcvalError('usage', `--${name} cannot be ${quote(value)}`, `use one of: ${flag.choices.join(', ')}`);
  }
  if (flag.value === 'LIST' && listIn(value).length === 0) {
    throw new CcvalError(
      'usage',
      `--${name} is empty`,
      'give names with commas between them; if they come from a variable, check that it is set',
    );
  }
  const spaced = name === 'types' ? listIn(value).find((type) => /\s/.test(type)) : undefined;
  if (spaced)
    throw new CcvalError('usage', `${quote(spaced)} in --types is not one type`, 'put commas between the types');
  if (flag.value === 'N' && !/^\d+$/.test(value)) {
    throw new CcvalError('usage', `--${name} cannot be ${quote(value)}`, 'give a whole number, 0 or more');
  }
}

export function parseOptions(argv: readonly string[]): Options {
  const { values, operands, unknown, before, after, lacksValue } = readCommandLine(argv, checkValue);
  if (lacksValue) throw new CcvalError('usage', `${lacksValue} needs a value`, SEE_HELP);
  const misplaced = [...operands, ...unknown];
  if (values.commit && misplaced.length > 0 && !isGitMessageFile(misplaced[0] ?? ''))
    throw misplacedForGit(before, misplaced, after);
  // commander takes `-5` for a number, where the user forgot the `--` before git's arguments.
  const stray = operands.find((operand) => /^-./.test(operand)) ?? unknown[0];
  if (stray !== undefined) throw unknownFlag(stray);
  // A hook keeps these on one line.
  for (const name of ['types', 'scopes'] as const) if (values[name]) values[name] = listIn(values[name]).join();
  return withHookArguments({ ...values, file: [...(values.file ?? []), ...operands], logArguments: after });
}

function withHookArguments(options: Options): Options {
  const words = [...options.file, ...options.logArguments];
  const isFromHook = options.commit && isGitMessageFile(words[0] ?? '');
  return isFromHook ? { ...options, file: [], logArguments: [], hookArguments: words } : options;
}
