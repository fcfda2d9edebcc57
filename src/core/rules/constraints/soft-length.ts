import { isTableRow, proseLines } from '../../fields/code-blocks';
import type { FieldValue } from '../../fields/fields';
import { parseFooterLine } from '../../parse/footers';
import type { Syntax } from '../../parse/syntax';
import { countGraphemes, isLongerThan } from '../../text/graphemes';
import { type Check, defineConstraint } from '../constraint';
import { overlongLine } from './length';

const URL = /\b(?:https?|ftp|ssh|git|file):\/\/\S+/g;
const PULL_REQUEST_SUFFIX = / \(#\d+\)$/;

/** Returns the part of the line that counts towards the limit, or '' if the line cannot be wrapped. */
function countedText(line: FieldValue, limit: number, syntax: Syntax, trailerEnds: () => Set<number>): string {
  const text = line.text.replace(URL, '');
  if (line.start <= syntax.header.end) return text.replace(PULL_REQUEST_SUFFIX, '');
  if (isTableRow(line.text) || trailerEnds().has(line.end) || isQuotedTrailer(line, syntax)) return '';
  return text.split(/\s+/).some((word) => isLongerThan(word, limit)) ? '' : text;
}

/**
 * True if the line is a trailer inside the body, such as the `Co-authored-by: …` lines that a
 * squash merge leaves there.
 */
function isQuotedTrailer(line: FieldValue, { text, grammar }: Syntax): boolean {
  return /^\w+-[\w-]+: /.test(line.text) && parseFooterLine(text, line.start, line.end, grammar)?.breaking === null;
}

/** Returns the end offset of each footer that is one line long. */
function endsOfOneLineFooters({ text, footers }: Syntax): Set<number> {
  const ends = new Set<number>();
  for (const { token, value } of footers) {
    const [first = '', ...rest] = text.slice(token.start, value.end).split('\n');
    if (rest.every((line) => line === '')) ends.add(token.start + first.length);
  }
  return ends;
}

export const softLineLength = defineConstraint({
  isLayout: true,
  option: 'count',
  description:
    'The most characters in each line, except for URLs, code, tables, trailers and words that cannot be wrapped.',
  compile:
    (limit, { field, exemptsUrlLines }): Check =>
    (values, report, syntax) => {
      let ends: Set<number> | undefined;
      const trailerEnds = (): Set<number> => {
        ends ??= endsOfOneLineFooters(syntax);
        return ends;
      };
      for (const value of values) {
        if (value.text.length <= limit) continue;
        for (const line of field.multiline ? proseLines(syntax.text, value) : [value]) {
          if (line.text.length <= limit || (exemptsUrlLines && line.text.search(URL) !== -1)) continue;
          const counted = countedText(line, limit, syntax, trailerEnds);
          if (isLongerThan(counted, limit)) {
            report(overlongLine(field, line, line.text, countGraphemes(counted), limit));
          }
        }
      }
    },
});
