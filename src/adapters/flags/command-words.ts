// Turns a command's name and operand, as in `reword main..HEAD`, into the flags that they stand for.
import { CcvalError } from '../../core/errors';
import { quote } from '../../core/text/phrases';
import { COMMAND_IDS, COMMANDS, type CommandId, type CommandName, namesUnder } from './commands';
import { meantBy, SEE_HELP } from './mistakes';
import type { Options } from './options';
import type { CommandLine } from './read';
import { FLAGS, type Flag, type FlagName } from './table';

export type IsFile = (path: string) => boolean;

/** Returns the name, or the first word of the names, of the command that the operands start with. */
export function commandIn({ operands, values, before }: CommandLine): string | undefined {
  const [first = '', second] = operands;
  if (namesUnder(first).length === 0) return undefined;
  const name = namesUnder(first).find((one) => one === `${first} ${second}`) ?? first;
  // Git passes a remote's name to a pre-push hook. Do not mistake a remote called "config" for that command.
  const isRemote = values['pre-push'] && name === first && before.indexOf('--pre-push') < before.indexOf(first);
  return isRemote && operands.length === 2 && name !== 'help' ? undefined : name;
}

/** Returns the command that the user wants help on, or undefined for the general help. */
export function helpTopic(words: readonly string[]): string | undefined {
  const topic = words.join(' ');
  if (topic === '' || namesUnder(topic).length > 0) return topic || undefined;
  const meant = /^[\w-]+\.[\w.-]+$/.test(topic) ? `"explain ${topic}"` : meantBy(topic);
  throw new CcvalError('usage', `there is no command ${quote(topic)}`, meant ? `did you mean ${meant}?` : SEE_HELP);
}

function mustBeWhole(name: string, [given]: readonly string[]): CommandName {
  const names = namesUnder(name);
  if (names[0] === name) return names[0];
  const message = given ? `${name} has no command ${quote(given)}` : `${name} needs a command`;
  throw new CcvalError('usage', message, `use one of: ${names.join(', ')}`);
}

/**
 * Stores the operand of `check` as a range, or returns it if it is a file. The flags select the form of `check` later.
 */
function applyCheck(operands: string[], options: Options, isFile: IsFile): string[] {
  const [operand, second] = operands;
  // Treat text such as "fix: x" as a file and not a revision, because the missing-file error suggests --message.
  if (operand === undefined || options['pre-push'] || /^-?$|: /.test(operand) || isFile(operand)) return operands;
  const other = second ?? options.range?.[0] ?? options.gitArguments[0];
  if (other !== undefined) {
    const hint = 'give one range, such as main..HEAD, or put all the arguments for git log after "--"';
    throw new CcvalError('usage', `${quote(operand)} and ${quote(other)} cannot be used together`, hint);
  }
  Object.assign(options, { range: [operand], mayMeanFile: true });
  return [];
}

function applyOperand(name: CommandName, flagName: FlagName, operand: string | undefined, options: Options): void {
  const flag: Flag = FLAGS[flagName];
  if (operand === undefined || (flag.choices && !flag.choices.includes(operand))) {
    const hint = flag.choices ? `use one of: ${flag.choices.join(', ')}` : `"help ${name}" shows examples`;
    const noun = flagName === 'range' ? 'range' : flag.value?.toLowerCase();
    throw new CcvalError(
      'usage',
      operand ? `${name} has no ${noun} ${quote(operand)}` : `${name} needs a ${noun}`,
      hint,
    );
  }
  // Refuse a single revision such as `main`. It would select only one commit, and the user would think that "nothing to
  // reword" applied to the whole branch.
  if (flagName === 'range' && !operand.includes('..') && operand !== 'HEAD') {
    throw new CcvalError(
      'usage',
      `${name} needs a range`,
      `for the commits after ${quote(operand)}, write ${operand}..HEAD`,
    );
  }
  Object.assign(options, { [flagName]: flag.repeats ? [operand] : operand });
}

/**
 * Adds the flags that the command's name stands for to `options`. Returns the command's row in `COMMANDS` (none for
 * `check`), and the operands that were not used.
 */
export function applyCommand(
  given: string,
  operands: readonly string[],
  options: Options,
  isFile: IsFile,
): { form?: CommandId; rest: string[] } {
  const rest = operands.slice(given.split(' ').length);
  const name = mustBeWhole(given, rest);
  if (name === 'check') return { rest: applyCheck(rest, options, isFile) };
  const variant = name === 'init' && (options.switch ? 'switch' : options['no-hook'] && 'init-config');
  const form = variant || COMMAND_IDS.find((id) => COMMANDS[id].name === name) || 'default';
  const { flags, operand } = COMMANDS[form];
  for (const flag of flags) if (flag !== operand) Object.assign(options, { [flag]: true });
  if (operand && !(operand in options)) applyOperand(name, operand, rest.shift(), options);
  return { form, rest };
}

/** Says how to run a command in a folder where a file has its name. */
export function insteadOf(name: string): string {
  const flags = name === 'help' ? ['help'] : (Object.values(COMMANDS).find((form) => form.name === name)?.flags ?? []);
  if (name === 'check') return 'leave the word out';
  return flags.length > 0 ? `write ${flags.map((flag) => `--${flag}`).join(' ')}` : 'give its second word';
}
