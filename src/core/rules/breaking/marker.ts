import { distance } from 'fastest-levenshtein';
import type { FieldValue } from '../../fields/fields';
import { bothReadings, mayBeProse } from '../../parse/marker-prose';
import type { HeaderSyntax } from '../../parse/syntax';
import { codePointName, quote } from '../../text/phrases';
import { type Fix, guess, type Problem } from '../../text/span';
import { escapedMarker } from '../escaped-newline';

export const RIGHT = 'BREAKING CHANGE: ';

/** Returns a fix that puts "!" before the header's colon, or undefined if the header has no colon. */
export function addingBang({ colon }: HeaderSyntax): Fix | undefined {
  return colon ? guess(colon, '!:', 'added "!" to the header') : undefined;
}

export const QUOTE_THEM = 'put the words in backticks';
export const AS_FOOTER_OR_PROSE: string = bothReadings(`write "${RIGHT}…" below a blank line`, QUOTE_THEM);

/** A cheap first test, which matches every message that has a miswritten breaking-change marker. */
export const MAY_HOLD_MARKER: RegExp = /breaking|![:)]|\bb[a-z]{4,9}[ _-]{0,2}c[a-z]{3,7}\W{0,3}[:：(]/i;
const ODD_SPACES = String.raw`\u00a0\u2000-\u200b\u202f\u3000`;
/** The source of a regex for the character between `BREAKING` and `CHANGE`. */
export const JOINT: string = `[ _${ODD_SPACES}-]`;
/** The source of a regex for any spelling of the marker, such as `breaking` or `BREAKING_CHANGES`. */
export const MARKER: string = `breaking(?:${JOINT}{0,2}changes?)?`;

/**
 * Quotes the marker for a message. If the marker has an unusual space, which the user cannot see, the text names it.
 */
export function nameMarker(written: string): string {
  const odd = new RegExp(`[${ODD_SPACES}]`).exec(written)?.[0];
  return odd ? `${quote(written)}, with ${codePointName(odd)} for a space,` : quote(written);
}

const DENIAL =
  /^[\W_]{0,6}(?:(?:there (?:are|is) )?(?:none|nothing)(?: (?:expected|known|anticipated|intended|found|at all|so far))?|no|nope|n\/?a|not (?:applicable|expected|really)|unlikely|false|0|(?:there (?:are|is) )?no breaking changes?(?: \w+){0,4})(?:[*_.!]*$|[.,;] | [-–—(])|^-+$/i;
const MOST_SLIPS = 2;

/**
 * True if the value says that nothing breaks: `none`, `N/A` or `No, it is internal`, but not
 * `No longer runs on Node 18`.
 */
export function isDenial(value: string): boolean {
  const [paragraph = ''] = value.slice(0, 200).trim().split('\n\n', 1);
  return DENIAL.test(paragraph.replaceAll('\n', ' '));
}

/** True if the value might say that nothing breaks, as in `none that matter`. We suggest no footer for such a value. */
export function mayDeny(value: string): boolean {
  return /^\W{0,6}(?:none|not|nothing|zero|(?:should|probably|hopefully) (?:be )?no\w*|no(?! longer| more))\b/i.test(
    value,
  );
}

/** Returns the problem for a breaking-change marker after a literal `\n`. It has no fix if the marker may be prose. */
export function afterEscape(line: FieldValue, text: string): Problem | undefined {
  const found = escapedMarker(line);
  if (!found || !mayBeProse(text, { start: found.start + 2, end: found.end })) return found;
  return { ...found, hint: AS_FOOTER_OR_PROSE, fix: undefined };
}

/** True if the words are a typo for "breaking change", such as `BRAKING CHANGE` or `Breaking chanes`. */
export function isMistypedMarker(words: string): boolean {
  return distance(words.toLowerCase().replace(/[ _-]|s$/g, ''), 'breakingchange') <= MOST_SLIPS;
}

/** Matches a Markdown heading with a version number, which starts a changelog. */
export const VERSION_HEADING: RegExp = /^#{1,6} \W{0,3}(?:[\w@/-]{1,60}[ @])?v?\d+\.\d+\.\d+/m;
