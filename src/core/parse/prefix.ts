// The prefixes that a team may allow before the type, as in `✨ feat: x` and `PROJ-12 fix: x`.
import { unicodePattern } from '../text/patterns';
import type { Span } from '../text/span';

export interface PrefixRule {
  /** Whether the whole of this text is a prefix. */
  holds(text: string): boolean;
  /** A description of the prefix for messages, such as `an emoji`. */
  described: string;
  /** The prefix patterns from the team's config. */
  patterns?: readonly string[];
}

const PICTURE = String.raw`\p{Extended_Pictographic}[\p{EMod}\ufe0e\ufe0f\u{e0020}-\u{e007f}]*`;
/** The source of a regex for one emoji: a `:code:`, a flag, a keycap, or pictographs that are joined into one. */
export const EMOJI: string = String.raw`:[a-z\d_+-]+:|\p{RI}{2}|[#*\d]\ufe0f?\u20e3|${PICTURE}(?:\u200d${PICTURE})*`;

const oneEmoji = unicodePattern(`^(?:${EMOJI})$`);
const ONE_TICKET = /^(?:[A-Z][A-Z\d_]*-\d+|\[[A-Z][A-Z\d_]*-\d+\])$/;

export const NAMED_PREFIXES: Record<'emoji' | 'ticket', PrefixRule> = {
  emoji: { holds: (text) => !/^[a-z]/i.test(text) && oneEmoji().test(text), described: 'an emoji' },
  ticket: { holds: (text) => ONE_TICKET.test(text), described: 'a ticket such as PROJ-12' },
};

/** This limit keeps the search for a prefix linear, however many spaces a header has. */
const LONGEST_PREFIX = 200;

/** Returns every valid prefix at the start of the line that is followed by a space, shortest first. */
export function prefixesOf(text: string, line: Span, rule: PrefixRule | undefined): Span[] {
  if (!rule) return [];
  const { start } = line;
  const head = text.slice(start, Math.min(line.end, start + LONGEST_PREFIX + 1));
  const found: Span[] = [];
  for (let space = head.indexOf(' ', 1); space !== -1; space = head.indexOf(' ', space + 1)) {
    if (rule.holds(head.slice(0, space))) found.push({ start, end: start + space });
  }
  return found;
}

/** Returns the prefix of a header that does not parse, with the space after it, or '' if there is none. */
export function leadingPrefix(header: string, rule: PrefixRule | undefined): string {
  const prefix = prefixesOf(header, { start: 0, end: header.length }, rule).at(-1);
  return prefix ? header.slice(0, prefix.end + 1) : '';
}
