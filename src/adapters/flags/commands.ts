// Which command a command line selects, and which of its flags that command does not take.
import { CcvalError } from '../../core/errors';
import { readCommandLine } from './read';
import { FLAGS, type Flag, type FlagValues } from './table';

type Table = typeof FLAGS;
export type CommandName =
  { [Name in keyof Table]: Table[Name] extends { isCommand: true } ? Name : never }[keyof Table] | 'log';

export interface Selection {
  command: CommandName;
  /** Its value, for a flag that can be repeated. */
  value: string;
}

interface Words extends FlagValues {
  /** What followed `--`. */
  logArguments: string[];
}

const given = (values: FlagValues): [string, Flag, string[]][] =>
  Object.entries<Flag>(FLAGS).flatMap(([name, flag]) => {
    const value = values[name as keyof FlagValues];
    const uses = value === undefined ? [] : [value].flat().map(String);
    return uses.length > 0 ? [[name, flag, uses]] : [];
  });

/** One for each thing that the command line asks for. A sound one has one at most. */
export function selectionsIn(words: Words): Selection[] {
  const selections = given(words).flatMap(([name, { isCommand, modifies = [] }, uses]) => {
    const isOption = modifies.some((other) => other in words);
    return isCommand ? uses.slice(isOption ? 1 : 0).map((value) => ({ command: name as CommandName, value })) : [];
  });
  // Git gives the pre-push hook the remote's name and its address.
  if (selections.some(({ command }) => command === 'pre-push'))
    return selections.filter(({ command }) => command !== 'file');
  return words.logArguments.length > 0 && !words.commit ? [...selections, { command: 'log', value: '' }] : selections;
}

export function describeSelection({ command, value }: Selection): string {
  return command === 'file' ? `the file "${value}"` : command === 'log' ? 'arguments for git log' : `--${command}`;
}

/** The refusal of the first flag that the selected command would ignore. */
export function misplacedFlag(values: FlagValues, selection: Selection | undefined): CcvalError | undefined {
  for (const [name, { only, except = [], ifMisplaced = 'leave it out' }] of given(values)) {
    const rival = except.find((other) => other in values);
    if (rival)
      return new CcvalError(
        'usage',
        `--${name} cannot be used with --${rival}`,
        only ? 'keep one of them' : ifMisplaced,
      );
    // With no command, a flag that belongs to any command on commits makes ccval check HEAD.
    if (!only || only.includes(selection?.command ?? 'log')) continue;
    const needed = only
      .map((command) => `--${command}`)
      .join(', ')
      .replace(/, (?!.*,)/, ' or ');
    const message =
      selection && only.includes('log') ? `cannot be used with ${describeSelection(selection)}` : `needs ${needed}`;
    return new CcvalError('usage', `--${name} ${message}`, ifMisplaced);
  }
  return undefined;
}

/** The flags, if ccval checks the message or the push when that hook gives it these arguments. */
export function checkIn(hook: 'commit-msg' | 'pre-push', args: readonly string[]): FlagValues | undefined {
  const { values, operands, unknown, after, lacksValue } = readCommandLine(args);
  const words = { ...values, file: [...(values.file ?? []), ...operands], logArguments: after };
  const [selection, second] = selectionsIn(words);
  const isSound = !second && !lacksValue && unknown.length === 0 && !misplacedFlag(words, selection);
  const isBare = !selection && !values.repository && !values['trust-repo'] && !values.statistics;
  const isCheck = hook === 'pre-push' ? selection?.command === 'pre-push' : isBare || selection?.command === 'file';
  return isSound && isCheck && !values.help && !values.version ? words : undefined;
}
