import type { Problem, Span } from '../text/span';
import type { Grammar } from './grammars';

/** The `type(scope)!` that starts a header. Under the `reference` grammar, a footer may start the same way. */
export interface Opening {
  type: Span | null;
  scope: Span | null;
  /** A `!`, or a token that is itself `BREAKING CHANGE`. */
  breaking: Span | null;
}

export interface HeaderSyntax extends Span, Opening {
  prefix?: Span;
  colon: Span | null;
  description: Span;
}

export interface FooterSyntax extends Opening {
  token: Span;
  /** `:` or ` #`. */
  separator: Span;
  value: Span;
}

/** Where each part of a message lies in its text. No span includes the part's final newline. */
export interface Syntax {
  ok: true;
  text: string;
  grammar: Grammar;
  header: HeaderSyntax;
  body: Span | null;
  footers: FooterSyntax[];
  breaking: boolean;
}

export const PARSE_ERROR_CODES = [
  'empty-message',
  'control-character',
  'missing-type',
  'invalid-type',
  'invalid-scope',
  'unclosed-scope',
  'missing-separator',
  'missing-description',
  'missing-blank-line',
  'missing-final-newline',
  'trailing-blank-line',
] as const;
export type ParseErrorCode = (typeof PARSE_ERROR_CODES)[number];

export interface ParseError extends Problem {
  ok: false;
  code: ParseErrorCode;
}

/**
 * Builds a parse error. It copies each key by name for speed: in Node 20, an object spread with extra keys takes longer
 * than parsing the whole message.
 */
export function parseError(code: ParseErrorCode, { start, end, message, hint, help, fix }: Problem): ParseError {
  return { ok: false, code, start, end, message, hint, help, fix };
}
