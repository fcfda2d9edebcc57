import { endOfLine, toLf } from '../text/lines';

export const CLEANUP_MODES = ['strip', 'whitespace', 'scissors', 'verbatim'] as const;
export type CleanupMode = (typeof CLEANUP_MODES)[number];

const SCISSORS = ' ------------------------ >8 ------------------------';

export interface Cleanup {
  mode: CleanupMode;
  /** The string that starts a comment line, usually "#". */
  comment: string;
  /**
   * How `verbatim` mode treats the end of the message; other modes ignore this field. `exact` keeps the ending, `trim`
   * drops trailing blank lines, and `forgive` also adds a missing final newline.
   */
  ending: 'exact' | 'trim' | 'forgive';
}

/**
 * A message before and after cleanup.
 * Cleanup removes only whole lines and the ends of lines, so a column number means the same in both texts.
 */
export interface Cleaned {
  text: string;
  original: string;
  /** For each line of `text`, the index of that line in `original`. Absent if the line numbers are the same. */
  lines?: number[];
}

/**
 * The cleanup for a commit that is already in history. It accepts any ending, because hosts such as GitHub often write
 * a message with no final newline, or with a trailing blank line.
 */
export const AS_STORED: Cleanup = { mode: 'verbatim', comment: '#', ending: 'forgive' };

function isGitSpace(code: number): boolean {
  return code === 0x20 || code === 0x0a || code === 0x09 || code === 0x0d;
}

export function trimmedEnd(text: string, start: number, end: number): number {
  let at = end;
  while (at > start && isGitSpace(text.charCodeAt(at - 1))) at--;
  return at;
}

/** Returns the offset of the first scissors line, or -1. */
export function findScissors(text: string, comment: string): number {
  const line = comment + SCISSORS;
  for (let at = text.indexOf(line); at !== -1; at = text.indexOf(line, at + 1)) {
    const after = text.slice(at + line.length, at + line.length + 2);
    if ((at === 0 || text[at - 1] === '\n') && /^(?:\r?\n|$)/.test(after)) return at;
  }
  return -1;
}

/**
 * True if `git commit -v` wrote the scissors line that starts `rest`. Git puts a comment or the diff below that line.
 */
export function opensDiff(rest: string, comment: string): boolean {
  const below = rest.indexOf('\n') + 1;
  return rest.startsWith(comment, below) || rest.startsWith('diff --git', below);
}

/**
 * Cleans up a message as git does. It stops once the result is longer than `limit`, as the caller rejects such a text.
 */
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
    // Test for a comment on the untrimmed line, because the comment string may end in a space.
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
  // Converting CRLF to LF at most halves the length, so a text that is cut at twice the limit is still over the limit.
  return toLf(withEnding(original, ending).slice(0, 2 * limit + 2));
}

function withEnding(text: string, ending: Cleanup['ending']): string {
  if (ending === 'exact') return text;
  const lastText = trimmedEnd(text, 0, text.length);
  if (lastText === 0) return '';
  const newline = text.indexOf('\n', lastText);
  if (newline !== -1) return text.slice(0, newline + 1);
  // A shell's `$(…)` removes the LF from a final CRLF, so drop the CR that is left.
  return ending === 'forgive' ? `${text.endsWith('\r') ? text.slice(0, -1) : text}\n` : text;
}

/** Maps a line number in the cleaned text to the line number in the original. Both count from 1. */
export function originalLine({ lines }: Cleaned, line: number): number {
  return lines ? (lines[line - 1] ?? (lines.at(-1) ?? -1) + 1) + 1 : line;
}
