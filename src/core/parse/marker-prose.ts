// The words "BREAKING CHANGE" may mark a breaking commit, or may just occur in a sentence. When both are possible,
// ccval explains both and suggests no fix.
import type { Span } from '../text/span';

/** Matches text after "BREAKING CHANGE" that shows those words to be the subject or the object of a sentence. */
const GOES_ON = new RegExp(
  [
    String.raw`^[\s:：!*_\])]*(?:["'\`”’,.;)]\s|["'\`”’.)]$|(?:footer|trailer|token|note|marker|section|heading|keyword|line`,
    '|tag|label|prefix|paragraph|detection|parsing|handling|is|are|was|were|has|have|does|must|should|can|may|will',
    String.raw`|and|or|as|to|followed|mark|mean|count|trigger)s?\b)`,
  ].join(''),
  'i',
);
/** Matches a final word or mark that cannot end a sentence or a header, such as "the" or a comma. */
const LEADS_ON =
  /(?:\b(?:an?|the|for|of|to|with|without|in|on|at|as|by|and|or|no|not|like|about|before|after|e\.g\.|i\.e\.|vs\.)|[,("'`“‘])\s*$/i;
const FOOTER_LINE = /^[\w-]+(?:: | #)/;
const NEAR = 200;

export function bothReadings(ifBreaking: string, ifProse: string): string {
  return `if it is a breaking change, ${ifBreaking}; if not, ${ifProse}`;
}

export function sentenceGoesOn(after: string): boolean {
  return GOES_ON.test(after.slice(0, NEAR));
}

export function sentenceLeadsOn(before: string): boolean {
  return LEADS_ON.test(before.slice(-NEAR));
}

/** Whether the words at `start` may belong to a sentence that began before them. A literal `\n` counts as a break. */
export function mayContinueSentence(text: string, start: number): boolean {
  const from = Math.max(0, start - NEAR);
  const lines = text.slice(from, start).split(/\n|(?:\\r)?\\n/);
  const [above = '', lead = ''] = [lines.at(-2), lines.at(-1)];
  if (/^ ?[*-] $/.test(lead)) return false;
  const isLineStart = !/\w/.test(lead);
  const before = isLineStart ? above : lead;
  if (sentenceLeadsOn(`${before}${isLineStart ? lead : ''}`)) return true;
  const isHeader = isLineStart && from === 0 && lines.length === 2;
  return !(isHeader || (isLineStart && FOOTER_LINE.test(above)) || /(?:^|[.!?。])\s*$/.test(before));
}

export function mayBeProse(text: string, { start, end }: Span): boolean {
  return mayContinueSentence(text, start) || sentenceGoesOn(text.slice(end, end + NEAR));
}

/**
 * True if the text has a "BREAKING CHANGE" that may be prose, and that an added line break could turn into a footer.
 */
export function hasMarkerInProse(text: string): boolean {
  for (const { 0: marker, index } of text.matchAll(/BREAKING[ -]CHANGES?(?=:| #)/g)) {
    if (mayBeProse(text, { start: index, end: index + marker.length })) return true;
  }
  return false;
}
