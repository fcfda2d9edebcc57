import { checkMessage, type Message } from '../../../core/check/check';
import { type Commit, toCommit } from '../../../core/parse/commit';
import type { Config } from '../../../core/policy/config';
import { resolveConfig } from '../../../core/policy/merge';
import { compilePolicy } from '../../../core/policy/policy';
import { matchesAny } from '../../../core/text/regex';
import type { Lesson } from './lesson';
import { learnRules } from './rules';
import { learnToolHeaders } from './tool-headers';
import { learnTypes } from './types';

export interface HouseStyle {
  /** How the team's style differs from the preset. */
  lessons: Lesson[];
  /** The commits that parse and are not skipped. */
  commits: Commit[];
}

/**
 * Learns how recent commits differ from the config `start`. Commits that `start` skips, such as merges, are ignored.
 */
export function learnHouseStyle(recent: readonly Message[], start: Config): HouseStyle {
  const config = resolveConfig([start]);
  const policy = compilePolicy(config);
  const isBot = matchesAny(config.overrides?.flatMap(({ when }) => when.author ?? []));
  const observed = recent
    .map((message) => ({ message, verdict: checkMessage(message, policy), isBot: isBot(message.author ?? '') }))
    .filter(({ verdict }) => verdict.status !== 'skipped');
  const parsed = observed.filter(({ verdict }) => verdict.syntax);
  return {
    lessons: [...learnTypes(parsed), ...learnRules(parsed), ...learnToolHeaders(observed)],
    commits: parsed.flatMap(({ verdict: { syntax } }) => (syntax ? toCommit(syntax) : [])),
  };
}
