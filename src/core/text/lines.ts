import type { Span } from './span';

export interface Point {
  line: number;
  column: number;
  offset: number;
}

export const NEWLINE = 0x0a;

export function endOfLine(text: string, from: number): number {
  const newline = text.indexOf('\n', from);
  return newline === -1 ? text.length : newline;
}

export function firstLine(text: string): string {
  return text.slice(0, endOfLine(text, 0));
}

export function hasLineStarting(text: string, opening: string): boolean {
  return text.startsWith(opening) || text.includes(`\n${opening}`);
}

export function toLf(text: string): string {
  return text.includes('\r') ? text.replaceAll('\r\n', '\n') : text;
}

export function isBlank(text: string): boolean {
  return text.trim() === '';
}

/** The lines of a span, each without its newline. */
export function* linesOf(text: string, span: Span): Generator<Span> {
  for (let start = span.start; start <= span.end; ) {
    const end = Math.min(endOfLine(text, start), span.end);
    yield { start, end };
    start = end + 1;
  }
}

export function withoutFinalNewlines(text: string, span: Span): Span {
  let end = span.end;
  while (end > span.start && text.charCodeAt(end - 1) === NEWLINE) end--;
  return { start: span.start, end };
}

export function lineStarts(text: string): number[] {
  const starts = [0];
  for (let at = text.indexOf('\n'); at !== -1; at = text.indexOf('\n', at + 1)) starts.push(at + 1);
  return starts;
}

/**
 * Returns a function that gives the offset of a line, counted from 1. The function walks from its previous answer, so a
 * text of millions of lines needs no table.
 */
export function lineFinder(text: string): (line: number) => number {
  let [current, start] = [1, 0];
  return (line) => {
    for (; current > line; current--) start = start < 2 ? 0 : text.lastIndexOf('\n', start - 2) + 1;
    for (; current < line; current++) {
      const newline = text.indexOf('\n', start);
      if (newline === -1) return text.length;
      start = newline + 1;
    }
    return start;
  };
}

export function pointAt(starts: readonly number[], offset: number): Point {
  let low = 0;
  let high = starts.length - 1;
  while (low < high) {
    const middle = (low + high + 1) >> 1;
    if ((starts[middle] ?? 0) <= offset) low = middle;
    else high = middle - 1;
  }
  return { line: low + 1, column: offset - (starts[low] ?? 0) + 1, offset };
}
