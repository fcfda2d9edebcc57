import { endOfLine, isBlank, linesOf, NEWLINE, withoutFinalNewlines } from '../text/lines';
import type { Span } from '../text/span';
import { parseFooters } from './footers';
import type { Grammar } from './grammars';
import { HEADER_SHAPE, parseHeader } from './header';
import { findControlCharacter, findLayoutError } from './layout';
import { type FooterSyntax, type ParseError, parseError, type Syntax } from './syntax';
import { skipBreakingToken } from './words';

/** Parses text with LF line endings. Of several errors, it returns the first. */
export function parseMessage(text: string, grammar: Grammar): Syntax | ParseError {
  if (!grammar.typeOptional && isBlank(text)) {
    const message = 'the message is empty';
    return parseError('empty-message', { start: 0, end: 0, message, hint: HEADER_SHAPE, help: 'a-type' });
  }
  const { start, end } = extentOf(text, grammar);
  const line = { start, end: Math.min(endOfLine(text, start), end) };

  const control = findControlCharacter(text, grammar);
  const header = parseHeader(text, line, grammar);
  if ('code' in header) return control && control.start < Math.max(header.end, header.start + 1) ? control : header;
  const layout = grammar.exactLayout ? findLayoutError(text, header) : null;
  const error = control && layout && layout.start < control.start ? layout : (control ?? layout);
  if (error) return error;

  const below = { start: line.end + 1, end };
  const footers = parseFooters(text, below, grammar);
  const body = findBody(text, below, footers[0], grammar);
  const breaking = header.breaking !== null || hasBreakingNote(text, body, footers, grammar);
  return { ok: true, text, grammar, header, body, footers, breaking };
}

function extentOf(text: string, grammar: Grammar): Span {
  if (!grammar.trimsMessage) return { start: 0, end: text.length };
  return { start: text.length - text.trimStart().length, end: text.trimEnd().length };
}

function findBody(text: string, below: Span, firstFooter: FooterSyntax | undefined, grammar: Grammar): Span | null {
  const limit = firstFooter?.token.start ?? below.end;
  if (grammar.exactLayout) {
    // Leave out the one blank line above the body, and the one below it.
    // Any further blank lines stay in the body, so that the `trimmed` rule can report them.
    const start = below.start + 1;
    return start < limit ? { start, end: Math.max(start, limit - (firstFooter ? 2 : 1)) } : null;
  }
  let start = below.start;
  while (start < limit && text.charCodeAt(start) === NEWLINE) start++;
  return start < limit ? withoutFinalNewlines(text, { start, end: limit }) : null;
}

/** Returns the span of a `BREAKING CHANGE:` at `start`, without the colon, or null. */
export function breakingMarkerAt(text: string, start: number): Span | null {
  const end = skipBreakingToken(text, start);
  return end > start && text[end] === ':' ? { start, end } : null;
}

/** True if a footer or a body line marks a breaking change. */
export function hasBreakingNote(text: string, body: Span | null, footers: FooterSyntax[], grammar: Grammar): boolean {
  if (footers.some((footer) => footer.breaking !== null)) return true;
  if (!body || !grammar.breakingInBody) return false;
  for (const line of linesOf(text, body)) if (breakingMarkerAt(text, line.start)) return true;
  return false;
}
