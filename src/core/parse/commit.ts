import { withoutFinalNewlines } from '../text/lines';
import { type Span, textOf } from '../text/span';
import type { Syntax } from './syntax';

export interface Footer {
  token: string;
  separator: ': ' | ' #';
  value: string;
}

/** A parsed message. Each part is given without its final newline. */
export interface Commit {
  /** The text before the type, if `header-prefix` allows one. */
  prefix?: string;
  /** Null only under the `lenient` grammar. */
  type: string | null;
  scope: string | null;
  /** The scope, split at commas and trimmed. */
  scopes: string[];
  /** True for `!` and for a breaking footer. */
  breaking: boolean;
  description: string;
  body: string | null;
  footers: Footer[];
}

export function toCommit({ text, header, body, footers, breaking }: Syntax): Commit {
  const block = (span: Span): string => textOf(text, withoutFinalNewlines(text, span));
  const scope = header.scope && textOf(text, header.scope);
  return {
    ...(header.prefix && { prefix: textOf(text, header.prefix) }),
    type: header.type && textOf(text, header.type),
    scope,
    scopes: scope === null ? [] : scope.split(',').flatMap((part) => part.trim() || []),
    breaking,
    description: textOf(text, header.description),
    body: (body && block(body)) || null,
    footers: footers.map((footer) => ({
      token: textOf(text, footer.token),
      separator: text[footer.separator.start] === ':' ? ': ' : ' #',
      value: block(footer.value),
    })),
  };
}
