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
  // Git gives a pre-push hook the name of a remote, and a remote may be called "config".
  const isRemote = values['pre-push'] && name === first && before.indexOf('--pre-push') < before.indexOf(first);
  return isRemote && operands.length === 2 && name !== 'help' ? undefined : name;
}

/** Returns the command that `help` is asked about, or undefined for the first help. */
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

/** `check` has many forms, so its operand only becomes a file or a range, and the flags then select the form. */
function applyCheck(operands: string[], options: Options, isFile: IsFile): string[] {
  const [operand, second] = operands;
  // A text such as "fix: x" is no revision, and the error for a missing file points to --message.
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
  // One revision would select one commit, and the user would take "nothing to reword" for the whole branch's result.
  if (flagName === 'range' && !operand.includes('..') && operand !== 'HEAD') {
    throw new CcvalError(
      'usage',
      `${name} needs a range`,
      `for the commits after ${quote(operand)}, write ${operand}..HEAD`,
    );
  }
  Object.assign(options, { [flagName]: flag.repeats ? [operand] : operand });
}

/** Adds the command's flags to `options`. Returns its form, unless it is `check`, and the operands that it left. */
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
