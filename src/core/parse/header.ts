import { isBlank } from '../text/lines';
import { quote } from '../text/phrases';
import { type Span, textOf } from '../text/span';
import type { Grammar } from './grammars';
import { prefixesOf } from './prefix';
import { type HeaderSyntax, type ParseError, parseError } from './syntax';
import { isIdentifier, skipAnyWord, skipScopeText, skipWhitespace, skipWord } from './words';

export const HEADER_SHAPE = 'write "type: description", such as "fix: trim the input"';
const IDENTIFIER_RULE = 'use letters, digits, "_" and inner "-"';

/** header = [prefix " "] bare-header */
export function parseHeader(text: string, line: Span, grammar: Grammar): HeaderSyntax | ParseError {
  const bare = parseBareHeader(text, line, grammar);
  if (!grammar.prefix) return bare;
  const readings = prefixesOf(text, line, grammar.prefix).map((prefix): HeaderSyntax | ParseError => {
    const rest = parseBareHeader(text, { start: prefix.end + 1, end: line.end }, grammar);
    return 'code' in rest ? rest : { ...rest, start: line.start, prefix };
  });
  const parsed = readings.filter((header): header is HeaderSyntax => !('code' in header));
  // The header may parse both with and without a prefix. The best parse finds a prefix and a type.
  // Next best is the parse with no prefix, if its type is all letters: the prefix pattern may have matched by accident.
  // A type such as `PROJ-1` is more likely to be a real prefix.
  const type = 'code' in bare ? null : bare.type;
  const isBareBest = type && (parsed.length === 0 || /^[a-z]+$/i.test(textOf(text, type)));
  return parsed.find((header) => header.type) ?? (isBareBest ? bare : (parsed.at(-1) ?? readings.at(-1) ?? bare));
}

/** bare-header = type ["(" scope ")"] ["!"] ": " description */
function parseBareHeader(text: string, line: Span, grammar: Grammar): HeaderSyntax | ParseError {
  const header = parseTypedHeader(text, line, grammar);
  if (!grammar.typeOptional) return header;
  // In `https://…` the scheme is not a type.
  if (!('code' in header) && !text.startsWith('://', header.colon?.start)) return header;
  return { start: line.start, end: line.end, type: null, scope: null, breaking: null, colon: null, description: line };
}

function parseTypedHeader(text: string, line: Span, grammar: Grammar): HeaderSyntax | ParseError {
  const type = parseType(text, line, grammar);
  if ('code' in type) return type;
  let at = skipGap(text, type.end, grammar);

  let scope: Span | null = null;
  if (text[at] === '(') {
    const found = parseScope(text, at, grammar);
    if ('code' in found) return found;
    if (grammar.scope !== 'any' || !isBlank(text.slice(found.start, found.end))) scope = found;
    at = skipGap(text, found.end + 1, grammar);
  }

  const mistakeAt = at;
  const breaking = text[at] === '!' ? { start: at, end: at + 1 } : null;
  if (breaking) at = skipGap(text, at + 1, grammar);

  if (text[at] !== ':') {
    const start = text[at] === '(' ? mistakeAt : at;
    const message = `expected ": " after the ${scope ? 'scope' : 'type'}`;
    return parseError('missing-separator', { start, end: Math.min(start + 1, line.end), message, hint: HEADER_SHAPE });
  }
  const colon = { start: at, end: at + 1 };
  const description = parseDescription(text, colon, line.end, grammar);
  if ('code' in description) return description;
  return { start: line.start, end: line.end, type, scope, breaking, colon, description };
}

function skipGap(text: string, from: number, grammar: Grammar): number {
  return grammar.spacesInOpening ? skipWhitespace(text, from) : from;
}

/** Parses the type, such as `feat`. */
function parseType(text: string, line: Span, grammar: Grammar): Span | ParseError {
  const { start } = line;
  const end = Math.min((grammar.type === 'identifier' ? skipWord : skipAnyWord)(text, start), line.end);
  const next = text[end];
  if (grammar.type === 'identifier' && (text[end - 1] === '-' || (next !== ':' && next !== '('))) {
    // In `feat/ui: x` and `feat-: x` the writer did give a type, though not a valid one.
    const written = skipAnyWord(text, start);
    const isMeantAsType = text[written] === ':' || text[written] === '(' || text[written] === '!';
    if (written > start && isMeantAsType && next !== '[' && !isIdentifier(text, start, written)) {
      const message = `${quote(text.slice(start, written))} is not a valid type`;
      return parseError('invalid-type', { start, end: written, message, hint: IDENTIFIER_RULE });
    }
  }
  if (end > start && (grammar.type === 'any-word' || text[end - 1] !== '-')) return { start, end };
  const message = text[start - 1] === ' ' ? 'no type follows the prefix' : 'the header does not start with a type';
  const place = { start, end: Math.min(start + 1, line.end) };
  return parseError('missing-type', { ...place, message, hint: HEADER_SHAPE, help: 'a-type' });
}

/** Parses the scope, such as `(api)`. The returned span leaves out the parentheses. */
function parseScope(text: string, open: number, grammar: Grammar): Span | ParseError {
  const start = open + 1;
  const end = skipScopeText(text, start);
  if (text[end] === '(') {
    const problem = { start: end, end: end + 1, message: 'the scope is still open at this "("' };
    return parseError('unclosed-scope', { ...problem, hint: 'close it with ")"; a scope holds no parentheses' });
  }
  if (text[end] !== ')') {
    const problem = { start: open, end: start, message: 'the scope is never closed' };
    return parseError('unclosed-scope', { ...problem, hint: 'add ")" after the scope' });
  }
  if (grammar.scope === 'any' || (grammar.scope === 'identifier' && isIdentifier(text, start, end))) {
    return { start, end };
  }
  const scope = text.slice(start, end);
  if (grammar.scope === 'not-empty' ? scope === '' : /^[ \t]*$/.test(scope)) {
    const problem = { start: open, end: end + 1, message: 'the scope is empty' };
    return parseError('invalid-scope', { ...problem, hint: 'name a scope, or drop the parentheses' });
  }
  if (grammar.scope !== 'identifier') return { start, end };
  const message = `the strict grammar does not allow the scope ${quote(scope)}`;
  const hint = `${IDENTIFIER_RULE}, or set "grammar: spec" to allow it`;
  return parseError('invalid-scope', { start, end, message, hint });
}

/** Parses the description after the colon, such as ` add export`. */
function parseDescription(text: string, colon: Span, end: number, grammar: Grammar): Span | ParseError {
  let start = colon.end;
  if (grammar.afterColon === 'any-whitespace') start = Math.min(skipWhitespace(text, start), end);
  else if (text[start] === ' ') start++;
  else if (start < end) {
    const problem = { start, end: start + 1, message: 'a space is missing after the colon' };
    return parseError('missing-separator', { ...problem, hint: HEADER_SHAPE });
  }
  if (start < end || grammar.emptyDescription) return { start, end };
  const problem = { start: end, end, message: 'the description is missing' };
  return parseError('missing-description', { ...problem, hint: 'say what the commit does after ": "' });
}
