import { endOfLine, lineStarts, pointAt, toLf } from '../text/lines';
import type { Edit } from '../text/span';

export const CLEANUP_MODES = ['strip', 'whitespace', 'scissors', 'verbatim'] as const;
export type CleanupMode = (typeof CLEANUP_MODES)[number];

export const SCISSORS = ' ------------------------ >8 ------------------------';

export interface Cleanup {
  mode: CleanupMode;
  /** What opens a comment line. */
  comment: string;
  /**
   * For `verbatim`, as the other modes settle the ending themselves. `exact` keeps it; `trim` drops blank lines
   * there; `forgive` also supplies a missing newline.
   */
  ending: 'exact' | 'trim' | 'forgive';
}

/** Cleanup removes only whole lines and the ends of lines, so a column means the same in both texts. */
export interface Cleaned {
  text: string;
  original: string;
  /** For each line of `text`, its index in `original`. Absent where they are the same. */
  lines?: number[];
}

/** A stored commit: forges write most with no final newline, or with a blank line at the end. */
export const AS_STORED: Cleanup = { mode: 'verbatim', comment: '#', ending: 'forgive' };

function isGitSpace(code: number): boolean {
  return code === 0x20 || code === 0x0a || code === 0x09 || code === 0x0d;
}

function trimmedEnd(text: string, start: number, end: number): number {
  let at = end;
  while (at > start && isGitSpace(text.charCodeAt(at - 1))) at--;
  return at;
}

/** It gives up on a text that has grown past `limit`, which the caller refuses anyway. */
export function cleanUp(original: string, cleanup: Cleanup, limit = Number.POSITIVE_INFINITY): Cleaned {
  if (cleanup.mode === 'verbatim') return { original, text: settleEnding(toLf(original), cleanup.ending) };

  const kept: string[] = [];
  const lines: number[] = [];
  let firstBlank = -1;
  let length = 0;
  for (let start = 0, index = 0; start < original.length && length <= limit; index++) {
    const end = endOfLine(original, start);
    const line = original.slice(start, trimmedEnd(original, start, end));
    start = end + 1;
    if (cleanup.mode === 'scissors' && line === cleanup.comment + SCISSORS) break;
    if (cleanup.mode === 'strip' && line.startsWith(cleanup.comment)) continue;
    if (line === '') {
      if (firstBlank === -1 && kept.length > 0) firstBlank = index;
      continue;
    }
    if (firstBlank !== -1) {
      kept.push('\n');
      lines.push(firstBlank);
      firstBlank = -1;
    }
    kept.push(`${line}\n`);
    lines.push(index);
    length += line.length + 1;
  }
  return { original, text: kept.join(''), lines };
}

function settleEnding(text: string, ending: Cleanup['ending']): string {
  if (ending === 'exact') return text;
  const lastText = trimmedEnd(text, 0, text.length);
  if (lastText === 0) return '';
  const newline = text.indexOf('\n', lastText);
  if (newline !== -1) return text.slice(0, newline + 1);
  // A shell's `$(…)` takes the LF off a closing CRLF.
  return ending === 'forgive' ? `${text.endsWith('\r') ? text.slice(0, -1) : text}\n` : text;
}

/** The line of the original, from 1, that a line of the cleaned text came from. */
export function originalLine({ lines }: Cleaned, line: number): number {
  return lines ? (lines[line - 1] ?? (lines.at(-1) ?? -1) + 1) + 1 : line;
}

/** Moves edits from the cleaned text to the original, around its comments and with its line endings. */
export function toOriginalEdits(cleaned: Cleaned, edits: readonly Edit[]): Edit[] {
  const { text, original } = cleaned;
  const cleanedStarts = lineStarts(text);
  const originalStarts = lineStarts(original);
  const newline = /\r?\n/.exec(original)?.[0] ?? '\n';
  const startOf = (line: number): number => originalStarts[line - 1] ?? original.length;

  /** Git folds a run of blank lines into one, so to remove that one is to remove them all. */
  const foldedBlankLines = (line: number): Edit[] => {
    const folded: Edit[] = [];
    for (let at = originalLine(cleaned, line) + 1; at < originalLine(cleaned, line + 1); at++) {
      const [start, end] = [startOf(at), startOf(at + 1)];
      if (trimmedEnd(original, start, end) === start) folded.push({ start, end, text: '' });
    }
    return folded;
  };

  return edits.flatMap((edit) => {
    const pieces: Edit[] = [];
    let replacement = edit.text.replaceAll('\n', newline);
    let at = edit.start;
    do {
      const { line, column } = pointAt(cleanedStarts, at);
      const source = originalLine(cleaned, line);
      const start = startOf(source) + column - 1;
      const lineEnd = endOfLine(text, at);
      const takesNewline = edit.end > lineEnd;
      pieces.push({ start, end: takesNewline ? startOf(source + 1) : start + edit.end - at, text: replacement });
      if (takesNewline && column === 1 && at === lineEnd) {
        for (const blank of foldedBlankLines(line)) pieces.push(blank);
      }
      replacement = '';
      at = lineEnd + 1;
    } while (at < edit.end);
    return pieces;
  });
}
