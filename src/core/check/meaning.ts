// The guard on `--fix` and on suggestions: whatever a rule offers, no fix goes in that changes what others read.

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

/** Each try reads the whole message again. */
const MOST_TRIES = 40;

/** Those of the fixes that can go in now. A suggestion may also add the blank line that keeps git's trailers. */
export function keepingMeaning(fixes: Fix[], text: string, policy: Policy, purpose: 'fix' | 'suggestion'): Fix[] {
  const keeping = (offered: Fix[], guard: typeof wrapGuard): Fix[] => {
    if (offered.length === 0) return [];
    const isSame = guard(text, policy);
    const holds = (chosen: Fix[]): boolean => isSame(applyEdits(text, chosen));
    if (holds(offered)) return offered;
    const parted = purpose === 'suggestion' ? partingTrailers(text) : undefined;
    const isAbove = parted && offered.every(({ end }) => end < parted.start);
    if (isAbove && guard(applyEdits(text, [parted]), policy)(applyEdits(text, [...offered, parted]))) {
      return [...offered, parted];
    }
    return thoseThatHold(offered, holds);
  };
  // Wraps come last, when the rest has settled what the message says.
  const [wraps, others] = [fixes.filter(({ isWrap }) => isWrap), fixes.filter(({ isWrap }) => !isWrap)];
  const kept = keeping(others, repairGuard);
  const settled = purpose === 'fix' ? keepingBreaking(kept, text, policy) : kept;
  return settled.length > 0 ? settled : keeping(wraps, wrapGuard);
}

/** Whether a suggestion turns words that may be prose into a breaking footer, by whichever rule's fix. */
export function breaksByProse(text: string, suggested: string, policy: Policy): boolean {
  if (!hasMarkerInProse(text) || !hasBreakingFooter(suggested, policy) || hasBreakingFooter(text, policy)) return false;
  const parsed = parseMessage(text, policy.grammar);
  return !(parsed.ok && parsed.breaking);
}

/** Halves the fixes until it finds those at fault. */
function thoseThatHold(fixes: Fix[], holds: (chosen: Fix[]) => boolean): Fix[] {
  let kept: Fix[] = [];
  const waiting = [fixes];
  for (let tries = 0, part = waiting.shift(); part && tries < MOST_TRIES; tries++, part = waiting.shift()) {
    if (holds([...kept, ...part])) kept = [...kept, ...part];
    else if (part.length > 1) waiting.unshift(part.slice(0, part.length >> 1), part.slice(part.length >> 1));
  }
  return kept;
}

/** A blank line above the closing trailers, if that leaves git with the same ones. */
function partingTrailers(text: string): Fix | undefined {
  const block = trailerBlock(text);
  if (!block) return undefined;
  const opensWithMarker = block.closingRun === block.start && /^b/i.test(block.trailers[0] ?? '');
  const start = opensWithMarker ? endOfLine(text, block.start) + 1 : block.closingRun;
  if (start === block.start || start >= text.length) return undefined;
  const fix = guess({ start, end: start }, '\n', 'added a blank line above the trailers');
  return countTrailers(applyEdits(text, [fix])) === countTrailers(text) ? fix : undefined;
}

/** Git takes `BREAKING-CHANGE` for one, and not `BREAKING CHANGE`, which is the same footer. */
function countTrailers(text: string): number {
  return gitTrailers(text.trimStart()).logged.filter((trailer) => !/^breaking\b/i.test(trailer)).length;
}

/** A repair may fix a trailer, or bring one to light, but never hides one. */
function repairGuard(text: string): (after: string) => boolean {
  const [directives, trailers] = [directivesOf(text), countTrailers(text)];
  return (after) => directivesOf(after) === directives && countTrailers(after) >= trailers;
}

function wrapGuard(text: string, policy: Policy): (after: string) => boolean {
  const before = readingsOf(text, policy);
  return (after) => readingsOf(after, policy) === before;
}

/** What ccval, git, CI and every release tool make of the text. */
function readingsOf(text: string, { grammar, releaseTool = () => [] }: Policy): string {
  const parsed = parseMessage(text, grammar);
  const footers = parsed.ok && toCommit(parsed).footers.map(({ token, value }) => [token, value.replace(/\s+/g, ' ')]);
  const bumps = [...Object.values<ReleaseTool>(RELEASE_TOOLS), releaseTool].flatMap((read) =>
    read(text).map(({ bump, obstacles }) => [bump, obstacles.length]),
  );
  return JSON.stringify([parsed.ok && parsed.breaking, footers, bumps, gitTrailers(text), unitsOf(text)]);
}

/** Whether the lines below the header make a breaking change, whatever is wrong with the header or the layout. */
function hasBreakingFooter(text: string, { grammar }: Policy): boolean {
  const below = text.slice(endOfLine(text, text.length - text.trimStart().length));
  // Under these grammars a line right below the header is no footer, but an error.
  const asRead = grammar.exactLayout && !below.startsWith('\n\n') ? `\n\nbody${below}` : below;
  const parsed = parseMessage(`fix: x${asRead}`, { ...grammar, exactLayout: false, rejectedControls: 'none' });
  return parsed.ok && parsed.breaking;
}

/** Moving a line can turn a marker into a footer, or back. Which of them it should be is the author's to say. */
function keepingBreaking(fixes: Fix[], text: string, policy: Policy): Fix[] {
  if (!/BREAKING|!/.test(text)) return fixes;
  const wasBreaking = hasBreakingFooter(text, policy);
  const isSame = (chosen: Fix[]): boolean => hasBreakingFooter(applyEdits(text, chosen), policy) === wasBreaking;
  if (isSame(fixes)) return fixes;
  const withinLines = fixes.filter((fix) => !`${fix.text}${textOf(text, fix)}`.includes('\n'));
  return isSame(withinLines) ? withinLines : [];
}
