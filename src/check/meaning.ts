// The guard on `--fix`: whatever a rule offers, no fix goes in that changes what the message means.
import { toCommit } from '../parse/commit';
import { parseMessage } from '../parse/parser';
import type { Policy } from '../rules/policy';
import { RELEASE_TOOLS } from '../rules/release/tools';
import { endOfLine } from '../text/lines';
import { applyEdits, type Fix, textOf } from '../text/span';

/** Each try reads the whole message again. */
const MOST_WRAPS_TRIED_ALONE = 10;

export function keepingMeaning(fixes: Fix[], text: string, policy: Policy): Fix[] {
  // Wraps come last, when the rest has settled what the message says.
  const others = fixes.filter(({ isWrap }) => !isWrap);
  const kept = keepingBreaking(others, text, policy);
  return kept.length > 0 || others.length === fixes.length
    ? kept
    : keepingReadings(
        fixes.filter(({ isWrap }) => isWrap),
        text,
        policy,
      );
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

/** What ccval and every release tool make of the text. */
function readingsOf(text: string, { grammar }: Policy): string {
  const parsed = parseMessage(text, grammar);
  const bumps = Object.values(RELEASE_TOOLS).flatMap((read) =>
    read(text).map(({ bump, obstacles }) => [bump, obstacles.length]),
  );
  return JSON.stringify([parsed.ok && [parsed.breaking, toCommit(parsed).footers], bumps]);
}

function keepingReadings(wraps: Fix[], text: string, policy: Policy): Fix[] {
  const before = readingsOf(text, policy);
  const isSame = (chosen: Fix[]): boolean => readingsOf(applyEdits(text, chosen), policy) === before;
  if (isSame(wraps)) return wraps;
  const kept: Fix[] = [];
  for (const wrap of wraps.slice(0, MOST_WRAPS_TRIED_ALONE)) if (isSame([...kept, wrap])) kept.push(wrap);
  return kept;
}
