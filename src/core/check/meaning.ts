// Filters the fixes for `--fix` and for suggestions. A fix is dropped if it changes what git, CI or a release tool
// reads in the message.

import { directivesOf, unitsOf } from '../fields/directives';
import { gitTrailers, trailerBlock } from '../fields/git-trailers';
import { toCommit } from '../parse/commit';
import { hasMarkerInProse } from '../parse/marker-prose';
import { parseMessage } from '../parse/parser';
import type { Policy } from '../policy/policy';
import type { ReleaseTool } from '../release-models/reading';
import { RELEASE_TOOLS } from '../release-models/tools';
import { endOfLine } from '../text/lines';
import { applyEdits, type Fix, guess, textOf } from '../text/span';

/** Limits the search for fixes that keep the meaning, because each try parses the whole message again. */
const MOST_TRIES = 40;

/** Returns a test that the text still means the same after these fixes. */
type Guard = (text: string, policy: Policy) => (after: string, fixes: readonly Fix[]) => boolean;

/**
 * Returns the fixes that keep the message's meaning.
 * For a suggestion, it may add a blank line so that git still finds the trailers.
 */
export function keepingMeaning(fixes: Fix[], text: string, policy: Policy, purpose: 'fix' | 'suggestion'): Fix[] {
  const keeping = (offered: Fix[], guard: Guard): Fix[] => {
    if (offered.length === 0) return [];
    const isSame = guard(text, policy);
    const holds = (chosen: Fix[]): boolean => isSame(applyEdits(text, chosen), chosen);
    if (holds(offered)) return offered;
    const parted = purpose === 'suggestion' ? partingTrailers(text) : undefined;
    const isAbove = parted && offered.every(({ end }) => end < parted.start);
    if (isAbove && guard(applyEdits(text, [parted]), policy)(applyEdits(text, [...offered, parted]), offered)) {
      return [...offered, parted];
    }
    return thoseThatHold(offered, holds);
  };
  // Line wraps are applied only when no other fix is left, because other fixes may change the text to wrap.
  const [wraps, others] = [fixes.filter(({ isWrap }) => isWrap), fixes.filter(({ isWrap }) => !isWrap)];
  const kept = keeping(others, repairGuard);
  const settled = purpose === 'fix' ? keepingBreaking(kept, text, policy) : kept;
  return settled.length > 0 ? settled : keeping(wraps, wrapGuard);
}

/** True if the suggested text turns words that may be ordinary prose into a breaking-change footer. */
export function breaksByProse(text: string, suggested: string, policy: Policy): boolean {
  if (!hasMarkerInProse(text) || !hasBreakingFooter(suggested, policy) || hasBreakingFooter(text, policy)) return false;
  const parsed = parseMessage(text, policy.grammar);
  return !(parsed.ok && parsed.breaking);
}

/** Returns the fixes that pass `holds`. It bisects the list to find and drop the fixes that fail. */
function thoseThatHold(fixes: Fix[], holds: (chosen: Fix[]) => boolean): Fix[] {
  let kept: Fix[] = [];
  const waiting = [fixes];
  for (let tries = 0, part = waiting.shift(); part && tries < MOST_TRIES; tries++, part = waiting.shift()) {
    if (holds([...kept, ...part])) kept = [...kept, ...part];
    else if (part.length > 1) waiting.unshift(part.slice(0, part.length >> 1), part.slice(part.length >> 1));
  }
  return kept;
}

/** Returns a fix that adds a blank line above the final trailers, unless that changes how many trailers git finds. */
function partingTrailers(text: string): Fix | undefined {
  const block = trailerBlock(text);
  if (!block) return undefined;
  const opensWithMarker = block.closingRun === block.start && /^b/i.test(block.trailers[0] ?? '');
  const start = opensWithMarker ? endOfLine(text, block.start) + 1 : block.closingRun;
  if (start === block.start || start >= text.length) return undefined;
  const fix = guess({ start, end: start }, '\n', 'added a blank line above the trailers');
  return countTrailers(applyEdits(text, [fix])) === countTrailers(text) ? fix : undefined;
}

/**
 * Counts the trailers that git finds, leaving out breaking footers. Git takes `BREAKING-CHANGE` for a trailer but not
 * `BREAKING CHANGE`, and a change from one to the other must not change the count.
 */
function countTrailers(text: string): number {
  return gitTrailers(text.trimStart()).logged.filter((trailer) => !/^breaking\b/i.test(trailer)).length;
}

/** Returns a test that a fixed text keeps the same directives, such as `[skip ci]`, and loses no trailer by accident. */
function repairGuard(text: string): ReturnType<Guard> {
  const [directives, trailers] = [directivesOf(text), countTrailers(text)];
  return (after, fixes) =>
    directivesOf(after) === directives &&
    countTrailers(after) >= trailers - fixes.filter((fix) => fix.removesFooter).length;
}

function wrapGuard(text: string, policy: Policy): (after: string) => boolean {
  const before = readingsOf(text, policy);
  return (after) => readingsOf(after, policy) === before;
}

/** Returns a string that sums up how ccval, git, CI and each release tool read the text, for comparing two texts. */
function readingsOf(text: string, { grammar, releaseTool = () => [] }: Policy): string {
  const parsed = parseMessage(text, grammar);
  const footers = parsed.ok && toCommit(parsed).footers.map(({ token, value }) => [token, value.replace(/\s+/g, ' ')]);
  const bumps = [...Object.values<ReleaseTool>(RELEASE_TOOLS), releaseTool].flatMap((read) =>
    read(text).map(({ bump, obstacles }) => [bump, obstacles.length]),
  );
  return JSON.stringify([parsed.ok && parsed.breaking, footers, bumps, gitTrailers(text), unitsOf(text)]);
}

/** True if the lines below the header mark a breaking change. Errors in the header or the layout are ignored. */
function hasBreakingFooter(text: string, { grammar }: Policy): boolean {
  const below = text.slice(endOfLine(text, text.length - text.trimStart().length));
  // With `exactLayout`, a line right below the header is an error and not a footer, so put a dummy
  // body above that line.
  const asRead = grammar.exactLayout && !below.startsWith('\n\n') ? `\n\nbody${below}` : below;
  const parsed = parseMessage(`fix: x${asRead}`, { ...grammar, exactLayout: false, rejectedControls: 'none' });
  return parsed.ok && parsed.breaking;
}

/**
 * Drops the fixes that would create or remove a breaking footer, as moving a line can. Only the author may decide that.
 */
function keepingBreaking(fixes: Fix[], text: string, policy: Policy): Fix[] {
  if (!/BREAKING|!/.test(text)) return fixes;
  const wasBreaking = hasBreakingFooter(text, policy);
  const isSame = (chosen: Fix[]): boolean => hasBreakingFooter(applyEdits(text, chosen), policy) === wasBreaking;
  if (isSame(fixes)) return fixes;
  const withinLines = fixes.filter((fix) => !`${fix.text}${textOf(text, fix)}`.includes('\n'));
  return isSame(withinLines) ? withinLines : [];
}
