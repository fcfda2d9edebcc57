// The errors for words that ccval does not know, each with a guess at what the user meant.
import { advised, inQuotes } from '../../core/advice/command';
import { composeWith } from '../../core/advice/compose';
import { hookLine } from '../../core/advice/setup';
import { CcvalError } from '../../core/errors';
import { likelyMeant } from '../../core/text/nearest';
import { quote } from '../../core/text/phrases';
import { typed } from '../io/typed-word';
import { ccvalCommand } from '../project/own-copy';
import { COMMAND_NAMES, COMMANDS, type CommandName } from './commands';
import { FLAGS } from './table';

export const SEE_HELP = `run ${inQuotes(advised('showHelp', ['ccval', '--help']))} for the commands and their options`;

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

/** The options of `git commit` that the composer can pass on. */
const COMMIT_OPTION =
  /^-[aeinosv]*(?:[aeinosv]|S.*)$|^--(?:all|amend|allow-empty|include|only|reset-author|(?:no-)?(?:edit|signoff|verbose|verify|gpg-sign)|(?:author|date|trailer|gpg-sign)(?:=.*)?)$/s;

export function unknownFlag(argument: string): CcvalError {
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

/**
 * Returns the usage error for git arguments that the user gave to `ccval commit` before `--`. `misplaced` holds those
 * arguments, and `after` holds the ones that follow `--`.
 */
export function misplacedForGit(argv: string[], misplaced: string[], after: readonly string[]): CcvalError {
  const flags = misplaced.filter((word) => word.startsWith('-'));
  const other = flags.find((flag) => !COMMIT_OPTION.test(flag));
  const where = `git's options and paths go after "--"`;
  if (other) {
    const { message, hint } = unknownFlag(other);
    return new CcvalError('usage', message, hint?.startsWith('did you') ? hint : where);
  }
  if (misplaced.some((word) => word.includes(': '))) {
    return new CcvalError(
      'usage',
      'the composer asks for the message itself',
      'if you have the message already, give it to git commit',
    );
  }
  const own = [...argv];
  for (const word of misplaced) own.splice(own.lastIndexOf(word), 1);
  const command = typed(composeWith(ccvalCommand(process.cwd()), own, [...misplaced, ...after]));
  return new CcvalError('usage', `--commit does not take ${quote(misplaced[0] ?? '')}`, `${where}:\n  ${command}`);
}

/** The words that other tools use for one of ccval's commands. */
const SYNONYMS: Record<string, CommandName> = {
  install: 'hook install',
  'install-hook': 'hook install',
  'install-hooks': 'hook install',
  uninstall: 'hook uninstall',
  'uninstall-hook': 'hook uninstall',
  status: 'hook status',
  'hook-status': 'hook status',
  doctor: 'hook status',
  setup: 'init',
  migrate: 'switch',
  'print-config': 'config',
  next: 'next-version',
  bump: 'next-version',
  lint: 'check',
  verify: 'check',
  validate: 'check',
};

/** Names a command. A hook command gets its flag too, because the user may know that from a `prepare` script. */
function described(name: string): string {
  const flags = Object.values(COMMANDS).find((form) => form.name === name)?.flags ?? [];
  return `the command "${name}"${name.startsWith('hook ') ? ` (${flags.map((flag) => `--${flag}`).join(' ')})` : ''}`;
}

/** Returns the command or the flag that an unknown word was probably meant to be. */
export function meantBy(word: string): string | undefined {
  if (Object.hasOwn(SYNONYMS, word)) return described(SYNONYMS[word] ?? word);
  if (Object.hasOwn(FLAGS, word)) return `--${word}`;
  const near = /^[a-z-]+$/i.test(word) && likelyMeant(word.toLowerCase(), [...COMMAND_NAMES, 'hook']);
  return near ? described(near) : undefined;
}
