import { ALL_FLAGS, COMMAND_WORDS, FIRST_WORDS, LIST_REFS, type NamedFlag, type Offer, spellings } from './words';

const ACTIONS: Record<string, string> = {
  PATH: '_files',
  DIR: '_files -/',
  REV: '_ccval_refs',
  PATH_OR_REV: '{_files; _ccval_refs}',
};

const actionOf = ({ words, value = '' }: Offer): string => (words ? `(${words.join(' ')})` : (ACTIONS[value] ?? ' '));

function specsOf(entry: NamedFlag): string[] {
  const { help, value } = entry;
  const argument = value ? `:${value}:${actionOf(entry)}` : '';
  const described = help.replace(/[[\]]/g, '\\$&').replaceAll("'", "'\\''");
  return spellings(entry).map((flag) => `'${flag}${value && flag.length > 2 ? '=' : ''}[${described}]${argument}'`);
}

function branch(pattern: string, flags: readonly NamedFlag[], operands: readonly string[]): string {
  return `    ${pattern}) _arguments -S \\\n      ${[...flags.flatMap(specsOf), ...operands].join(' \\\n      ')} ;;`;
}

export function zsh(): string {
  const commands = COMMAND_WORDS.map(({ word, flags, operand }) =>
    branch(word, flags, [`'1:command:(${word})'`, `'*:operand:${actionOf(operand)}'`]),
  );
  return `#compdef ccval

_ccval_refs() {
  compset -P '*..'
  compadd -- HEAD \${(f)"$(${LIST_REFS})"}
}

_ccval() {
  local -a before=(\${words[2,CURRENT-1]})
  case \${before[(r)(${FIRST_WORDS.join('|')})]} in
${commands.join('\n')}
${branch('*', ALL_FLAGS, [`'*:command or file:{compadd ${FIRST_WORDS.join(' ')}; _files}'`])}
  esac
}

if [[ $funcstack[1] == _ccval ]]; then _ccval "$@"; else compdef _ccval ccval; fi
`;
}
