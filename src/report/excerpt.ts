import type { Diagnostic } from '../check/result';
import { stringWidth } from '../lazy';
import { visible } from './escape';

const WIDTH = 110;
const LEAD = 40;

export interface Excerpt {
  /** The line, or the part of a long one around the place. */
  text: string;
  /** In terminal cells. */
  markStart: number;
  markWidth: number;
}

function cells(text: string): number {
  return /^[ -~]*$/.test(text) ? text.length : stringWidth().default(text);
}

export function excerptOf(line: string, { column, endColumn, line: number, endLine }: Diagnostic): Excerpt {
  const start = Math.min(column - 1, line.length);
  const end = endLine > number ? line.length : endColumn - 1;
  const wholeCharacter = (offset: number): number =>
    (line.codePointAt(offset - 1) ?? 0) > 0xffff ? offset + 1 : offset;
  const from = line.length <= WIDTH ? 0 : wholeCharacter(Math.max(0, Math.min(start - LEAD, line.length - WIDTH)));
  const to = wholeCharacter(from + WIDTH);

  const opening = from > 0 ? '…' : '';
  const widthUpTo = (offset: number): number => opening.length + cells(visible(line.slice(from, offset)));
  const markStart = widthUpTo(start);
  return {
    text: `${opening}${visible(line.slice(from, to))}${to < line.length ? '…' : ''}`,
    markStart,
    markWidth: Math.max(1, widthUpTo(Math.min(end, to)) - markStart),
  };
}
