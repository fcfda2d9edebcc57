// Splits a command line into flags and operands.
import { Command, Option } from 'commander';
import { codeOf, messageOf } from '../../core/errors';
import { FLAGS, type Flag, type FlagValues } from './table';

export interface CommandLine {
  values: FlagValues;
  operands: string[];
  unknown: string[];
  /** The words on either side of `--`. */
  before: string[];
  after: string[];
  /** The name of the last flag, if the command line ends before its value. */
  lacksValue?: string;
}

type CheckValue = (name: string, flag: Flag, value: string) => void;

/** Returns a commander parser for these flags. The parser never prints or exits, because ccval does both itself. */
export function createProgram(flags: Record<string, Flag> = FLAGS): Command {
  const program = new Command('ccval')
    .helpOption(false)
    .exitOverride()
    .configureOutput({ outputError: () => undefined, getOutHelpWidth: () => 80, getOutHasColors: () => false });
  for (const [name, { short, value, help }] of Object.entries(flags)) {
    program.addOption(new Option(`${short ? `-${short}, ` : ''}--${name}${value ? ` <${value}>` : ''}`, help));
  }
  return program;
}

/** Combines the value of a flag with the value from an earlier use of that flag. */
function withEarlier(flag: Flag, earlier: unknown, value: string): string | string[] {
  if (flag.repeats) return [...(Array.isArray(earlier) ? earlier : []), value];
  // If a list flag is given twice, join the lists. Otherwise ccval would reject the types or scopes in the first list.
  return flag.value === 'LIST' && typeof earlier === 'string' ? `${earlier},${value}` : value;
}

function readFlags(before: string[], after: string[], checkValue?: CheckValue): CommandLine {
  const parser = createProgram();
  const values: Record<string, string | string[] | true> = {};
  for (const [name, flag] of Object.entries<Flag>(FLAGS)) {
    parser.on(`option:${name}`, (given: string | undefined) => {
      // commander leaves the "=" of `-p=strict` in the value.
      const hasEquals =
        given?.startsWith('=') && before.some((arg) => /^-\w+=/.test(arg) && arg.endsWith(`${flag.short}${given}`));
      const value = hasEquals ? given?.slice(1) : given;
      if (value !== undefined) checkValue?.(name, flag, value);
      values[name] = value === undefined ? true : withEarlier(flag, values[name], value);
      // Of `--color` and `--no-color`, or `--config` and `--no-config`, the last one counts.
      delete values[name.startsWith('no-') ? name.slice('no-'.length) : `no-${name}`];
    });
  }
  try {
    return { ...parser.parseOptions(before), values, before, after };
  } catch (error) {
    if (codeOf(error) !== 'commander.optionMissingArgument') throw error;
    const lacksValue = /--[\w-]+/.exec(messageOf(error))?.[0] ?? 'an option';
    return { values, operands: [], unknown: [], before, after, lacksValue };
  }
}

export function readCommandLine(argv: readonly string[], checkValue?: CheckValue): CommandLine {
  // Split at `--` ourselves, because commander would mix the words after it with the file operands. In `-m --` the
  // dashes are the flag's value, so we go on to the next `--`.
  for (let end = argv.indexOf('--'); end !== -1; end = argv.indexOf('--', end + 1)) {
    const line = readFlags(argv.slice(0, end), argv.slice(end + 1), checkValue);
    if (!line.lacksValue) return line;
  }
  return readFlags([...argv], [], checkValue);
}
