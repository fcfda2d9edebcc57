// Implements `ccval switch`, and the preview of the switch that `ccval init` prints.

import { Git } from '../../adapters/git/git';
import { typed } from '../../adapters/io/typed-word';
import { dependsOn } from '../../adapters/project/manifest';
import { ccvalCommand } from '../../adapters/project/own-copy';
import { switchNow } from '../../core/advice/commitlint';
import { firstInstall } from '../../core/advice/setup';
import type { Message } from '../../core/check/check';
import type { Policy } from '../../core/policy/policy';
import { list, plural } from '../../core/text/phrases';
import { type HookLocation, readBlock, readScript, withRepositoryLock } from '../hook/location';
import { findManager } from '../hook/managers/find';
import { describeProblem, hookStatus } from '../hook/status';
import { leftoversIn } from './leftovers';
import { listChanges, unchangedCalls } from './listing';
import { type FilePlan, isChange, planSwitch } from './plan';
import type { Project } from './project';
import { findHookCall, proveHook } from './proof';
import { adviseOnRemoval } from './removal';
import { conclusion, type Todo, wrapped } from './todo';
import { obstacleToWriting, writeChanges } from './write';

export interface Outcome {
  lines: string[];
  hasFailed: boolean;
}

const FETCHES_EACH_TIME =
  'That call fetches ccval, so a commit needs the network. It is faster to put ccval on PATH and call it by name.';

const findingsOf = (plans: readonly FilePlan[]): FilePlan['findings'] => plans.flatMap(({ findings }) => findings);
const lacksCcval = ({ isPackage, hasCcval }: Project): boolean => isPackage && !hasCcval;

export interface Preview {
  lines: string[];
  /** True if anything calls commitlint, so that the switch is the next step. */
  hasCalls: boolean;
  hasHook: boolean;
}

/** Describes the switch without changing anything. `given` is the commitlint config, if the user named it. */
export function previewSwitch(project: Project, given?: string): Preview {
  const plans = planSwitch(project);
  const findings = findingsOf(plans);
  if (findings.length === 0) {
    const { command, notes } = adviseOnRemoval(project);
    const removal = command
      ? ["ccval found no call of commitlint. To remove commitlint's packages:", `  ${command}`, ...notes]
      : [];
    return { lines: removal, hasCalls: false, hasHook: false };
  }
  const byHand = unchangedCalls(plans).length;
  const first = lacksCcval(project) ? 'add ccval to devDependencies, install it, commit that, and ' : '';
  const lines = [
    ...listChanges('The switch will write these lines:', plans),
    ...(byHand > 0 ? [`The switch will show you how to change ${plural(byHand, 'place')} by hand.`] : []),
    `To switch from commitlint, ${first}run:`,
    `  ${typed(switchNow(ccvalCommand(process.cwd()), project.source && given))}`,
  ];
  return { lines, hasCalls: true, hasHook: findings.some(({ isHook }) => isHook) };
}

/**
 * Reports whether git runs ccval on each commit, as `ccval hook status` would. Only an existing, broken hook becomes a
 * to-do item: if the project or this clone has no hook, commitlint was not running either.
 */
function reportOnHook(
  location: HookLocation,
  hadHook: boolean,
  plans: readonly FilePlan[],
): { notes?: string[]; todo?: Todo } {
  const status = hookStatus(location);
  if (status.runs) return { notes: [`Git runs ccval on each commit, ${status.how}.`] };
  const install = typed(firstInstall(ccvalCommand(process.cwd())));
  if (!hadHook) return { notes: [`The project has no commit-msg hook for ccval. If you want one: ${install}`] };
  // Say nothing, because the to-do list already tells the user to change the hook.
  if (findingsOf(plans).some(({ isHook, whyUnchanged }) => isHook && whyUnchanged)) return {};
  // Show the reason only under a hook manager that ccval knows. Under another, such as husky 4, the reason would
  // wrongly tell the user to install ccval's own hook.
  const how = findManager(location) ? `: ${status.why}` : '';
  if (readScript(location.entry) === undefined) return { notes: [`This clone has no hook set up yet${how}.`] };
  const [problem = '', ...trial] = describeProblem(status, location);
  if (status.isUnknown) return { notes: ['ccval cannot tell by reading the hook whether git runs it.', ...trial] };
  const isOnlyUnstaged = plans.some(
    ({ path, findings }) => /pre-commit-config|prek\.toml/.test(path) && findings.some(isChange),
  );
  return isOnlyUnstaged ? { notes: wrapped(`For now, ${status.why}.`) } : { todo: { what: `At present ${problem}.` } };
}

interface Trial {
  location: HookLocation;
  policy: Policy;
  recent: readonly Message[];
  given?: string;
  /** What the user still has to do about the config. */
  todos: Todo[];
  /** Called with each file just before the file may be changed. */
  beforeWriting(file: FilePlan): void;
}

export function makeSwitch(project: Project, trial: Trial): Outcome {
  const { location, policy, recent, given } = trial;
  if (lacksCcval(project) && findingsOf(planSwitch(project)).some(isChange)) {
    const refusal = 'The switch is not complete: no call was changed, as the project has no ccval installed.';
    return { lines: [...previewSwitch(project, given).lines, refusal], hasFailed: true };
  }
  const git = new Git({ directory: location.root });
  const { plans, copies } = withRepositoryLock(location, () => {
    const planned = planSwitch(project, (file) => obstacleToWriting(file, git, location));
    planned.forEach(trial.beforeWriting);
    return { plans: planned, copies: writeChanges(planned, git, location) };
  });
  const call = findHookCall(project, location);
  const { lines: proof = [], hasFailed = false } = call ? proveHook(call, location, policy, recent) : {};
  const hadHook =
    Boolean(call ?? readBlock(location.file) ?? findManager(location)?.isConfigured) ||
    findingsOf(plans).some(({ isHook }) => isHook);
  const [failure = '', ...output] = proof;
  const hook = hasFailed
    ? { todo: { what: failure, lines: output.map((line) => line.trim()) } }
    : reportOnHook(location, hadHook, plans);
  const removal = adviseOnRemoval(project);
  const leftovers = leftoversIn(project, plans, removal);
  const isUnlisted = project.isPackage && !dependsOn(project.home, 'ccval');
  const todos = [
    ...trial.todos,
    ...unchangedCalls(plans),
    ...leftovers.todos,
    ...(isUnlisted
      ? [{ what: 'package.json does not list ccval: add it to devDependencies, or CI and other clones will lack it.' }]
      : []),
    ...(hook.todo ? [hook.todo] : []),
  ];
  const harmless =
    leftovers.harmless.length > 0 ? `These only mention commitlint, and can stay: ${list(leftovers.harmless, 5)}.` : '';
  const lines = [
    ...listChanges('Changed, and not committed:', plans),
    ...copies,
    ...(hasFailed ? [] : proof),
    ...(call?.line.includes(' --package ') ? wrapped(FETCHES_EACH_TIME) : []),
    ...(hook.notes ?? []),
    ...(harmless ? wrapped(harmless) : []),
    ...(hasFailed ? [] : removal.notes.flatMap((note) => wrapped(note))),
    ...conclusion(todos, hasFailed ? undefined : removal.command),
  ];
  return { lines, hasFailed };
}
