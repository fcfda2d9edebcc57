import { dirname, join, resolve } from 'node:path';
import { findConfig } from '../../adapters/config/discover';
import { readIfPresent, shownPath } from '../../adapters/io/files';
import { typed } from '../../adapters/io/typed-word';
import { findCommitlintConfig } from '../../adapters/project/commitlint-config';
import { keysAboveConfig } from '../../adapters/project/config-files';
import type { ProjectFile } from '../../adapters/project/files';
import { packageFoldersUp } from '../../adapters/project/manifest';
import { ccvalCommand } from '../../adapters/project/own-copy';
import { advised, type Command } from '../../core/advice/command';
import { firstInstall } from '../../core/advice/setup';
import type { Message } from '../../core/check/check';
import { CcvalError, messageOf } from '../../core/errors';
import type { Policy } from '../../core/policy/policy';
import { locateHook } from '../hook/location';
import { FILE_NAME, policyAt } from '../new-config/config-file';
import { describeOutlook, recentMessages, repositoryWithCommits, tallyOf } from '../new-config/past';
import { adoptCommitlint } from '../switch/commitlint/adopt';
import { describeDrift } from '../switch/commitlint/drift';
import { openProject } from '../switch/project';
import { makeSwitch, type Outcome, previewSwitch } from '../switch/switch';
import { fromHistory } from './from-history';

const RECENT = 200;

/** Writes a first config, and returns what to tell the user, a line at a time. `given` is a commitlint config. */
export async function initConfig(cwd: string, given?: string, installsHook = false): Promise<string[]> {
  const existing = findConfig(cwd);
  if (existing && installsHook) return [`${shownPath(existing)} exists already, and was left as it is`];
  if (existing) {
    const keys = keysAboveConfig(existing, 'ccval').join('.');
    const hint = `edit it, or remove ${keys ? `only its "${keys}" section` : 'it'} and run --init again`;
    throw new CcvalError('config', `${shownPath(existing)} exists already, and was left as it is`, hint);
  }
  const source = given ? resolve(cwd, given) : findCommitlintConfig(cwd);
  const { lines, hasHook } = source
    ? await fromCommitlint(source, given ? cwd : dirname(source), given)
    : { lines: await fromHistory(installsHook ? packageAround(cwd) : cwd), hasHook: false };
  return hasHook || installsHook ? lines : [...lines, ...hookAdvice()];
}

async function fromCommitlint(
  source: string,
  folder: string,
  given?: string,
): Promise<{ lines: string[]; hasHook: boolean }> {
  const recent = await recentMessages(repositoryWithCommits(), RECENT);
  const { lines, policy, isPartial } = await adoptCommitlint(source, folder, recent);
  const preview = previewSwitch(openProject(configOf(folder), source), given);
  return { ...preview, lines: [...lines, ...outlook(policy, recent, isPartial), ...preview.lines] };
}

/** Translates commitlint's config, unless that is done, and changes its calls. */
export async function initAndSwitch(cwd: string, given?: string): Promise<Outcome> {
  const hadConfig = findConfig(cwd) !== undefined;
  const before: ProjectFile[] = [];
  try {
    return await translateAndSwitch(cwd, given, (file) => before.push(file));
  } catch (error) {
    const edited = before.filter(({ path, text }) => readIfPresent(path)?.toString() !== text).map(({ path }) => path);
    const changed = [(!hadConfig && findConfig(cwd)) || [], edited].flat().map((path) => shownPath(path));
    if (changed.length === 0) throw error;
    const { kind, message, hint } = error instanceof CcvalError ? error : new CcvalError('io', messageOf(error));
    const state = `The switch is not complete. It stopped after it had written ${changed.join(', ')}`;
    throw new CcvalError(kind, `${message}. ${state}`, hint);
  }
}

async function translateAndSwitch(
  cwd: string,
  given: string | undefined,
  beforeWriting: (file: ProjectFile) => void,
): Promise<Outcome> {
  const location = locateHook(cwd, 'commit-msg');
  const source = given ? resolve(cwd, given) : findCommitlintConfig(cwd);
  const recent = await recentMessages(repositoryWithCommits(), RECENT);
  const existing = findConfig(cwd);
  const lines = existing ? [`${shownPath(existing)} exists already, and was left as it is`] : [];
  const { drift = [], computed = [] } = existing && source ? await describeDrift(source, existing) : {};
  lines.push(...drift, ...computed);
  let untranslated = Number(drift.length > 0) + computed.length;
  if (!existing) {
    const hint = 'run this in the folder that has it, name it with --config, or leave out --switch';
    if (!source) throw new CcvalError('config', 'there is no commitlint config to switch from', hint);
    const adopted = await adoptCommitlint(source, given ? cwd : dirname(source), recent);
    lines.push(...adopted.lines, ...outlook(adopted.policy, recent, adopted.isPartial));
    untranslated = adopted.lost;
  }
  const config = configOf(cwd);
  const outcome = makeSwitch(
    { ...openProject(config, source), isUntranslated: drift.length > 0 },
    { location, policy: await policyAt(config), recent, given, untranslated, beforeWriting },
  );
  return { ...outcome, lines: [...lines, ...outcome.lines] };
}

const configOf = (folder: string): string => findConfig(folder) ?? join(folder, FILE_NAME);

const step = (command: Command, purpose: string): string[] => [`To ${purpose}:`, `  ${typed(command)}`];
const hookAdvice = (): string[] => step(firstInstall(ccvalCommand(process.cwd())), 'check each new commit');

function outlook(policy: Policy, recent: Message[], isPartial: boolean): string[] {
  const tally = tallyOf(recent, policy);
  const summary = advised('checkRecent', [...ccvalCommand(process.cwd()), '--statistics', '--', `-${recent.length}`]);
  return [describeOutlook(tally, isPartial), ...(tally.failed > 0 ? step(summary, 'count the failures by rule') : [])];
}

/** Teammates install the hook from the package's folder, and would not find a config below it. */
function packageAround(cwd: string): string {
  return packageFoldersUp(cwd)[0] ?? cwd;
}
