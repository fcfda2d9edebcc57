import { endOfLine, NEWLINE, withoutFinalNewlines } from '../text/lines';
import type { Span } from '../text/span';
import type { Grammar } from './grammars';
import type { FooterSyntax, Opening } from './syntax';
import { skipAnyWord, skipBreakingToken, skipScopeText, skipWhitespace, skipWord } from './words';

interface Token extends Opening {
  end: number;
}

/** Finds the footers among the lines below the header. */
export function parseFooters(text: string, lines: Span, grammar: Grammar): FooterSyntax[] {
  let footers: FooterSyntax[] = [];
  for (let start = lines.start; start < lines.end; ) {
    const end = Math.min(endOfLine(text, start), lines.end);
    const mayOpen = footers.length > 0 || grammar.footersBegin !== 'paragraph' || followsBlankLine(text, start);
    const footer = mayOpen && start < end ? parseFooterLine(text, start, end, grammar) : null;
    const last = footers.at(-1);
    if (footer) footers.push(footer);
    else if (last && turnsFootersIntoBody(text, start, end, grammar)) footers = [];
    else if (last) last.value.end = end;
    start = end + 1;
  }
  for (const footer of footers) settleValue(text, footer, grammar);
  return footers;
}

export function followsBlankLine(text: string, lineStart: number): boolean {
  return text.charCodeAt(lineStart - 2) === NEWLINE;
}

function turnsFootersIntoBody(text: string, start: number, end: number, grammar: Grammar): boolean {
  if (grammar.footersBegin === 'paragraph' || start === end) return false;
  if (grammar.footersBegin === 'closing-run') return skipWhitespace(text, start) === start;
  // A line with a space in its key, such as `Fi xes: #1`, turns the footers above it into body.
  const line = text.slice(start, end);
  const colon = line.indexOf(': ');
  return colon !== -1 && line.slice(0, colon).trimEnd().includes(' ');
}

function settleValue(text: string, footer: FooterSyntax, grammar: Grammar): void {
  if (!grammar.exactLayout) footer.value = withoutFinalNewlines(text, footer.value);
  if (!grammar.breakingValueBelow || !footer.breaking) return;
  const { value } = footer;
  while (value.start < value.end && text.charCodeAt(value.start) === NEWLINE) value.start++;
}

/** footer-line = token (": " / " #") value */
export function parseFooterLine(text: string, start: number, end: number, grammar: Grammar): FooterSyntax | null {
  const token = parseBreakingToken(text, start, grammar) ?? parseToken(text, start, grammar);
  if (!token) return null;

  const colon = grammar.spacesInOpening ? skipWhitespace(text, token.end) : token.end;
  let separator: Span;
  let valueStart: number;
  if (text[colon] === ':') {
    separator = { start: colon, end: colon + 1 };
    valueStart = skipAfterColon(text, separator.end, end, token, grammar);
    if (valueStart === -1) return null;
  } else if (text.startsWith(' #', token.end)) {
    separator = { start: token.end, end: token.end + 2 };
    valueStart = grammar.footerToken === 'header-opening' ? skipWhitespace(text, separator.end) : separator.end;
  } else return null;

  const value = { start: Math.min(valueStart, end), end };
  const { type, scope, breaking } = token;
  return { token: { start, end: token.end }, type, scope, breaking, separator, value };
}

/** Returns the offset of the footer's value, or -1 if the text after the colon shows that the line is not a footer. */
function skipAfterColon(text: string, from: number, lineEnd: number, token: Token, grammar: Grammar): number {
  const afterSpaces = skipWhitespace(text, from);
  if (grammar.footerToken === 'header-opening') return afterSpaces;
  if (token.breaking && grammar.breakingValueBelow && afterSpaces >= lineEnd) return lineEnd;
  // Require a space after the colon, so that a URL is not read as a footer.
  if (grammar.footerToken === 'key') return afterSpaces > from || token.breaking ? afterSpaces : -1;
  return text[from] === ' ' ? from + 1 : -1;
}

/** Parses the token `BREAKING CHANGE`. */
function parseBreakingToken(text: string, start: number, grammar: Grammar): Token | null {
  let end = skipBreakingToken(text, start);
  if (end === start) return null;
  if (grammar.footerToken === 'key' && text[end] === 'S') end++;
  const endsHere = text[end] === ':' || text[end] === ' ';
  return endsHere ? { type: null, scope: null, breaking: { start, end }, end } : null;
}

/** Parses a token such as `Signed-off-by`, or `fix(ui)!` if the grammar writes tokens like a header. */
function parseToken(text: string, start: number, grammar: Grammar): Token | null {
  if (grammar.footerToken !== 'header-opening') {
    const end = skipWord(text, start);
    return end > start && text[end - 1] !== '-' ? { type: { start, end }, scope: null, breaking: null, end } : null;
  }
  let end = skipAnyWord(text, start);
  const type = end > start ? { start, end } : null;
  let scope: Span | null = null;
  if (type && text[end] === '(') {
    scope = { start: end + 1, end: skipScopeText(text, end + 1) };
    if (scope.end === scope.start || text[scope.end] !== ')') return null;
    end = scope.end + 1;
  }
  const breaking = text[end] === '!' ? { start: end, end: ++end } : null;
  return end > start ? { type, scope, breaking, end } : null;
}
