// Update bots paste another project's release notes into a pull request's description. A squash merge copies the notes
// into the commit, where a release tool reads their "BREAKING CHANGE" as this project's.

import type { Facts } from '../../fields/facts';
import type { Syntax } from '../../parse/syntax';
import type { Reading } from '../../release-models/reading';
import type { Problem } from '../../text/span';
import { RIGHT, VERSION_HEADING } from '../breaking/marker';

const BOT = /\[bot\]|^Renovate Bot\b/;
const QUOTE_TAG = /<(\/?)(?:details|blockquote)\b[^<>]*>/g;

/**
 * Returns a function that tells whether an offset is inside `<details>` or `<blockquote>`, or below a version heading.
 * Pass offsets in rising order.
 */
function quoteFinder(text: string): (offset: number) => boolean {
  const changelog = text.search(VERSION_HEADING);
  const tags = [...text.matchAll(QUOTE_TAG)].reverse();
  let depth = 0;
  return (offset) => {
    while ((tags.at(-1)?.index ?? offset) < offset) depth = Math.max(0, depth + (tags.pop()?.[1] ? -1 : 1));
    return depth > 0 || (changelog !== -1 && changelog < offset);
  };
}

/**
 * Returns a problem if the tool will release a major version only because of footers that may be quoted from elsewhere.
 */
export function quotedBreakingChange(syntax: Syntax, readings: Reading[], { author = '' }: Facts): Problem | undefined {
  const majors = readings.filter(({ bump }) => bump === 'major');
  const markers = syntax.footers.flatMap(({ breaking }) => breaking ?? []);
  const [reading, first] = [majors[0], markers[0]];
  if (syntax.header.breaking || !reading || !first) return undefined;
  const isQuoted = quoteFinder(syntax.text);
  if (!BOT.test(author) && !markers.every(({ start }) => isQuoted(start))) return undefined;
  const outcome = `${reading.reader} ${majors.length < readings.length ? 'may' : 'will'} release a major version`;
  return {
    ...first,
    message: `${outcome} for a "${RIGHT.trim()}" that may be quoted from another project`,
    hint: 'if nothing breaks here, take it out of the description; if something does, put "!" in the title',
  };
}
