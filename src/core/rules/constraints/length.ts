import { type Field, wholeText } from '../../fields/fields';
import { countGraphemes, isLongerThan, offsetAfter } from '../../text/graphemes';
import { linesOf } from '../../text/lines';
import { plural } from '../../text/phrases';
import { type Problem, type Span, textOf } from '../../text/span';
import { type Check, defineConstraint, each, type LineKind } from '../constraint';

function measured(field: Field, length: number): string {
  return `the ${field.label} is ${plural(length, 'character')} long${field.endsInNewline ? ' with its newline' : ''}`;
}

export function overlongLine(field: Field, line: Span, text: string, length: number, limit: number): Problem {
  const start = Math.min(line.start + offsetAfter(text, limit), line.end);
  const subject = field.multiline ? 'this line' : `the ${field.label}`;
  const hint = field.multiline ? `wrap it at ${limit}` : `shorten it by ${length - limit}`;
  const message = `${subject} is ${length} characters long; the limit is ${limit}`;
  return { start, end: line.end, message, hint, wrapAt: field.multiline ? limit : undefined };
}

export const maxLength = defineConstraint({
  isLayout: true,
  option: 'count',
  description: 'The most characters in the whole field, a final newline included.',
  compile: (limit, { field }): Check =>
    each((value) => {
      const text = wholeText(value, field);
      if (!isLongerThan(text, limit)) return undefined;
      const length = countGraphemes(text);
      const start = Math.min(value.start + offsetAfter(text, limit), value.end);
      const message = `${measured(field, length)}; the limit is ${limit}`;
      return { start, end: value.end, message, hint: `shorten it by ${length - limit}` };
    }),
});

export const minLength = defineConstraint({
  option: 'count',
  description: 'The fewest characters in the whole field, a final newline included.',
  compile: (least, { field }): Check =>
    each((value) => {
      const text = wholeText(value, field);
      if (least === 0 || isLongerThan(text, least - 1)) return undefined;
      const length = countGraphemes(text);
      const message = `${measured(field, length)}; the minimum is ${least}`;
      return { start: value.start, end: value.end, message, hint: `add at least ${least - length} more` };
    }),
});

const IS_OF_KIND: Record<LineKind, (line: string) => boolean> = {
  urls: (line) => /\bhttps?:\/\/\S/.test(line),
  people: (line) => /^[\w-]+:\s/.test(line) && /^<[^>\s@]+@[^>\s@]+>\s*$/.test(line.slice(line.lastIndexOf('<'))),
};

export const maxLineLength = defineConstraint({
  isLayout: true,
  option: 'count',
  description: 'The most characters in each line, less its newline.',
  compile:
    (limit, { field, exemptLines }): Check =>
    (values, report, syntax) => {
      for (const value of values) {
        if (value.text.length <= limit) continue;
        for (const line of linesOf(syntax.text, value)) {
          const text = textOf(syntax.text, line);
          if (!isLongerThan(text, limit) || exemptLines.some((kind) => IS_OF_KIND[kind](text))) continue;
          report(overlongLine(field, line, text, countGraphemes(text), limit));
        }
      }
    },
});
