// Finds the row of the command table that a set of options selects, and refuses the flags that the row does not take.
import { CcvalError } from '../../core/errors';
import { COMMAND_IDS, COMMANDS, CONFLICTS, type CommandForm, type CommandId, ONCE_GENERAL } from './commands';
import type { Options } from './options';
import { FLAGS, type Flag, type FlagName } from './table';

const usage = (message: string, hint: string): CcvalError => new CcvalError('usage', message, hint);
const uses = ({ flags, takes }: CommandForm, flag: FlagName): boolean => flags.includes(flag) || takes.includes(flag);

function flagsGiven(options: Options): FlagName[] {
  return (Object.keys(FLAGS) as FlagName[]).filter((name) => options[name] !== undefined);
}

/** Returns every form whose selecting flags are all given. */
function formsAskedFor(options: Options): CommandId[] {
  return COMMAND_IDS.filter((id) =>
    id === 'log'
      ? options.gitArguments.length > 0
      : id !== 'default' && COMMANDS[id].flags.every((flag) => options[flag] !== undefined),
  );
}

/** True if the flags that select `other` are part of `id`, as `--range` is part of `--next-version --range`. */
function covers(id: CommandId, other: CommandId): boolean {
  const form = COMMANDS[id];
  return other === 'log' ? form.takesGitArguments === true : COMMANDS[other].flags.every((flag) => uses(form, flag));
}

function describe(id: CommandId, options: Options, index = 0): string {
  if (id === 'file') return `the file "${options.file?.[index]}"`;
  if (id === 'log') return 'arguments for git log';
  return COMMANDS[id].flags.map((flag) => `--${flag}`).join(' ');
}

/** Names a task that the options ask for, such as `--range` or `the file "x"`. Returns undefined if they ask for none. */
export function describeRequest(options: Options): string | undefined {
  const [first] = formsAskedFor(options);
  return first && describe(first, options);
}

function twoRequests(first: string, second: string): CcvalError {
  return usage(`${first} and ${second} cannot be used together`, 'run ccval once for each');
}

/** Returns the command form that the options select. `named` is the form for the command's name, if one was typed. */
export function selectCommand(options: Options, named?: CommandId): CommandId {
  const asked = formsAskedFor(options).filter((one) => !named || one === 'log' || covers(named, one));
  const id = asked.find((one) => !asked.some((other) => other !== one && covers(other, one)));
  const second = id && asked.find((one) => !covers(id, one));
  if (id && second) throw twoRequests(describe(id, options), describe(second, options));
  const repeated = asked.find((one) => COMMANDS[one].flags.some((flag) => [options[flag]].flat().length > 1));
  if (repeated) throw twoRequests(describe(repeated, options), describe(repeated, options, 1));
  if (id) return id;
  // A flag that applies only to commits makes ccval check HEAD, and not stdin.
  return options.repository !== undefined || options['trust-repo'] || options.statistics ? 'range' : 'default';
}

/** Lists, for an error message, the flags that `flag` can be used with, as in "--range or --ci". */
function neededFor(flag: FlagName): string {
  const owners = Object.values(COMMANDS).filter((form) => uses(form, flag));
  const needed = new Set(owners.flatMap(({ flags }) => flags.find((one) => one !== flag) ?? []));
  return [...needed]
    .map((one) => `--${one}`)
    .join(', ')
    .replace(/, (?!.*,)/, ' or ');
}

/**
 * Throws for a flag that the command refuses, and returns a warning for each flag that it ignores. `name` is the
 * command's name, if the user typed it.
 */
export function checkFlags(id: CommandId, options: Options, name?: string): string[] {
  const form = COMMANDS[id];
  const label =
    name && name !== 'check'
      ? `the command "${name}${options['no-hook'] && name === 'init' ? ' --no-hook' : ''}"`
      : describe(id, options);
  const warnings: string[] = [];
  for (const flag of flagsGiven(options).filter((one) => !uses(form, one))) {
    const { ifMisplaced = 'leave it out' }: Flag = FLAGS[flag];
    const hint = form.refuses?.[flag] ?? (ONCE_GENERAL.includes(flag) ? undefined : ifMisplaced);
    if (hint)
      throw usage(`--${flag} ${id === 'default' ? `needs ${neededFor(flag)}` : `cannot be used with ${label}`}`, hint);
    // A command that prints no colour already does what --no-color asks.
    if (flag !== 'no-color' && (!options.quiet || flag === 'quiet'))
      warnings.push(`--${flag} has no effect with ${label}`);
  }
  for (const [one, other, hint] of CONFLICTS) {
    if (options[one] && options[other]) throw usage(`--${one} and --${other} cannot be used together`, hint);
  }
  if (options.format && form.formats && !form.formats.includes(options.format)) {
    throw usage(`${label} has no format "${options.format}"`, `use ${form.formats.join(' or ')}`);
  }
  if ([options.repository, options.config, ...(options.file ?? [])].includes('')) {
    throw usage('a path is empty', 'if it comes from a variable, check that the variable is set');
  }
  return warnings;
}
