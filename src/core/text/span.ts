/** Offsets in UTF-16 code units; the end is exclusive. */
export interface Span {
  start: number;
  end: number;
}

export interface Edit extends Span {
  text: string;
}

export interface Fix extends Edit {
  /** Mechanical, so `--fix` may apply it. Anything else is a guess, and is only suggested. */
  safe: boolean;
  /** What it does, for the list of changes. */
  summary: string;
  /** It only moves words to new lines. */
  isWrap?: boolean;
}

/**
 * Help whose words depend on the config, and are worked out only for a problem that is shown: the header as the fix
 * leaves it, the values to choose a missing or a wrong field from, or the way round a missing newline.
 */
export type Help = 'fixed-header' | 'a-type' | 'another-type' | 'a-scope' | 'another-scope' | 'final-newline';

/** Something wrong at a place in a message. */
export interface Problem extends Span {
  message: string;
  hint?: string;
  help?: Help;
  fix?: Fix;
  /** Never an error, whatever its rule's severity. */
  isWarning?: boolean;
  /** It is about a line that wrapping at this length may mend. */
  wrapAt?: number;
}

export function guess({ start, end }: Span, text: string, summary: string): Fix {
  return { start, end, text, safe: false, summary };
}

export function shifted<T extends Span>(span: T, distance: number): T {
  return { ...span, start: span.start + distance, end: span.end + distance };
}

export function textOf(text: string, span: Span): string {
  return text.slice(span.start, span.end);
}

/** The edits must be in order and must not overlap. */
export function applyEdits(text: string, edits: readonly Edit[]): string {
  let edited = '';
  let position = 0;
  for (const edit of edits) {
    edited += text.slice(position, edit.start) + edit.text;
    position = edit.end;
  }
  return edited + text.slice(position);
}
