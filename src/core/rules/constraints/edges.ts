import type { Field, FieldValue } from '../../fields/fields';
import type { Problem, Span } from '../../text/span';
import { type Check, defineConstraint, each, type Report } from '../constraint';

function surplus(span: Span, message: string, summary: string, at: Span = span, safe = true): Problem {
  const fix = { start: span.start, end: span.end, text: '', safe, summary };
  return { start: at.start, end: at.end, message, hint: 'remove it', fix };
}

function reportSpaces({ start, end, text }: FieldValue, { label }: Field, report: Report): void {
  const leading = text.length - text.trimStart().length;
  const trailing = text.length - text.trimEnd().length;
  if (leading === text.length && leading > 0) {
    report({ start, end, message: `the ${label} is only spaces`, hint: 'write some text' });
    return;
  }
  if (leading > 0) {
    const span = { start, end: start + leading };
    report(surplus(span, `the ${label} starts with a space`, `removed the space before the ${label}`));
  }
  if (trailing > 0) {
    const span = { start: end - trailing, end };
    report(surplus(span, `the ${label} ends with a space`, `removed the space after the ${label}`));
  }
}

function reportBlankLines(value: FieldValue, { label }: Field, message: string, report: Report): void {
  const { start, end, text } = value;
  const opensLine = message[start - 1] === '\n';
  const firstText = text.search(/[^\n]/);
  if (firstText === -1 && !opensLine) {
    report({ start, end: start, message: `the ${label} is empty`, hint: 'write a value, or remove the footer' });
    return;
  }
  if (firstText !== 0) {
    const span = { start, end: firstText === -1 ? end + 1 : start + firstText };
    const summary = `removed the blank line at the start of the ${label}`;
    // Moving a footer's value up beside its token is not safe: it joins two lines, and a comment may lie between them.
    const safe = opensLine || start === 0;
    report(surplus(span, `the ${label} starts with a blank line`, summary, { start, end: start }, safe));
  }
  if (firstText !== -1 && text.endsWith('\n')) {
    let first = end;
    while (message[first - 2] === '\n') first--;
    const summary = `removed the blank line at the end of the ${label}`;
    const span = { start: first, end: end + 1 };
    report(surplus(span, `the ${label} ends with a blank line`, summary, { start: first, end: first }));
  }
}

export const trimmed = defineConstraint({
  isLayout: true,
  option: 'flag',
  description: 'No space at either end of a one-line field; no blank line at either end of a longer one.',
  compile(on, { field }): Check | undefined {
    if (!on) return undefined;
    return (values, report, { text }) => {
      for (const value of values) {
        if (field.multiline) reportBlankLines(value, field, text, report);
        else reportSpaces(value, field, report);
      }
    };
  },
});

function missingPeriod(value: FieldValue, { label }: Field): Problem | undefined {
  const text = value.text.trimEnd();
  if (text === '' || /[.。]$/.test(text)) return undefined;
  const span = { start: value.start + text.length, end: value.start + text.length };
  // Adding a period is not safe after other punctuation, such as `?`, or after a URL, which the period would change.
  const safe = /(?:^|\s)[^\s/]*[^\s/?!:;,]$/.test(text.slice(-200));
  const fix = { ...span, text: '.', safe, summary: `added a period to the ${label}` };
  return { ...span, message: `the ${label} does not end with a period`, hint: 'add one', fix };
}

/** Matches a closing period that belongs to its word, as in `etc.`, `Acme Inc.` and `U.S.` */
const ABBREVIATION = /(?:^|[\s(,])(?:etc|inc|ltd|co|corp|vs|approx|misc|resp|et al|(?:[a-z]\.)+[a-z])\.$/i;

function closingPeriod(value: FieldValue, { label }: Field): Problem | undefined {
  const text = value.text.trimEnd();
  let length = text.length;
  while (text[length - 1] === '.') length--;
  // Three dots are an ellipsis, or Go's `./...`.
  if (length === text.length || text.length - length >= 3) return undefined;
  const span = { start: value.start + length, end: value.start + text.length };
  const message = `the ${label} ends with a period`;
  const kept = text.slice(0, length).trimEnd().length;
  if (kept === 0) return { ...span, message, hint: 'write some text' };
  // `cd ..` and `git add .` mean something else without their dots.
  const safe = length === text.length - 1 && kept === length && !ABBREVIATION.test(text.slice(-40));
  const fix = { start: value.start + kept, end: span.end, text: '', safe, summary: 'removed the closing period' };
  return { ...span, message, hint: 'remove it', fix };
}

export const fullStop = defineConstraint({
  isLayout: true,
  option: 'flag',
  description: 'true needs a closing period; false forbids one.',
  compile: (wanted, { field }): Check => each((value) => (wanted ? missingPeriod : closingPeriod)(value, field)),
});
