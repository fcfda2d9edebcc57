import type { Syntax } from '../parse/syntax';
import { anyOf } from '../text/patterns';
import type { Span } from '../text/span';
import type { Field } from './fields';

/** The field `references`: each `#123`, or `PROJ-123` where the prefixes say so, anywhere in the message. */
export function referencesField(prefixes: readonly string[] = ['#'], ignoreCase = false): Field {
  // `XPROJ-1` is not `PROJ-1`, but `acme/ui#1` does hold `#1`.
  const starts = prefixes.map((prefix) => (/^\w/.test(prefix) ? '\\b' : '') + anyOf([prefix]));
  const pattern = new RegExp(`(?:${starts.join('|') || '(?!)'})\\d+\\b`, ignoreCase ? 'gi' : 'g');
  return {
    label: 'issue reference',
    howToAdd: `name an issue, such as "Refs: ${prefixes[0] ?? '#'}123"`,
    spans: ({ text }: Syntax): Span[] =>
      Array.from(text.matchAll(pattern), (match) => ({ start: match.index, end: match.index + match[0].length })),
  };
}
