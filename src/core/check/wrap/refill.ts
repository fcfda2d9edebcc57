// Finds the prose in a message and rewraps it, keeping the line breaks that the author made on purpose.

import { isTableRow, proseLines } from '../../fields/code-blocks';
import { unitsOf } from '../../fields/directives';
import type { FieldValue } from '../../fields/fields';
import { countGraphemes, isLongerThan } from '../../text/graphemes';
import type { Edit, Span } from '../../text/span';
import { markerOf, opensSomething, wrapLine } from './wrap-line';

const PROGRAMS = 'git|np[mx]|pnpm|yarn|node|docker|kubectl|curl|cargo|go|make|pip|python3?|sudo';
const NOT_PROSE = [
  // A trailer
  /^(?:\w+-[\w-]+|BREAKING[ -]CHANGE|close[sd]?|fix(?:e[sd])?|resolve[sd]?|refs?)(?:: | #)/i,
  // A heading, a quote, HTML, a link's definition, a shell's prompt or JSON
  /^ *(?:#{1,6} |>|<\/?[a-z!]|\[[^\]]*\]: |\$ |[{}]|\[["{])/,
  // Text that is aligned in columns
  /\S(?: {3}|\t)/,
  // Code outside a code fence
  /^[^=(]*[=(].*(?:[{}]|\);)$/,
  / \\$/,
  new RegExp(String.raw`^ *(?:\./\S+|${PROGRAMS}) (?:\S+ ){0,3}(?:--?\w|&&|\|).*(?<![.,])$`),
  /^ *(?:SELECT|INSERT|UPDATE|DELETE|CREATE|ALTER|DROP|WITH) .*(?:;| (?:FROM|INTO|SET|TABLE) .*)$/,
  // A line of a stack trace
  /^ *(?:at \S.*:\d+\)?|File ".*", line \d+.*)$/,
  // Lines that git writes
  /^This reverts commit [\da-f]+(?: \(.*\))?(?:\.|, reversing)?$|^changes made to [\da-f]{7,64}\b/,
  /^\(cherry picked from commit /,
  // Jira reads the rest of the line as a command.
  /\b[A-Z][A-Z\d]+-\d+ #[a-z]/,
];
const ENDS_SENTENCE = /[.!?。！？]["')\]]?$/;

/** Consecutive lines of prose that form one paragraph or one list item. */
export type Passage = FieldValue[];

/** True if the line is indented and starts no list item, like a quoted command. */
export function isSetOff(line: string): boolean {
  return line.startsWith(' ') && markerOf(line).trim() === '';
}

export function* passagesOf(text: string, span: Span): Generator<Passage> {
  let passage: Passage = [];
  for (const line of proseLines(text, span)) {
    if (line.text.trim() === '' || isTableRow(line.text) || NOT_PROSE.some((form) => form.test(line.text))) continue;
    if (continues(passage, line)) passage.push(line);
    else if (!isSetOff(line.text)) {
      if (passage.length > 0) yield passage;
      passage = [line];
    }
  }
  if (passage.length > 0) yield passage;
}

function continues(passage: Passage, line: FieldValue): boolean {
  const [first, last] = [passage[0], passage.at(-1)];
  if (!first || last?.end !== line.start - 1 || last.text.endsWith(':')) return false;
  return markerOf(line.text) === ' '.repeat(markerOf(first.text).length);
}

/**
 * Yields the edits that wrap each line for which `limitOf` returns a limit.
 * The words that no longer fit move to the start of the next line, if that line continues the same text.
 */
export function* refill(
  passage: Passage,
  limitOf: (line: FieldValue) => number | undefined,
  comment: string,
): Generator<Edit> {
  const isPunctuated = ENDS_SENTENCE.test(passage.at(-1)?.text ?? '');
  const breaksMidSentence = (line: FieldValue, next: FieldValue | undefined): boolean =>
    next !== undefined && !ENDS_SENTENCE.test(line.text) && (isPunctuated || !opensWithCapital(next));
  const isFilled = passage.some((line, at) => breaksMidSentence(line, passage[at + 1]));

  const flowsOn = (line: FieldValue, at: number, limit: number): boolean => {
    const next = passage[at + 1];
    if (!next || line.text.endsWith('  ') || opensSomething(next.text.trimStart(), comment)) return false;
    const isShortOnPurpose = at + 2 < passage.length && countGraphemes(next.text) * 2 < limit;
    const makesUnit = unitsOf(`${line.text} ${next.text.trimStart()}`) !== unitsOf(`${line.text}\n${next.text}`);
    if (isShortOnPurpose || makesUnit) return false;
    return ENDS_SENTENCE.test(line.text) ? isFilled && opensWithCapital(next) : breaksMidSentence(line, next);
  };

  let open: { start: number; limit: number; rows: string[] } | undefined;
  for (const [at, line] of passage.entries()) {
    const limit = open?.limit ?? limitOf(line);
    if (limit === undefined) continue;
    const text = open ? `${open.rows.pop()?.trimEnd()} ${line.text.trimStart()}` : line.text;
    open ??= { start: line.start, limit, rows: [] };
    const mayFlow = flowsOn(line, at, limit);
    const isLast = at === passage.length - 1;
    const rows = isLongerThan(text, limit) ? wrapLine(text, limit, comment, mayFlow || isLast) : [text];
    for (const row of rows) open.rows.push(row);
    if (mayFlow && rows.length > 1) continue;
    if (open.rows.length > 1) yield { start: open.start, end: line.end, text: open.rows.join('\n') };
    open = undefined;
  }
}

function opensWithCapital({ text }: FieldValue): boolean {
  const first = text.trimStart().charAt(0);
  return first !== first.toLowerCase();
}
