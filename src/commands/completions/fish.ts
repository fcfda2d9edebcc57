import { ALL_FLAGS, COMMAND_WORDS, FIRST_WORDS, LIST_REFS, type NamedFlag, type Offer } from './words';

const ARGUMENTS: Record<string, string> = {
  PATH: '-r -F',
  DIR: "-x -a '(__fish_complete_directories)'",
  REV: "-x -a '(__ccval_refs)'",
  PATH_OR_REV: "-F -a '(__ccval_refs)'",
};

const argumentOf = ({ words, value = '' }: Offer): string =>
  words ? `-x -a '${words.join(' ')}'` : (ARGUMENTS[value] ?? '-x');

function flagLine(condition: string, flag: NamedFlag): string {
  const { name, short, value, help } = flag;
  const parts = [
    short && `-s ${short}`,
    `-l ${name}`,
    value && argumentOf(flag),
    `-d '${help.replace(/['\\]/g, '\\$&')}'`,
  ];
  return `complete -c ccval -n '${condition}' ${parts.filter(Boolean).join(' ')}`;
}

export function fish(): string {
  const noCommand = `not __fish_seen_subcommand_from ${FIRST_WORDS.join(' ')}`;
  const lines = [
    `complete -c ccval -n '${noCommand}' -a '${FIRST_WORDS.join(' ')}'`,
    ...ALL_FLAGS.map((flag) => flagLine(noCommand, flag)),
    ...COMMAND_WORDS.flatMap(({ word, flags, operand }) => {
      const condition = `__fish_seen_subcommand_from ${word}`;
      return [
        `complete -c ccval -n '${condition}' ${argumentOf(operand)}`,
        ...flags.map((flag) => flagLine(condition, flag)),
      ];
    }),
  ];
  return String.raw`function __ccval_refs
  set -l from (commandline -ct | string replace -r '^--range=' '' | string match -r '^.*\.\.')
  printf '%s\n' "$from"HEAD "$from"(${LIST_REFS})
end

${lines.join('\n')}
`;
}
