import { checkMessage, hasFailed, type Message } from '../../check/check';
import { messageOf } from '../../errors';
import { abbreviate } from '../../history/selection';
import type { Policy } from '../../policy/policy';
import { visible } from '../../report/escape';
import { firstLine } from '../../text/lines';
import { clip, plural } from '../../text/phrases';
import type { Lint } from './installed';

const MOST_SHOWN = 10;

/** Runs both tools on the messages, and says where they differ. */
export async function compareVerdicts(messages: readonly Message[], policy: Policy, lint: Lint): Promise<string[]> {
  if (messages.length === 0) return [];
  const differences: string[][] = [];
  for (const message of messages) {
    let theirs: string[];
    try {
      theirs = await lint(message.text);
    } catch (error) {
      return [`commitlint failed to run, so the two were not compared: ${clip(firstLine(messageOf(error)), 200)}`];
    }
    const verdict = checkMessage(message, policy);
    if (hasFailed(verdict) === theirs.length > 0) continue;
    const ours = verdict.problems.filter(({ severity }) => severity === 'error').map(({ code }) => code);
    const [tool, rules] = theirs.length > 0 ? ['commitlint', theirs] : ['ccval', ours];
    const name = message.source.kind === 'commit' ? abbreviate(message.source.sha) : '';
    differences.push([
      `  ${name} ${visible(clip(firstLine(message.text), 66))}`,
      `    only ${tool} fails it: ${[...new Set(rules)].join(', ')}`,
    ]);
  }
  const hidden = differences.length - MOST_SHOWN;
  const agreed = `${messages.length - differences.length} of the last ${plural(messages.length, 'commit')}`;
  return [
    `commitlint and ccval agree on ${agreed}${differences.length > 0 ? '. They differ on:' : '.'}`,
    ...differences.slice(0, MOST_SHOWN).flat(),
    ...(hidden > 0 ? [`  and ${hidden} more`] : []),
  ];
}
