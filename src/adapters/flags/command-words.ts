// Turns a command's name and operand, as in `reword main..HEAD`, into the flags that they stand for.
import { CcvalError } from '../../core/errors';
import { quote } from '../../core/text/phrases';
import { COMMANDS, type CommandName, namesUnder } from './commands';
import { meantBy, SEE_HELP } from './mistakes';
import type { Options } from './options';
import type { CommandLine } from './read';
import { FLAGS, type Flag } from './table';
import { checkValue } from './values';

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
  const meant = meantBy(topic);
  throw new CcvalError('usage', `there is no command ${quote(topic)}`, meant ? `did you mean ${meant}?` : SEE_HELP);
}

function mustBeWhole(name: string, [given]: readonly string[]): CommandName {
  const names = namesUnder(name);
  if (names[0] === name) return names[0];
  const message = given ? `${name} has no command ${quote(given)}` : `${name} needs a command`;
  throw new CcvalError('usage', message, `use one of: ${names.join(', ')}`);
}

/** Adds the command's flags to `options`, and returns the operands that the command did not use. */
export function applyCommand(given: string, operands: readonly string[], options: Options, isFile: IsFile): string[] {
  const rest = operands.slice(given.split(' ').length);
  const name = mustBeWhole(given, rest);
  const [operand, ...others] = rest;
  if (name === 'check') {
    // A text such as "fix: x" is no revision, and the error for a missing file points to --message.
    if (operand === undefined || options['pre-push'] || /^-?$|: /.test(operand) || isFile(operand)) return rest;
    Object.assign(options, { range: [...(options.range ?? []), operand], mayMeanFile: true });
    return others;
  }
  const form = name === 'init' && (options['no-hook'] || options.switch) ? COMMANDS['init-config'] : formNamed(name);
  for (const flag of form.flags) if (flag !== form.operand) Object.assign(options, { [flag]: true });
  if (!form.operand || form.operand in options) return rest;

  const flag: Flag = FLAGS[form.operand];
  if (operand === undefined) {
    const hint = flag.choices ? `use one of: ${flag.choices.join(', ')}` : `"help ${name}" shows examples`;
    throw new CcvalError(
      'usage',
      `${name} needs a ${form.operand === 'range' ? 'range' : flag.value?.toLowerCase()}`,
      hint,
    );
  }
  checkValue(form.operand, flag, operand);
  Object.assign(options, { [form.operand]: flag.repeats ? [operand] : operand });
  return others;
}

function formNamed(name: CommandName): (typeof COMMANDS)['default'] {
  return Object.values(COMMANDS).find((form) => form.name === name) ?? COMMANDS.default;
}
