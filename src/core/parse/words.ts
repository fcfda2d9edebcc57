import { skip, unicodePattern } from '../text/patterns';

const unicodeWord = unicodePattern(String.raw`[\p{L}\p{N}_][\p{L}\p{M}\p{N}_-]*`, 'y');
const ANY_WORD = /[^\n \t\v\f\u00a0\ufeff():!]+/y;
const WHITESPACE = /[ \t\v\f\u00a0\ufeff]+/y;

/** True if the character code matches `\w`. For words as short as a type, this is faster than a regex. */
function isWordCode(code: number): boolean {
  return (
    (code >= 0x61 && code <= 0x7a) || (code >= 0x41 && code <= 0x5a) || (code >= 0x30 && code <= 0x39) || code === 0x5f
  );
}

/**
 * Returns the end of the word at `from`, such as `feat` or `größe_1`. Unlike an identifier, a word may end in a dash.
 */
export function skipWord(text: string, from: number): number {
  let end = from;
  while (end < text.length && (isWordCode(text.charCodeAt(end)) || (end > from && text[end] === '-'))) end++;
  return end < text.length && text.charCodeAt(end) > 0x7f ? skip(unicodeWord(), text, from) : end;
}

export function isIdentifier(text: string, start: number, end: number): boolean {
  return end > start && skipWord(text, start) === end && text[end - 1] !== '-';
}

/** Returns the end of a run of anything but whitespace, parentheses, `:` and `!`, such as `fix/ui` or `✨`. */
export function skipAnyWord(text: string, from: number): number {
  return skip(ANY_WORD, text, from);
}

/** Returns the offset after the whitespace at `from`. It never skips a newline. */
export function skipWhitespace(text: string, from: number): number {
  return skip(WHITESPACE, text, from);
}

const SCOPE_TEXT = /[^()\n]+/y;

export function skipScopeText(text: string, from: number): number {
  return skip(SCOPE_TEXT, text, from);
}

/** Returns the offset after a `BREAKING CHANGE` or `BREAKING-CHANGE` at `from`, or `from` if there is none. */
export function skipBreakingToken(text: string, from: number): number {
  if (text[from] !== 'B') return from;
  const found = text.startsWith('BREAKING CHANGE', from) || text.startsWith('BREAKING-CHANGE', from);
  return found ? from + 'BREAKING CHANGE'.length : from;
}
