import type { Diagnostic } from '../../core/check/result';
import { cells, fittingLength } from './cells';
import { visible } from './escape';

export interface Excerpt {
  /** The line, or for a long line the part around the problem. */
  text: string;
  /** The start and width of the underline, in terminal cells. */
  markStart: number;
  markWidth: number;
}

const shownCells = (text: string): number => cells(visible(text));

/**
 * Returns the part of the line to show for a diagnostic. It fits in `width` cells, with room for a caret after its end.
 */
export function excerptOf(
  line: string,
  { column, endColumn, line: number, endLine }: Diagnostic,
  width: number,
): Excerpt {
  const start = Math.min(column - 1, line.length);
  const end = endLine > number ? line.length : endColumn - 1;
  // Leave one cell for the "…" at each end.
  const room = width - 2;
  const isShort = line.length <= width * 8 && shownCells(line) < width;

  let from = 0;
  if (!isShort) {
    const ahead = fittingLength(line.slice(start), Math.floor(room * 0.6), shownCells);
    const behind = room - shownCells(line.slice(start, start + ahead));
    from = Math.max(0, start - behind);
    while (shownCells(line.slice(from, start)) > behind || /[\udc00-\udfff]/.test(line.charAt(from))) from++;
  }
  const to = isShort ? line.length : from + fittingLength(line.slice(from), room, shownCells);

  const opening = from > 0 ? '…' : '';
  const widthUpTo = (offset: number): number => opening.length + shownCells(line.slice(from, offset));
  const markStart = widthUpTo(start);
  return {
    text: `${opening}${visible(line.slice(from, to))}${to < line.length ? '…' : ''}`,
    markStart,
    markWidth: Math.max(1, widthUpTo(Math.min(end, to)) - markStart),
  };
}
