// Scripts and coding agents give `-m` a backslash and an "n", which git stores as they are.
import { proseLines } from '../fields/code-blocks';

import type { FieldValue } from '../fields/fields';
import type { Syntax } from '../parse/syntax';
import { type Fix, guess, type Problem, textOf } from '../text/span';

const ESCAPED = /(?:\\r)?\\n/g;
/** A blank line, or the start of a list's item. Prose about the escape has a space before it. */
const PARAGRAPH_OR_ITEM = /(?:(?:\\r)?\\n){2}|(?<=\S)(?:\\r)?\\n(?= *(?:[-*•]|\d+[.)]) \S)/;
const HINT = 'write real newlines, or give git one -m for each paragraph';

/** Text in quotes is about the escape, and does not use it. */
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
