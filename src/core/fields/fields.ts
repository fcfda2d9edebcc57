import type { Syntax } from '../parse/syntax';
import { withoutFinalNewlines } from '../text/lines';
import { type Help, type Span, textOf } from '../text/span';
import type { Facts } from './facts';

/** One occurrence of a field, without its final newline. */
export interface FieldValue extends Span {
  text: string;
}

export interface Field {
  /** The field's name in diagnostics. */
  label: string;
  /** True if length limits and regexes see the field with a final newline. */
  endsInNewline?: boolean;
  multiline?: boolean;
  spans(syntax: Syntax): readonly (Span | null)[];
  /**
   * Returns the value of a field that belongs to the commit and not its message, such as the author. If the value is
   * unknown, it returns undefined and the field's rules are skipped.
   */
  ofCommit?(facts: Facts): string | undefined;
  /** Returns the position at which to report a missing value. The default is the end of the message. */
  vacancy?(syntax: Syntax): Span;
  /** The kind of help to offer when the field is missing, and when its value is not allowed. */
  help?: { missing: Help; unknown: Help };
  /** The hint on how to add the field. It is a function if the hint depends on the commit. */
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

/** The field `breaking`, which is present when the commit is a breaking change. */
export const BREAKING_FIELD: Field = {
  label: 'breaking change',
  spans: ({ breaking, header, footers, body }: Syntax): (Span | null)[] =>
    breaking ? [header.breaking ?? footers.find((footer) => footer.breaking)?.token ?? body] : [],
  howToAdd: 'put "!" before the colon, or add a "BREAKING CHANGE: …" footer',
};

export const COMMIT_FIELDS = {
  // A pull request's author has a login but no email address, so author rules skip titles and squash messages.
  author: {
    label: 'author',
    spans: (): Span[] => [],
    ofCommit: ({ author, isTitle, squash }: Facts): string | undefined => (isTitle || squash ? undefined : author),
  },
  // A merge commit skips all the normal rules, so `draftVerdict` checks `merge.forbidden` separately.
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

/** Returns the text that length limits and regexes are checked against. */
export function wholeText(value: FieldValue, field: Field): string {
  return field.endsInNewline ? `${value.text}\n` : value.text;
}

export function howToAdd({ howToAdd: way }: Field, facts: Facts): string | undefined {
  return typeof way === 'function' ? way(facts) : way;
}

export const isAboutCommit = (ruleId: string): boolean => /^(?:author|merge)\./.test(ruleId);
