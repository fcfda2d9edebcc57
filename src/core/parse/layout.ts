import { endOfLine, isBlank } from '../text/lines';
import { codePointName } from '../text/phrases';
import type { Span } from '../text/span';
import type { Grammar } from './grammars';
import { type ParseError, parseError } from './syntax';

// These patterns match control characters by listing what is allowed: the newline, printable ASCII, and everything
// above the C1 controls.
const CONTROLS = {
  all: /[^\n -~\u00a0-\uffff]/,
  'all-but-tab': /[^\n\t -~\u00a0-\uffff]/,
};

export function findControlCharacter(text: string, grammar: Grammar): ParseError | null {
  if (grammar.rejectedControls === 'none') return null;
  const start = text.search(CONTROLS[grammar.rejectedControls]);
  if (start === -1) return null;
  const character = text.charAt(start);
  const span = { start, end: start + 1 };
  if (character === '\t') {
    const hint = 'use spaces, or set "grammar: spec" to allow tabs';
    return parseError('control-character', { ...span, message: 'the strict grammar does not allow tabs', hint });
  }
  const message = `control character ${codePointName(character)}`;
  return parseError('control-character', { ...span, message, hint: adviceOnControl(character) });
}

function adviceOnControl(character: string): string {
  if (character === '\r') return 'end lines with LF or CRLF';
  return character >= '\x80' ? 'remove it; if it should be punctuation, save the text as UTF-8' : 'remove it';
}

/** message = header LF [LF 1*(line LF)] */
export function findLayoutError(text: string, header: Span): ParseError | null {
  const second = header.end + 1;
  if (second < text.length && text[second] !== '\n') {
    const line = { start: second, end: endOfLine(text, second) };
    const onlyLooksBlank = isBlank(text.slice(line.start, line.end));
    const edit = onlyLooksBlank ? { ...line, text: '' } : { start: second, end: second, text: '\n' };
    return parseError('missing-blank-line', {
      ...line,
      message: `a blank line is missing after the header`,
      hint: onlyLooksBlank ? 'remove the spaces on this line' : 'add an empty line above this one',
      fix: { ...edit, safe: true, summary: 'added a blank line after the header' },
    });
  }
  if (!text.endsWith('\n')) {
    const end = { start: text.length, end: text.length };
    return parseError('missing-final-newline', {
      ...end,
      message: 'the message does not end with a newline',
      hint: 'add one',
      help: 'final-newline',
      fix: { ...end, text: '\n', safe: true, summary: 'added the final newline' },
    });
  }
  if (second < text.length && text.endsWith('\n\n') && !/[^\n]/.test(text.slice(second))) {
    return parseError('trailing-blank-line', {
      start: second,
      end: second,
      message: 'nothing follows the blank line after the header',
      hint: 'remove the blank line, or write a body',
      fix: { start: second, end: text.length, text: '', safe: true, summary: 'removed the closing blank line' },
    });
  }
  return null;
}
