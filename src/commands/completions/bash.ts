import { ALL_FLAGS, COMMAND_WORDS, FIRST_WORDS, LIST_REFS, type NamedFlag, type Offer, spellings } from './words';

const REPLIES: Record<string, string> = {
  PATH: 'compgen -f -- "$word"',
  DIR: 'compgen -d -- "$word"',
  REV: '_ccval_refs "$word"',
  PATH_OR_REV: 'compgen -f -- "$word"; _ccval_refs "$word"',
};

const replyTo = ({ words, value = '' }: Offer): string =>
  words ? `_ccval_among "$word" ${words.join(' ')}` : (REPLIES[value] ?? ':');
const flagNames = (flags: readonly NamedFlag[]): string => replyTo({ words: flags.map(({ name }) => `--${name}`) });

export function bash(): string {
  const cases = ALL_FLAGS.filter(({ value }) => value).map(
    (flag) => `    ${spellings(flag).join('|')}) COMPREPLY=($(${replyTo(flag)})) ;;`,
  );
  const commands = COMMAND_WORDS.flatMap(({ word, flags, operand }) => [
    `        ${word}:-*) COMPREPLY=($(${flagNames(flags)})) ;;`,
    `        ${word}:*) COMPREPLY=($(${replyTo(operand)})) ;;`,
  ]);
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
  local word=${'$'}{COMP_WORDS[COMP_CWORD]} flag=${'$'}{COMP_WORDS[COMP_CWORD-1]} IFS=$'\n' command= at
  for ((at = COMP_CWORD - 1; at > 0; at--)); do
    case ${'$'}{COMP_WORDS[at]} in ${FIRST_WORDS.join('|')}) command=${'$'}{COMP_WORDS[at]} ;; esac
  done
  [[ $flag == = ]] && flag=${'$'}{COMP_WORDS[COMP_CWORD-2]}
  [[ $word == = ]] && word=
  case $flag in
${cases.join('\n')}
    *)
      case $command:$word in
${commands.join('\n')}
        :-*) COMPREPLY=($(${flagNames(ALL_FLAGS)})) ;;
        *) COMPREPLY=($(${replyTo({ words: FIRST_WORDS })}; ${REPLIES.PATH})) ;;
      esac ;;
  esac
}

complete -o filenames -F _ccval ccval
`;
}
