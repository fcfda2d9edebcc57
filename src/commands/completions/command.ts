import { FLAGS, type Flag, type SHELLS } from '../../adapters/flags/table';

interface NamedFlag extends Flag {
  name: string;
  words?: readonly string[];
}

const NAMED_FLAGS: NamedFlag[] = Object.entries<Flag>(FLAGS).map(([name, flag]) => ({
  ...flag,
  name,
  words: flag.choices ?? flag.offers,
}));
const LIST_REFS = 'git for-each-ref --format="%(refname:short)" 2>/dev/null';

const spellings = ({ name, short }: NamedFlag): string[] => [...(short ? [`-${short}`] : []), `--${name}`];

function bash(): string {
  const replies: Record<string, string> = {
    PATH: 'compgen -f -- "$word"',
    DIR: 'compgen -d -- "$word"',
    REV: '_ccval_refs "$word"',
  };
  const cases = NAMED_FLAGS.filter(({ value }) => value).map((entry) => {
    const reply = entry.words ? `_ccval_among "$word" ${entry.words.join(' ')}` : (replies[entry.value ?? ''] ?? ':');
    return `    ${spellings(entry).join('|')}) COMPREPLY=($(${reply})) ;;`;
  });
  return String.raw`_ccval_among() {
  local word=$1 candidate
  shift
  for candidate; do [[ $candidate == "$word"* ]] && printf '%s\n' "$candidate"; done
}

# Not through "compgen -W", which would expand a "$(…)" in a branch's name.
_ccval_refs() {
  local from= ref
  [[ $1 == *..* ]] && from=${'$'}{1%..*}..
  { echo HEAD; ${LIST_REFS}; } | while IFS= read -r ref; do _ccval_among "$1" "$from$ref"; done
}

_ccval() {
  local word=${'$'}{COMP_WORDS[COMP_CWORD]} flag=${'$'}{COMP_WORDS[COMP_CWORD-1]} IFS=$'\n'
  [[ $flag == = ]] && flag=${'$'}{COMP_WORDS[COMP_CWORD-2]}
  [[ $word == = ]] && word=
  case $flag in
${cases.join('\n')}
    *)
      if [[ $word == -* ]]; then COMPREPLY=($(_ccval_among "$word" ${NAMED_FLAGS.map(({ name }) => `--${name}`).join(' ')}))
      else COMPREPLY=($(compgen -f -- "$word")); fi ;;
  esac
}

complete -o filenames -F _ccval ccval
`;
}

function zsh(): string {
  const actions: Record<string, string> = { PATH: '_files', DIR: '_files -/', REV: '_ccval_refs' };
  const specs = NAMED_FLAGS.flatMap((entry) => {
    const { help, value, words } = entry;
    const argument = value ? `:${value}:${words ? `(${words.join(' ')})` : (actions[value] ?? ' ')}` : '';
    const described = help.replace(/[[\]]/g, '\\$&').replaceAll("'", "'\\''");
    return spellings(entry).map((flag) => `'${flag}${value && flag.length > 2 ? '=' : ''}[${described}]${argument}'`);
  });
  return `#compdef ccval

_ccval_refs() {
  compset -P '*..'
  compadd -- HEAD \${(f)"$(${LIST_REFS})"}
}

_ccval() {
  _arguments -S \\
    ${[...specs, "'*:file:_files'"].join(' \\\n    ')}
}

if [[ $funcstack[1] == _ccval ]]; then _ccval "$@"; else compdef _ccval ccval; fi
`;
}

function fish(): string {
  const takes: Record<string, string> = {
    PATH: '-r -F',
    DIR: "-x -a '(__fish_complete_directories)'",
    REV: "-x -a '(__ccval_refs)'",
  };
  const lines = NAMED_FLAGS.map(({ name, short, value, words, help }) => {
    const argument = value && (words ? `-x -a '${words.join(' ')}'` : (takes[value] ?? '-x'));
    const parts = [short && `-s ${short}`, `-l ${name}`, argument, `-d '${help.replace(/['\\]/g, '\\$&')}'`];
    return `complete -c ccval ${parts.filter(Boolean).join(' ')}`;
  });
  return String.raw`function __ccval_refs
  set -l from (commandline -ct | string replace -r '^--range=' '' | string match -r '^.*\.\.')
  printf '%s\n' "$from"HEAD "$from"(${LIST_REFS})
end

${lines.join('\n')}
`;
}

export function completionScript(shell: (typeof SHELLS)[number]): string {
  return { bash, zsh, fish }[shell]();
}
