// Implements --init --switch, and the preview of the switch that a plain --init prints.

import { Git } from '../../adapters/git/git';
import { typed } from '../../adapters/io/typed-word';
import { dependsOn } from '../../adapters/project/manifest';
import { ccvalCommand } from '../../adapters/project/own-copy';
import { switchNow } from '../../core/advice/commitlint';
import { firstInstall } from '../../core/advice/setup';
import type { Message } from '../../core/check/check';
import type { Policy } from '../../core/policy/policy';
import { plural } from '../../core/text/phrases';
import { type HookLocation, readBlock, withRepositoryLock } from '../hook/location';
import { describeProblem, hookStatus } from '../hook/status';
import { leftoversIn } from './leftovers';
import { listChanges, listUnchanged } from './listing';
import { type FilePlan, isChange, planSwitch } from './plan';
import type { Project } from './project';
import { findHookCall, proveHook } from './proof';
import { adviseOnRemoval } from './removal';
import { obstacleToWriting, writeChanges } from './write';

export interface Outcome {
  lines: string[];
  hasFailed: boolean;
}

const findingsOf = (plans: readonly FilePlan[]): FilePlan['findings'] => plans.flatMap(({ findings }) => findings);
const LATER = 'Once nothing calls commitlint,';

function howToSwitch({ hasCcval, source }: Project, given: string | undefined): string[] {
  const first = hasCcval ? '' : 'add ccval to devDependencies, install it, commit that, and ';
  const command = switchNow(ccvalCommand(process.cwd()), source && given);
  return [`To make those changes, ${first}run:`, `  ${typed(command)}`];
}

/** Describes the switch without changing anything. `given` is the commitlint config, if the user named it. */
export function previewSwitch(project: Project, given?: string): { lines: string[]; hasHook: boolean } {
  const plans = planSwitch(project);
  const changes = listChanges('These call commitlint, and are to change:', plans);
  const lines = [
    ...changes,
    ...(changes.length > 0 ? howToSwitch(project, given) : []),
    ...listUnchanged(plans),
    ...adviseOnRemoval(project, LATER),
  ];
  return { lines, hasHook: findingsOf(plans).some(({ isHook }) => isHook) };
}

/** Reports whether git runs ccval on each commit, using the same test as --hook-status. */
function reportOnHook(location: HookLocation, hadHook: boolean): { lines: string[]; runs: boolean } {
  const status = hookStatus(location);
  if (status.runs) return { lines: [`Git runs ccval on each commit, ${status.how}.`], runs: true };
  const [problem = '', ...trial] = describeProblem(status, location);
  const install = [
    'No commit-msg hook is seen to call ccval. To check each new commit:',
    `  ${typed(firstInstall(ccvalCommand(process.cwd())))}`,
  ];
  return { lines: hadHook ? [`${status.isUnknown ? 'ccval' : 'But'} ${problem}.`, ...trial] : install, runs: false };
}

const conclusion = (left: number): string =>
  left === 0
    ? 'The switch is complete.'
    : `The switch is not complete: ${plural(left, 'thing')} left to do by hand, listed above.`;

interface Trial {
  location: HookLocation;
  policy: Policy;
  recent: readonly Message[];
  given?: string;
  /** The number of settings that could not be translated, and are left to the user. */
  untranslated: number;
  /** Called with each file just before the file may be changed. */
  beforeWriting(file: FilePlan): void;
}

export function makeSwitch(project: Project, trial: Trial): Outcome {
  const { location, policy, recent, given } = trial;
  if (!project.hasCcval && findingsOf(planSwitch(project)).some(isChange)) {
    const refusal = 'The switch is not complete: no call was changed, as the project has no ccval installed.';
    return { lines: [...previewSwitch(project, given).lines, refusal], hasFailed: true };
  }
  const git = new Git({ directory: location.root });
  const { plans, copies } = withRepositoryLock(location, () => {
    const planned = planSwitch(project, (file) => obstacleToWriting(file, git, location));
    planned.forEach(trial.beforeWriting);
    return { plans: planned, copies: writeChanges(planned, git, location) };
  });
  const changes = listChanges('Changed, and not committed:', plans);
  const unchanged = findingsOf(plans).filter(({ whyUnchanged }) => whyUnchanged).length;
  const call = findHookCall(project, location);
  const { lines: proof = [], hasFailed = false } = call ? proveHook(call, location, policy, recent) : {};
  const hadHook = (call ?? readBlock(location.file)) !== undefined || findingsOf(plans).some(({ isHook }) => isHook);
  const hook = hasFailed ? { lines: [], runs: false } : reportOnHook(location, hadHook);
  const removal = adviseOnRemoval(project, LATER);
  const leftovers = leftoversIn(project, plans, removal);
  const isUnlisted = !dependsOn(project.home, 'ccval');
  const steps = [isUnlisted, !hasFailed && removal.length > 0, !hook.runs].filter(Boolean).length;
  const lines = [
    ...(changes.length > 0 ? changes : ['No call of commitlint was changed.']),
    ...copies,
    ...listUnchanged(plans),
    ...(leftovers.length > 0
      ? ['These files may still need commitlint. Check each of them:', ...leftovers.flat()]
      : []),
    ...(isUnlisted
      ? ['package.json does not list ccval: add it to devDependencies, or CI and other clones will lack it.']
      : []),
    ...(hasFailed ? [] : removal),
    ...proof,
    ...hook.lines,
    conclusion(trial.untranslated + unchanged + leftovers.length + steps),
  ];
  return { lines, hasFailed };
}
