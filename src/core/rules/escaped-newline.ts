// Scripts and coding agents often pass a literal `\n` to `git commit -m`, and git stores those two characters.
import { proseLines } from '../fields/code-blocks';

import type { FieldValue } from '../fields/fields';
import type { Syntax } from '../parse/syntax';
import { type Fix, guess, type Problem, textOf } from '../text/span';

const ESCAPED = /(?:\\r)?\\n/g;
/**
 * Matches a literal `\n` that was meant as a blank line or to start a list item. A single `\n` after a space does not
 * match, because the author is more likely writing about it.
 */
const PARAGRAPH_OR_ITEM = /(?:(?:\\r)?\\n){2}|(?<=\S)(?:\\r)?\\n(?= *(?:[-*•]|\d+[.)]) \S)/;
const HINT = 'write real newlines, or give git one -m for each paragraph';

/** Finds the pattern outside quotes and backticks. A quoted `\n` is being mentioned, and was not meant as a newline. */
function findUnquoted(pattern: RegExp, text: string): RegExpExecArray | null {
  if (!text.includes('\\n')) return null;
  const blank = (quoted: string): string => ' '.repeat(quoted.length);
  return pattern.exec(text.replace(/`[^`]*`|"[^"]*"|'(?:\\[rn])+'|(?<!\w)'[^']{1,200}'(?!\w)/g, blank));
}

function withNewlines(line: FieldValue): Fix {
  const lines = line.text.split(ESCAPED).map((part) => part.trimEnd());
  return guess(
    line,
    lines
      .join('\n')
      .replace(/\n{3,}/g, '\n\n')
      .trimEnd(),
    'wrote real newlines',
  );
}

export function* escapedNewlines({ text, header }: Syntax): Generator<Problem> {
  const first = { start: header.start, end: header.end, text: textOf(text, header) };
  for (const line of [first, ...proseLines(text, { start: header.end + 1, end: text.length })]) {
    const match = findUnquoted(PARAGRAPH_OR_ITEM, line.text);
    if (!match) continue;
    const start = line.start + match.index;
    const message = String.raw`"\n" is not a newline here, so all of this is ${line === first ? 'the header' : 'one line'}`;
    yield { start, end: start + match[0].length, message, hint: HINT, fix: withNewlines(line) };
  }
}

export function escapedMarker(line: FieldValue): Problem | undefined {
  const match = findUnquoted(/\\nBREAKING[ _-]CHANGES?\b/i, line.text);
  if (!match) return undefined;
  const start = line.start + match.index;
  const message = String.raw`after a literal "\n", this marks no breaking change`;
  return { start, end: start + match[0].length, message, hint: HINT, fix: withNewlines(line) };
}
