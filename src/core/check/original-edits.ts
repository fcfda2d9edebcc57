import { endOfLine, lineFinder, lineStarts, linesOf, pointAt } from '../text/lines';
import type { Edit, Fix } from '../text/span';
import { type Cleaned, originalLine, trimmedEnd } from './cleanup';

/**
 * Converts sorted fixes on the cleaned text to edits on the original, keeping the original's comments and line endings.
 */
export function toOriginalEdits(cleaned: Cleaned, fixes: readonly Fix[]): Edit[] {
  const { text, original } = cleaned;
  const cleanedStarts = lineStarts(text);
  const startOf = lineFinder(original);
  const newline = /\r?\n/.exec(original)?.[0] ?? '\n';
  const pieces: Edit[] = [];

  /**
   * Git's cleanup turns several blank lines into one. If a fix removes that line, remove them all from the original.
   */
  const removeFoldedLines = (line: number): void => {
    for (let at = originalLine(cleaned, line) + 1; at < originalLine(cleaned, line + 1); at++) {
      const [start, end] = [startOf(at), startOf(at + 1)];
      if (trimmedEnd(original, start, end) > start) continue;
      const last = pieces.at(-1);
      if (last?.end === start) last.end = end;
      else pieces.push({ start, end, text: '' });
    }
  };

  for (const edit of fixes.flatMap((fix) => (fix.isWrap ? lineByLine(fix, text) : fix))) {
    let replacement = edit.text.replaceAll('\n', newline);
    let at = edit.start;
    do {
      const { line, column } = pointAt(cleanedStarts, at);
      const source = originalLine(cleaned, line);
      const start = startOf(source) + column - 1;
      const lineEnd = endOfLine(text, at);
      const takesNewline = edit.end > lineEnd;
      pieces.push({ start, end: takesNewline ? startOf(source + 1) : start + edit.end - at, text: replacement });
      if (takesNewline && column === 1 && at === lineEnd) removeFoldedLines(line);
      replacement = '';
      at = lineEnd + 1;
    } while (at < edit.end);
  }
  return pieces;
}

/**
 * Splits an edit that rewraps several lines into one edit per line, because the original may have comments between
 * those lines. Wrapping never reduces the number of lines. So each old line is replaced by one new line, and the last
 * old line by all that remain.
 */
function lineByLine(wrap: Edit, text: string): Edit[] {
  const rows = wrap.text.split('\n');
  return [...linesOf(text, wrap)].map((line, at) => ({
    ...line,
    text: rows.slice(at, line.end === wrap.end ? undefined : at + 1).join('\n'),
  }));
}
