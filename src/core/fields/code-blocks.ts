import { linesOf } from '../text/lines';
import { type Span, textOf } from '../text/span';
import type { FieldValue } from './fields';

const FENCE = /^ {0,3}(`{3,}(?=[^`]*$)|~{3,})/;
const INDENTED = /^(?: {4}|\t)/;

export function isTableRow(line: string): boolean {
  return line.trimStart().startsWith('|') && line.indexOf('|') < line.lastIndexOf('|');
}

/** The lines of a span that are not indented or fenced code. */
export function* proseLines(message: string, span: Span): Generator<FieldValue> {
  let openFence: string | undefined;
  for (const line of linesOf(message, span)) {
    const text = textOf(message, line);
    const fence = FENCE.exec(text)?.[1];
    if (openFence) {
      if (fence?.startsWith(openFence)) openFence = undefined;
    } else if (fence) openFence = fence;
    else if (!INDENTED.test(text)) yield { start: line.start, end: line.end, text };
  }
}
