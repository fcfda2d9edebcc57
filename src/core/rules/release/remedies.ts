// Ways to reword a message so that a release tool reads it correctly. All are guesses, so `--fix` never applies them.

import type { Syntax } from '../../parse/syntax';
import { endOfLine } from '../../text/lines';
import { quote } from '../../text/phrases';
import { guess, type Problem, type Span, textOf } from '../../text/span';
import { RIGHT } from '../breaking/marker';

type Remedy = Pick<Problem, 'hint' | 'fix'>;
type Cause = Omit<Problem, 'message'> & { why: string };

/** Limits how far back from a marker we look for the start of a word, which keeps the search linear. */
const LONGEST_WORD = 60;

export function indentLine({ start }: Span): Remedy {
  return { hint: 'start the line with a space', fix: guess({ start, end: start }, ' ', 'indented a line') };
}

export function defuseMarker({ text, header }: Syntax, marker: Span): Remedy {
  const before = text.slice(Math.max(0, marker.start - LONGEST_WORD), marker.start);
  if (text[marker.start] === '!') {
    if (marker.start > header.end) return { hint: 'remove the "!"', fix: guess(marker, '', 'removed a "!"') };
    const span = { start: marker.start - (/\S*$/.exec(before)?.[0].length ?? 0), end: marker.end };
    return { hint: 'put it in backticks', fix: guess(span, `\`${textOf(text, span)}\``, 'quoted a word') };
  }
  const wordAbove = /\S (\w+)\n$/.exec(before)?.[1];
  if (wordAbove && text[marker.start] === 'b' && marker.start - 1 > header.end) {
    const span = { start: marker.start - wordAbove.length - 2, end: marker.start };
    return { hint: 'if nothing breaks, wrap the line elsewhere', fix: guess(span, `\n${wordAbove} `, 'moved a word') };
  }
  const fix = guess(marker, `"${textOf(text, marker)}"`, 'quoted the words');
  return { hint: 'if nothing breaks, put the words in quotes', fix };
}

/**
 * Returns why a release tool cannot read the header, and how to fix it.
 * Returns undefined if the header has the standard form.
 * `lead` is any text that the host puts before the header, such as `Merged PR 1: ` in Azure Repos.
 */
export function plainHeader({ text, header }: Syntax, lead: string): Cause | undefined {
  if (lead) {
    const span = { start: -lead.length, end: 0 };
    const hint = 'remove it when you complete the pull request';
    return { ...span, why: 'it does not read past this', hint, fix: guess(span, '', 'removed the prefix') };
  }
  const { prefix, type, scope, breaking, description } = header;
  if (prefix && type) {
    const moved = `${text.slice(type.start, header.end)} ${textOf(text, prefix)}`;
    const hint = 'put it at the end, or give the tool a header pattern that knows it';
    return { ...prefix, why: 'it does not read past a prefix', hint, fix: guess(header, moved, 'moved the prefix') };
  }
  if (!type) return { start: header.start, end: header.end, why: 'it drops a commit with no type', hint: 'add one' };
  const name = textOf(text, type).toLowerCase();
  const opening = `${name}${scope ? `(${textOf(text, scope)})` : ''}${breaking ? '!' : ''}: `;
  const span = { start: header.start, end: description.start };
  if (opening === textOf(text, span)) return undefined;
  const fix = guess(span, opening, 'rewrote the header');
  if (name !== textOf(text, type))
    return { ...type, why: 'it minds the letter case', hint: `write ${quote(name)}`, fix };
  return { ...span, why: 'it cannot read this header', hint: `write ${quote(opening)}`, fix };
}

export function readableFooter({ text, header, footers, breaking }: Syntax): Cause {
  const footer = footers.findLast((candidate) => candidate.breaking && !candidate.type);
  if (footer) {
    const span = { start: footer.token.start, end: footer.separator.end };
    if (textOf(text, span) === RIGHT.trimEnd()) {
      const end = endOfLine(text, span.start);
      return { ...span, end, why: 'it finds no text in this footer', hint: 'say what breaks, after the colon' };
    }
    const fix = guess(span, text[span.end] === ' ' ? RIGHT.trimEnd() : RIGHT, 'respelt the footer');
    return { ...span, why: `it does not know ${quote(textOf(text, span))}`, hint: `write "${RIGHT.trimEnd()}"`, fix };
  }
  const description = textOf(text, header.description).trim();
  if (!breaking || description === '') {
    return { start: header.start, end: header.end, why: 'it cannot read this header', hint: 'reword it' };
  }
  const [first] = footers;
  const at = first?.token.start ?? text.trimEnd().length;
  const added = first ? `${RIGHT}${description}\n\n` : `\n\n${RIGHT}${description}`;
  const { start, end } = header.breaking ?? footers.find((candidate) => candidate.breaking)?.token ?? header;
  const fix = guess({ start: at, end: at }, added, 'added a footer');
  return { start, end, why: 'it does not read "!" here', hint: `add a "${RIGHT}…" footer`, fix };
}
