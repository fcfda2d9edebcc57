import { endOfLine, toLf } from '../text/lines';

export const CLEANUP_MODES = ['strip', 'whitespace', 'scissors', 'verbatim'] as const;
export type CleanupMode = (typeof CLEANUP_MODES)[number];

const SCISSORS = ' ------------------------ >8 ------------------------';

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

export function trimmedEnd(text: string, start: number, end: number): number {
  let at = end;
  while (at > start && isGitSpace(text.charCodeAt(at - 1))) at--;
  return at;
}

/** Where the first scissors line begins, or -1. */
export function findScissors(text: string, comment: string): number {
  const line = comment + SCISSORS;
  for (let at = text.indexOf(line); at !== -1; at = text.indexOf(line, at + 1)) {
    const after = text.slice(at + line.length, at + line.length + 2);
    if ((at === 0 || text[at - 1] === '\n') && /^(?:\r?\n|$)/.test(after)) return at;
  }
  return -1;
}

/** Whether `commit -v` wrote the scissors line that `rest` begins with: git puts a comment or the diff below its own. */
export function opensDiff(rest: string, comment: string): boolean {
  const below = rest.indexOf('\n') + 1;
  return rest.startsWith(comment, below) || rest.startsWith('diff --git', below);
}

/** It gives up on a text that has grown past `limit`, which the caller refuses anyway. */
export function cleanUp(original: string, cleanup: Cleanup, limit = Number.POSITIVE_INFINITY): Cleaned {
  if (cleanup.mode === 'verbatim') return { original, text: settleEnding(original, cleanup.ending, limit) };
  const scissors = cleanup.mode === 'scissors' ? findScissors(original, cleanup.comment) : -1;

  const kept: string[] = [];
  const lines: number[] = [];
  let firstBlank = -1;
  let length = 0;
  for (let start = 0, index = 0; start < original.length && length <= limit; index++) {
    const end = endOfLine(original, start);
    const line = original.slice(start, trimmedEnd(original, start, end));
    if (start === scissors) break;
    // Before the line is trimmed, since the comment string may end in a space.
    const isComment = cleanup.mode === 'strip' && original.startsWith(cleanup.comment, start);
    start = end + 1;
    if (isComment) continue;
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

function settleEnding(original: string, ending: Cleanup['ending'], limit: number): string {
  // Losing its carriage returns can at most halve a text.
  return toLf(withEnding(original, ending).slice(0, 2 * limit + 2));
}

function withEnding(text: string, ending: Cleanup['ending']): string {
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
