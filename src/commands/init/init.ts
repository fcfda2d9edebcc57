import { dirname, resolve } from 'node:path';
import { findApplicableConfig } from '../../adapters/config/applicable';
import { findCommitlintConfig } from '../../adapters/project/commitlint-config';
import { keysAboveConfig } from '../../adapters/project/config-files';
import { packageFoldersUp } from '../../adapters/project/manifest';
import { ccvalCommand } from '../../adapters/project/own-copy';
import { firstInstall } from '../../core/advice/setup';
import { CcvalError } from '../../core/errors';
import { adviceIfIgnored, configOf } from '../new-config/config-file';
import { outlook, RECENT, step } from '../new-config/outlook';
import { recentMessages, repositoryWithCommits } from '../new-config/past';
import { adoptCommitlint } from '../switch/commitlint/adopt';
import { openProject } from '../switch/project';
import { previewSwitch } from '../switch/switch';
import { fromHistory } from './from-history';

/** Writes a first config, and returns what to tell the user, a line at a time. `given` is a commitlint config. */
export async function initConfig(cwd: string, given?: string, installsHook = false): Promise<string[]> {
  const existing = findApplicableConfig({ cwd });
  if (existing && installsHook) {
    const ignored = existing.commit ? [] : adviceIfIgnored(existing.path);
    return [`${existing.shown} exists already, and was left as it is`, ...ignored];
  }
  if (existing) {
    const keys = keysAboveConfig(existing.path, 'ccval').join('.');
    const hint = existing.commit
      ? 'to change it, check it out and edit it'
      : `edit it, or remove ${keys ? `only its "${keys}" section` : 'it'} and run --init again`;
    throw new CcvalError('config', `${existing.shown} exists already, and was left as it is`, hint);
  }
  const source = given ? resolve(cwd, given) : findCommitlintConfig(cwd);
  const { lines, hasHook } = source
    ? await fromCommitlint(source, given ? cwd : dirname(source), cwd, given)
    : { lines: await fromHistory(installsHook ? packageAround(cwd) : cwd), hasHook: false };
  return [...lines, ...adviceIfIgnored(configOf(cwd)), ...(hasHook || installsHook ? [] : hookAdvice(cwd))];
}

async function fromCommitlint(
  source: string,
  folder: string,
  cwd: string,
  given?: string,
): Promise<{ lines: string[]; hasHook: boolean }> {
  const recent = await recentMessages(repositoryWithCommits(), RECENT);
  const { lines, policy, isPartial } = await adoptCommitlint(source, folder, recent);
  const preview = previewSwitch(openProject(configOf(folder), source), given);
  return { ...preview, lines: [...lines, ...outlook(policy, recent, isPartial, cwd), ...preview.lines] };
}

const hookAdvice = (cwd: string): string[] => step(firstInstall(ccvalCommand(cwd)), 'check each new commit');

/** Teammates install the hook from the package's folder, and would not find a config below it. */
function packageAround(cwd: string): string {
  return packageFoldersUp(cwd)[0] ?? cwd;
}
