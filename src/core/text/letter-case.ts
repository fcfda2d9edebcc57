import { unicodePattern } from './patterns';

export const CASE_NAMES = [
  'lower',
  'upper',
  'kebab',
  'camel',
  'pascal',
  'snake',
  'lower-first',
  'upper-first',
  'start',
] as const;
export type CaseName = (typeof CASE_NAMES)[number];

interface LetterCase {
  /** The words that follow "must" in an error message, such as "be lower case". */
  phrase: string;
  holds(text: string): boolean;
  convert(text: string): string;
}

const ASCII = /^[ -~]*$/;
const unicodeSeparators = unicodePattern(String.raw`[^\p{L}\p{M}\p{N}]+`);
const wordBoundary = unicodePattern(String.raw`(?<=[\p{Ll}\p{N}])(?=\p{Lu})`, 'g');

const isLower = (text: string): boolean => text === text.toLowerCase();
const isUpper = (text: string): boolean => text === text.toUpperCase();
const initial = (text: string): string => String.fromCodePoint(text.codePointAt(0) ?? 0x20);
const capitalise = (text: string): string => text && initial(text).toUpperCase() + text.slice(initial(text).length);
const decapitalise = (text: string): string => text && initial(text).toLowerCase() + text.slice(initial(text).length);
/** Removes text in backticks or quotes, which is exempt from the rules on letter case. */
const unquoted = (text: string): string => text.replace(/`[^`\n]*`|"[^"\n]*"/g, '');

function isOneWord(text: string): boolean {
  return ASCII.test(text) ? /^[a-z\d]+$/i.test(text) : !unicodeSeparators().test(text);
}

function lowerWords(text: string): string[] {
  return text.replace(wordBoundary(), ' ').toLowerCase().split(unicodeSeparators()).filter(Boolean);
}

function joinedBy(separator: string, phrase: string): LetterCase {
  return {
    phrase,
    holds: (text) => isLower(text) && text.split(separator).every(isOneWord),
    convert: (text) => lowerWords(text).join(separator),
  };
}

/**
 * True if the text starts with a name that needs its capital, such as `TLS`, `GitHub`, `V8`,
 * `Cart.total`, `Foo()` or `I`.
 */
function opensWithAName(text: string): boolean {
  const word = /^\S*/.exec(text)?.[0] ?? '';
  const rest = word.slice(initial(word).length);
  const isShouting = isUpper(text) && text.split(' ', 3).length === 3;
  return (
    !isShouting && (/^I(?:['’](?:m|d|ll|ve))?$/.test(word) || !isLower(rest) || /[\d_(<#+]|(?:\.|::)\w/.test(rest))
  );
}

export const LETTER_CASES: Record<CaseName, LetterCase> = {
  lower: { phrase: 'be lower case', holds: (text) => isLower(unquoted(text)), convert: (text) => text.toLowerCase() },
  upper: { phrase: 'be UPPER CASE', holds: (text) => isUpper(unquoted(text)), convert: (text) => text.toUpperCase() },
  kebab: joinedBy('-', 'be kebab-case'),
  snake: joinedBy('_', 'be snake_case'),
  camel: {
    phrase: 'be camelCase',
    holds: (text) => isOneWord(text) && isLower(initial(text)),
    convert: (text) => decapitalise(lowerWords(text).map(capitalise).join('')),
  },
  pascal: {
    phrase: 'be PascalCase',
    holds: (text) => isOneWord(text) && isUpper(initial(text)),
    convert: (text) => lowerWords(text).map(capitalise).join(''),
  },
  'lower-first': {
    phrase: 'start with a lower-case letter',
    holds: (text) => isLower(initial(text)) || opensWithAName(text),
    convert: (text) => (isUpper(text) ? text.toLowerCase() : decapitalise(text)),
  },
  'upper-first': { phrase: 'start with a capital', holds: (text) => isUpper(initial(text)), convert: capitalise },
  start: {
    phrase: 'Start Every Word With A Capital',
    holds: (text) => text.split(' ').every((word) => isUpper(initial(word))),
    convert: (text) => text.split(' ').map(capitalise).join(' '),
  },
};

/** True if the text has no letter case, like digits or Chinese. No rule on letter case applies to such text. */
export function isCaseless(text: string): boolean {
  return isLower(text) && isUpper(text);
}

const caselessLetter = unicodePattern(String.raw`\p{Lo}`, 'g');

/**
 * True if the text is written in a script with no letter case, such as Chinese or Korean, apart from a Latin name that
 * may open it, as in `Redis 缓存支持`. English that only quotes such a word does not count.
 */
export function isInCaselessScript(text: string): boolean {
  if (ASCII.test(text)) return false;
  const letters = [...text.slice(0, 400).matchAll(caselessLetter())];
  const at = letters[0]?.index;
  if (at === undefined) return false;
  const plainWords = (part: string): number => part.match(/(?<!\S)[a-z]+(?!\S)/g)?.length ?? 0;
  return plainWords(text.slice(0, at).replace(/^\S*/, '')) < 2 && plainWords(text.slice(at, 400)) <= letters.length;
}
