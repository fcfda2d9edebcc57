import { abbreviate } from '../../../adapters/history/selection';
import { visible } from '../../../adapters/report/escape';
import { checkMessage, hasFailed, type Message } from '../../../core/check/check';
import { CcvalError, messageOf } from '../../../core/errors';
import type { Policy } from '../../../core/policy/policy';
import { firstLine } from '../../../core/text/lines';
import { clip, plural } from '../../../core/text/phrases';
import { wrapped } from '../todo';
import { reasonFor } from './differences';
import type { Lint } from './installed';
import type { Migration } from './migrate';

const MOST_SHOWN = 2;

/** Returns the messages on which commitlint and ccval disagree, grouped by the kind of difference. */
export async function findDifferences(
  messages: readonly Message[],
  policy: Policy,
  lint: Lint,
  followsWorkspaces = false,
): Promise<Map<string, Message[]>> {
  const kinds = new Map<string, Message[]>();
  for (const message of messages) {
    const theirs = await lint(message.text);
    const verdict = checkMessage(message, policy);
    const isTheirs = theirs.length > 0;
    if (hasFailed(verdict) === isTheirs) continue;
    const ours = verdict.problems.filter(({ severity }) => severity === 'error').map(({ code }) => code);
    const rules = [...new Set(isTheirs ? theirs : ours)];
    const reason = reasonFor({ text: message.text, verdict, followsWorkspaces }, isTheirs, rules);
    const kind = `only ${isTheirs ? 'commitlint' : 'ccval'} fails ${rules.join(', ')}${reason ? `: ${reason}` : ''}`;
    kinds.set(kind, [...(kinds.get(kind) ?? []), message]);
  }
  return kinds;
}

function example({ source, text }: Message): string {
  return `    ${source.kind === 'commit' ? abbreviate(source.sha) : ''} ${visible(clip(firstLine(text), 66))}`;
}

/**
 * Runs commitlint and ccval on the messages, and describes where they disagree. `computed` names the rules whose values
 * commitlint's config computes, and which were copied as they are today.
 */
export async function compareVerdicts(
  messages: readonly Message[],
  policy: Policy,
  lint: Lint,
  { computed, followsWorkspaces }: Pick<Migration, 'computed' | 'followsWorkspaces'>,
): Promise<string[]> {
  if (messages.length === 0) return [];
  let kinds: [string, Message[]][];
  try {
    kinds = [...(await findDifferences(messages, policy, lint, followsWorkspaces))].sort(
      (a, b) => b[1].length - a[1].length,
    );
  } catch (error) {
    if (error instanceof CcvalError) throw error;
    return [`commitlint failed to run, so the two were not compared: ${clip(firstLine(messageOf(error)), 200)}`];
  }
  const differing = kinds.flatMap(([, found]) => found).length;
  const agreed = `${messages.length - differing} of the last ${plural(messages.length, 'commit')}`;
  const summary =
    computed.length > 0
      ? `There is no figure for how often commitlint and ccval agree, as it would rest on today's value of ${computed.join(', ')}`
      : `commitlint and ccval agree on ${agreed}`;
  return [
    ...wrapped(`${summary}${differing > 0 ? '. They differ on:' : '.'}`),
    ...kinds.flatMap(([kind, found]) => [
      ...wrapped(`${found.length} where ${kind}`, '  '),
      ...found.slice(0, MOST_SHOWN).map(example),
    ]),
  ];
}
