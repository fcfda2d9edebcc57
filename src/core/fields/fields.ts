import type { Syntax } from '../parse/syntax';
import { withoutFinalNewlines } from '../text/lines';
import { type Help, type Span, textOf } from '../text/span';
import type { Facts } from './facts';

/** One occurrence of a field, less its final newline. */
export interface FieldValue extends Span {
  text: string;
}

export interface Field {
  /** How a diagnostic names it. */
  label: string;
  /** Its length and its regexes take in a final newline. */
  endsInNewline?: boolean;
  multiline?: boolean;
  spans(syntax: Syntax): readonly (Span | null)[];
  /** It is about the commit, and not a part of its text. Undefined where that is not known, and then no rule applies. */
  ofCommit?(facts: Facts): string | undefined;
  /** Where a missing value is pointed at. The default is the end of the message. */
  vacancy?(syntax: Syntax): Span;
  /** What to offer when it is missing, and when its value is not listed. */
  help?: { missing: Help; unknown: Help };
  /** A function, where the way depends on who is asked. */
  howToAdd?: string | ((facts: Facts) => string);
}

const block = { endsInNewline: true, multiline: true };

export const TEXT_FIELDS = {
  message: {
    label: 'message',
    ...block,
    spans: ({ text }: Syntax): Span[] => [{ start: 0, end: text.length - (text.endsWith('\n') ? 1 : 0) }],
  },
  header: { label: 'header', endsInNewline: true, spans: ({ header }: Syntax): Span[] => [header] },
  prefix: {
    label: 'prefix',
    spans: ({ header }: Syntax): (Span | null)[] => [header.prefix ?? null],
    vacancy: ({ header }: Syntax): Span => ({ start: header.start, end: header.start }),
  },
  type: {
    label: 'type',
    spans: ({ header }: Syntax): (Span | null)[] => [header.type],
    vacancy: ({ header: { description } }: Syntax): Span => ({ start: description.start, end: description.start }),
    howToAdd: 'write "type: description"',
    help: { missing: 'a-type', unknown: 'another-type' },
  },
  scope: {
    label: 'scope',
    spans: ({ header }: Syntax): (Span | null)[] => [header.scope],
    vacancy: ({ header }: Syntax): Span => ({ start: header.type?.end ?? 0, end: header.type?.end ?? 0 }),
    howToAdd: 'write "type(scope): description"',
    help: { missing: 'a-scope', unknown: 'another-scope' },
  },
  description: {
    label: 'description',
    spans: ({ header }: Syntax): Span[] => [header.description],
    vacancy: ({ header }: Syntax): Span => header.description,
    howToAdd: 'say what the commit does after ": "',
  },
  body: {
    label: 'body',
    ...block,
    spans: ({ body }: Syntax): (Span | null)[] => [body],
    howToAdd: 'add a blank line, then say why',
  },
  footer: {
    label: 'footer',
    ...block,
    spans: ({ footers }: Syntax): (Span | null)[] => {
      const [first, last] = [footers[0], footers.at(-1)];
      return first && last ? [{ start: first.token.start, end: last.value.end }] : [];
    },
    howToAdd: 'add a blank line, then "Token: value"',
  },
  'footer-token': {
    label: 'footer token',
    spans: ({ footers }: Syntax): Span[] => footers.map((footer) => footer.token),
    howToAdd: 'add a blank line, then "Token: value"',
  },
  'footer-value': {
    label: 'footer value',
    ...block,
    spans: ({ footers }: Syntax): Span[] => footers.map((footer) => footer.value),
    howToAdd: 'add a blank line, then "Token: value"',
  },
} satisfies Record<string, Field>;

export type TextFieldName = keyof typeof TEXT_FIELDS;
export type FieldName = TextFieldName | 'references' | 'breaking' | 'author' | 'merge';
export const FIELD_NAMES = [...Object.keys(TEXT_FIELDS), 'references', 'breaking', 'author', 'merge'] as FieldName[];

/** Present when the commit is a breaking change. */
export const BREAKING_FIELD: Field = {
  label: 'breaking change',
  spans: ({ breaking, header, footers, body }: Syntax): (Span | null)[] =>
    breaking ? [header.breaking ?? footers.find((footer) => footer.breaking)?.token ?? body] : [],
  howToAdd: 'put "!" before the colon, or add a "BREAKING CHANGE: …" footer',
};

export const COMMIT_FIELDS = {
  // A pull request has a login, and no address.
  author: {
    label: 'author',
    spans: (): Span[] => [],
    ofCommit: ({ author, isTitle, squash }: Facts): string | undefined => (isTitle || squash ? undefined : author),
  },
  // Nothing else is asked of a merge, so `judge` applies this one's rule.
  merge: { label: 'merge', spans: (): Span[] => [] },
} satisfies Record<string, Field>;

export function valuesOf(field: Field, syntax: Syntax): FieldValue[] {
  const values: FieldValue[] = [];
  for (const span of field.spans(syntax)) {
    if (span) values.push({ start: span.start, end: span.end, text: textOf(syntax.text, span) });
  }
  return values;
}

export function vacancyOf(field: Field, syntax: Syntax): Span {
  if (field.vacancy) return field.vacancy(syntax);
  const { end } = withoutFinalNewlines(syntax.text, { start: 0, end: syntax.text.length });
  return { start: end, end };
}

/** The text that lengths and regexes see. */
export function wholeText(value: FieldValue, field: Field): string {
  return field.endsInNewline ? `${value.text}\n` : value.text;
}

export function howToAdd({ howToAdd: way }: Field, facts: Facts): string | undefined {
  return typeof way === 'function' ? way(facts) : way;
}

export const isAboutCommit = (ruleId: string): boolean => /^(?:author|merge)\./.test(ruleId);
