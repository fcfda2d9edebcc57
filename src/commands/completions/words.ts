// What the completion scripts offer, from the table of commands.
import { COMMAND_NAMES, COMMANDS, flagsOf, namesUnder } from '../../adapters/flags/commands';
import { FLAGS, type Flag, type FlagName } from '../../adapters/flags/table';

export interface Offer {
  /** The placeholder of a value, such as `PATH` or `REV`. */
  value?: string;
  words?: readonly string[];
}

export interface NamedFlag extends Flag, Offer {
  name: string;
}

export interface CommandWord {
  word: string;
  flags: NamedFlag[];
  operand: Offer;
}

const named = (name: FlagName, flag: Flag = FLAGS[name]): NamedFlag => ({
  ...flag,
  name,
  words: flag.choices ?? flag.offers,
});

export const ALL_FLAGS: NamedFlag[] = (Object.keys(FLAGS) as FlagName[]).map((name) => named(name));
export const FIRST_WORDS: string[] = [...new Set(COMMAND_NAMES.map((name) => name.replace(/ .*/, '')))];

function operandOf(word: string): Offer {
  if (word === 'help') return { words: FIRST_WORDS };
  if (word === 'check') return { value: 'PATH_OR_REV' };
  const names = namesUnder(word);
  if (names.length > 1) return { words: names.map((name) => name.slice(word.length + 1)) };
  const flag = Object.values(COMMANDS).find(({ name }) => name === word)?.operand;
  return flag ? named(flag) : {};
}

export const COMMAND_WORDS: CommandWord[] = FIRST_WORDS.map((word) => ({
  word,
  flags: [...flagsOf(word), 'help' as const].map((name) => named(name)),
  operand: operandOf(word),
}));

export const LIST_REFS = 'git for-each-ref --format="%(refname:short)" 2>/dev/null';

export const spellings = ({ name, short }: NamedFlag): string[] => [...(short ? [`-${short}`] : []), `--${name}`];
