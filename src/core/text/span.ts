/** Offsets in UTF-16 code units; the end is exclusive. */
export interface Span {
  start: number;
  end: number;
}

export interface Edit extends Span {
  text: string;
}

export interface Fix extends Edit {
  /** True if the fix is mechanical, so `--fix` may apply it. Any other fix is a guess, and is only suggested. */
  safe: boolean;
  /** A description of the fix, for the list of changes. */
  summary: string;
  /** True if the fix only rewraps lines. */
  isWrap?: boolean;
  /** True if the fix removes a footer, which the config has asked for. */
  removesFooter?: boolean;
}

/**
 * The kinds of hint that depend on the config, and so are written only when the problem is shown. Such a hint offers
 * the fixed header, lists the allowed types or scopes, or says how to supply a missing final newline.
 */
export type Help = 'fixed-header' | 'a-type' | 'another-type' | 'a-scope' | 'another-scope' | 'final-newline';

/** Something wrong at a place in a message. */
export interface Problem extends Span {
  message: string;
  hint?: string;
  help?: Help;
  fix?: Fix;
  /** True if the problem is always a warning, whatever its rule's severity. */
  isWarning?: boolean;
  /** For an overlong line, the width at which wrapping may fix the problem. */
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
