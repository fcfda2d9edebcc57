import { skip, unicodePattern } from '../text/patterns';

const unicodeWord = unicodePattern(String.raw`[\p{L}\p{N}_][\p{L}\p{M}\p{N}_-]*`, 'y');
const ANY_WORD = /[^\n \t\v\f\u00a0\ufeff():!]+/y;
const WHITESPACE = /[ \t\v\f\u00a0\ufeff]+/y;

/** `\w`. For a word this short, calling a regex takes longer. */
function isWordCode(code: number): boolean {
  return (
    (code >= 0x61 && code <= 0x7a) || (code >= 0x41 && code <= 0x5a) || (code >= 0x30 && code <= 0x39) || code === 0x5f
  );
}

/** `feat`, `größe_1`, `feat-`: an identifier, but for a closing dash. */
export function skipWord(text: string, from: number): number {
  let end = from;
  while (end < text.length && (isWordCode(text.charCodeAt(end)) || (end > from && text[end] === '-'))) end++;
  return end < text.length && text.charCodeAt(end) > 0x7f ? skip(unicodeWord(), text, from) : end;
}

export function isIdentifier(text: string, start: number, end: number): boolean {
  return end > start && skipWord(text, start) === end && text[end - 1] !== '-';
}

/** `fix/ui`, `✨`: anything but whitespace, parentheses, `:` and `!`. */
export function skipAnyWord(text: string, from: number): number {
  return skip(ANY_WORD, text, from);
}

/** Whitespace within a line. */
export function skipWhitespace(text: string, from: number): number {
  return skip(WHITESPACE, text, from);
}

const SCOPE_TEXT = /[^()\n]+/y;

export function skipScopeText(text: string, from: number): number {
  return skip(SCOPE_TEXT, text, from);
}

/** `BREAKING CHANGE` or `BREAKING-CHANGE`, in capitals. */
export function skipBreakingToken(text: string, from: number): number {
  if (text[from] !== 'B') return from;
  const found = text.startsWith('BREAKING CHANGE', from) || text.startsWith('BREAKING-CHANGE', from);
  return found ? from + 'BREAKING CHANGE'.length : from;
}
