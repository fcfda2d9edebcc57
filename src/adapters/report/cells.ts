// Measuring and folding text for a terminal.
import { stringWidth } from '../../core/lazy';
import { offsetAfter } from '../../core/text/graphemes';

export function cells(text: string): number {
  return /^[ -~]*$/.test(text) ? text.length : stringWidth().default(text);
}

/** True if the text fits in `width` terminal cells. A code unit takes at most two, so short text is not measured. */
export function fits(text: string, width: number): boolean {
  return text.length * 2 <= width || cells(text) <= width;
}

/** Returns the length of the longest prefix of the text, in whole characters, whose `measure` is within `width`. */
export function fittingLength(text: string, width: number, measure: (part: string) => number = cells): number {
  const start = text.slice(0, width * 8);
  if (measure(start) <= width) return start.length;
  let [low, high] = [0, width];
  while (low < high) {
    const middle = (low + high + 1) >> 1;
    if (measure(start.slice(0, offsetAfter(start, middle))) <= width) low = middle;
    else high = middle - 1;
  }
  return offsetAfter(start, low);
}

export function clipCells(text: string, width: number): string {
  return fits(text, width) ? text : `${text.slice(0, fittingLength(text, width - 1))}…`;
}

/** Wraps the text to `width`. It breaks at spaces, and inside a word only if the word does not fit. */
export function fold(text: string, width: number): string[] {
  const lines: string[] = [];
  let rest = text;
  while (!fits(rest, width)) {
    const fitting = Math.max(fittingLength(rest, width), offsetAfter(rest, 1));
    const space = rest.lastIndexOf(' ', fitting);
    const end = space > 0 ? space : fitting;
    lines.push(rest.slice(0, end).trimEnd());
    rest = rest.slice(end).trimStart();
  }
  lines.push(rest);
  return lines;
}
