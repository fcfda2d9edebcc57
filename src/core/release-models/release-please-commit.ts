// Models how release-please reads one commit. The input is the commit's non-empty lines.

import type { FieldValue } from '../fields/fields';
import { skipAnyWord, skipBreakingToken, skipScopeText, skipWhitespace } from '../parse/words';
import { isBlank } from '../text/lines';
import type { Span } from '../text/span';

export interface ReadCommit {
  header: string;
  type: string;
  scope?: string;
  /** The breaking-change markers. Empty if the commit is not breaking. */
  markers: Span[];
  /** True if this entry comes from a footer: release-please parses each footer again as a commit of its own. */
  isFromFooter: boolean;
  /** The value of each `Release-As` footer. */
  releaseAs: string[];
}

/** A line that opens with `type(scope)!:` or `type #`. */
interface Opening {
  line: FieldValue;
  type: string;
  scope?: string;
  /** The breaking-change marker: `!` or the words `BREAKING CHANGE`. */
  marker?: Span;
  token: string;
  hasColon: boolean;
  value: string;
}

const HYPHENATED = 'BREAKING-CHANGE:';

const within = ({ start }: FieldValue, from: number, to: number): Span => ({ start: start + from, end: start + to });
const isIndented = ({ text }: FieldValue): boolean => skipWhitespace(text, 0) > 0;

/**
 * Returns each scope that is never closed. release-please tries to parse every line as a footer, and drops the whole
 * commit at such a scope.
 */
export function unclosedScopes(lines: readonly FieldValue[]): Span[] {
  return lines.flatMap((line, index) => {
    const open = skipAnyWord(line.text, 0);
    if (open === 0 || line.text[open] !== '(' || (index > 0 && skipBreakingToken(line.text, 0) > 0)) return [];
    return line.text[skipScopeText(line.text, open + 1)] === ')' ? [] : [within(line, 0, open + 1)];
  });
}

function readOpening(line: FieldValue, isHeader: boolean): Opening | undefined {
  const { text } = line;
  let at = !isHeader && skipBreakingToken(text, 0) > 0 ? 0 : skipAnyWord(text, 0);
  const type = text.slice(0, at);
  let scope: string | undefined;
  if (type && text[at] === '(') {
    const close = skipScopeText(text, at + 1);
    if (close === at + 1) return undefined;
    scope = text.slice(at + 1, close);
    at = close + 1;
  }
  const end = text[at] === '!' ? at + 1 : skipBreakingToken(text, at);
  const hasColon = text[end] === ':';
  if ((isHeader ? !type : end === 0) || !(hasColon || text.startsWith(' #', end))) return undefined;
  const value = text.slice(skipWhitespace(text, end + (hasColon ? 1 : 2)));
  return {
    line,
    type,
    scope,
    marker: end > at ? within(line, at, end) : undefined,
    token: text.slice(0, end),
    hasColon,
    value,
  };
}

interface ReadFooter extends Opening {
  /** The footer's continuation lines, without their indentation. */
  below: FieldValue[];
}

/** Splits the lines into the final run of footers and the body above it. */
function divide(lines: readonly FieldValue[]): { body: FieldValue[]; footers: ReadFooter[] } {
  const footers: ReadFooter[] = [];
  let end = lines.length;
  for (let index = end - 1; index >= 0; index--) {
    const line = lines[index] as FieldValue;
    if (isIndented(line)) continue;
    const opening = readOpening(line, false);
    if (!opening) break;
    const below = lines.slice(index + 1, end).map(({ text, start, end }) => {
      const indent = skipWhitespace(text, 0);
      return { start: start + indent, end, text: text.slice(indent) };
    });
    footers.push({ ...opening, below });
    end = index;
  }
  return { body: lines.slice(0, end), footers: footers.reverse() };
}

/**
 * Returns the markers, such as `!` or `BREAKING CHANGE`, that make the commit breaking.
 * release-please keeps only the text of the last marker. If that text is empty, it does not count the breaking change.
 */
function markersOf(header: Opening, body: readonly FieldValue[], footers: readonly ReadFooter[]): Span[] {
  const atLineStart: Span[] = [];
  const inText: Span[] = [];
  let isFollowed = false;
  for (const line of body) {
    const words = skipBreakingToken(line.text, 0);
    const isMarker = words > 0 && line.text[words] === ':';
    const from = isMarker ? skipWhitespace(line.text, words + 1) : words;
    if (isMarker) atLineStart.push(within(line, 0, words));

    isFollowed ||= inText.length > 0 && !isBlank(line.text.slice(from));
    for (let at = line.text.indexOf(HYPHENATED, from); at !== -1; at = line.text.indexOf(HYPHENATED, at + 1)) {
      inText.push(within(line, at, at + HYPHENATED.length - 1));
      isFollowed ||= !isBlank(line.text.slice(at + HYPHENATED.length));
    }
  }
  const noted = footers.filter(({ marker }) => marker && marker.end - marker.start > 1);
  const last = noted.at(-1);
  // A marker in the body always has text: with no line below it, the marker would have been parsed as a footer.
  const hasText = last ? (last.below.at(-1)?.text ?? last.value) !== '' : atLineStart.length > 0 || header.value !== '';
  const explicit = [header, ...noted].flatMap(({ marker }) => marker ?? []).concat(atLineStart);
  return [...(hasText ? explicit : []), ...(isFollowed ? inText : [])];
}

export function readCommits(lines: readonly FieldValue[], isFromFooter = false): ReadCommit[] {
  const header = lines[0] && readOpening(lines[0], true);
  if (!header) return [];
  const { body, footers } = divide(lines.slice(1));
  const releaseAs = footers
    .filter(({ type }) => type.toLowerCase() === 'release-as')
    .map(({ value, below }) => (below.at(-1)?.text ?? value).trim());
  const again = footers.flatMap(({ type, line, token, hasColon, value, below }) => {
    const own = [hasColon ? line : { ...line, text: token + value }, ...below.filter(({ text }) => text !== '')];
    return type && unclosedScopes(own).length === 0 ? readCommits(own, true) : [];
  });
  const { type, scope, line } = header;
  return [
    { header: line.text, type, scope, markers: markersOf(header, body, footers), isFromFooter, releaseAs },
    ...again,
  ];
}
