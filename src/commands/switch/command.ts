import { dirname, resolve } from 'node:path';
import { findApplicableConfig } from '../../adapters/config/applicable';
import type { Options } from '../../adapters/flags/options';
import { readIfPresent, shownPath } from '../../adapters/io/files';
import { findCommitlintConfig } from '../../adapters/project/commitlint-config';
import type { ProjectFile } from '../../adapters/project/files';
import { CcvalError, messageOf } from '../../core/errors';
import { locateHook } from '../hook/location';
import { adviceIfIgnored, configOf, policyAt } from '../new-config/config-file';
import { nameOtherCheckers } from '../new-config/other-checkers';
import { outlook, RECENT } from '../new-config/outlook';
import { recentMessages, repositoryWithCommits } from '../new-config/past';
import type { Context } from '../shared/context';
import { EXIT } from '../shared/exit';
import { adoptCommitlint } from './commitlint/adopt';
import { lostRulesIn } from './commitlint/config-text';
import { describeDrift } from './commitlint/drift';
import { openProject } from './project';
import { makeSwitch, type Outcome } from './switch';

export async function run(options: Options, { cwd, terminal }: Context): Promise<number> {
  const { lines, hasFailed } = await initAndSwitch(cwd, options.config);
  terminal.say(lines);
  return hasFailed ? EXIT.config : EXIT.passed;
}

/** Translates commitlint's config, unless ccval has a config already, and replaces the calls of commitlint. */
async function initAndSwitch(cwd: string, given?: string): Promise<Outcome> {
  const existing = findApplicableConfig({ cwd });
  if (existing?.commit) {
    throw new CcvalError(
      'config',
      `${existing.shown} exists already, but is not checked out`,
      'switch in a full checkout',
    );
  }
  const before: ProjectFile[] = [];
  try {
    return await translateAndSwitch(cwd, given, existing?.path, (file) => before.push(file));
  } catch (error) {
    const edited = before.filter(({ path, text }) => readIfPresent(path)?.toString() !== text).map(({ path }) => path);
    const changed = [(!existing && findApplicableConfig({ cwd })?.path) || [], edited]
      .flat()
      .map((path) => shownPath(path));
    if (changed.length === 0) throw error;
    const { kind, message, hint } = error instanceof CcvalError ? error : new CcvalError('io', messageOf(error));
    const state = `The switch is not complete. It stopped after it had written ${changed.join(', ')}`;
    throw new CcvalError(kind, `${message}. ${state}`, hint);
  }
}

async function translateAndSwitch(
  cwd: string,
  given: string | undefined,
  existing: string | undefined,
  beforeWriting: (file: ProjectFile) => void,
): Promise<Outcome> {
  const location = locateHook(cwd, 'commit-msg');
  const source = given ? resolve(cwd, given) : findCommitlintConfig(cwd);
  const recent = await recentMessages(repositoryWithCommits(), RECENT);
  const lines = existing ? [`${shownPath(existing)} exists already, and was left as it is`] : [];
  if (!existing) {
    const hint = 'run this in the folder that has it, name it with --config, or leave out --switch';
    if (!source) throw new CcvalError('config', 'there is no commitlint config to switch from', hint);
    const adopted = await adoptCommitlint(source, given ? cwd : dirname(source), recent);
    const history = adopted.isCompared ? [] : outlook(adopted.policy, recent, adopted.isPartial, cwd).slice(0, 1);
    lines.push(...adopted.lines, ...history);
  }
  const config = configOf(cwd);
  const drift = existing && source ? await describeDrift(source, existing) : {};
  const untranslated = [...lostRulesIn(config), ...(drift.todos ?? [])];
  lines.push(...(drift.notes ?? []));
  // With no commitlint config, the user may expect a switch from another checker.
  const others = source ? [] : nameOtherCheckers(cwd);
  if (others.length > 0)
    lines.push('This command switches only from commitlint, and leaves other checkers as they are.', ...others);
  const [what, ...command] = adviceIfIgnored(config);
  const todos = [...untranslated, ...(what ? [{ what, lines: command.map((line) => line.trim()) }] : [])];
  const outcome = makeSwitch(
    { ...openProject(config, source), isUntranslated: untranslated.length > 0 },
    { location, policy: await policyAt(config), recent, given, todos, beforeWriting },
  );
  return { ...outcome, lines: [...lines, ...outcome.lines] };
}
