import { typed } from '../../adapters/io/typed-word';
import { ccvalCommand } from '../../adapters/project/own-copy';
import { advised, type Command } from '../../core/advice/command';
import type { Message } from '../../core/check/check';
import type { Policy } from '../../core/policy/policy';
import { describeOutlook, tallyOf } from './past';

/** The number of past commits that a new config is tried on. */
export const RECENT = 200;

export const step = (command: Command, purpose: string): string[] => [`To ${purpose}:`, `  ${typed(command)}`];

/** Says how the recent commits fare under a new config. */
export function outlook(policy: Policy, recent: Message[], isPartial: boolean, cwd: string): string[] {
  const tally = tallyOf(recent, policy);
  const summary = advised('checkRecent', [...ccvalCommand(cwd), '--statistics', '--', `-${recent.length}`]);
  return [describeOutlook(tally, isPartial), ...(tally.failed > 0 ? step(summary, 'count the failures by rule') : [])];
}
