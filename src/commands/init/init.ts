import { dirname, resolve } from 'node:path';
import { findApplicableConfig } from '../../adapters/config/applicable';
import { findCommitlintConfig } from '../../adapters/project/commitlint-config';
import { keysAboveConfig } from '../../adapters/project/config-files';
import { unlessInvalid } from '../../adapters/project/data-files';
import { packageFoldersUp } from '../../adapters/project/manifest';
import { ccvalCommand } from '../../adapters/project/own-copy';
import { firstInstall } from '../../core/advice/setup';
import { CcvalError } from '../../core/errors';
import { adviceIfIgnored, configOf } from '../new-config/config-file';
import { outlook, RECENT, step } from '../new-config/outlook';
import { recentMessages, repositoryWithCommits } from '../new-config/past';
import { adoptCommitlint } from '../switch/commitlint/adopt';
import { LOST } from '../switch/commitlint/config-text';
import { openProject } from '../switch/project';
import { previewSwitch } from '../switch/switch';
import { wrapped } from '../switch/todo';
import { fromHistory } from './from-history';

export interface Start {
  lines: string[];
  /** True if a hook runs commitlint. `ccval switch` will replace that call, so init must not install a second check. */
  hasCommitlintHook: boolean;
}

/** Writes a first config, and returns what to tell the user. `given` is a commitlint config. */
export async function initConfig(cwd: string, given?: string, installsHook = false): Promise<Start> {
  const existing = findApplicableConfig({ cwd });
  if (existing && installsHook) {
    const ignored = existing.commit ? [] : adviceIfIgnored(existing.path);
    const source = existing.commit ? undefined : unlessInvalid(() => findCommitlintConfig(cwd));
    const preview = source ? previewSwitch(openProject(existing.path, source)) : undefined;
    const lines = [`${existing.shown} exists already, and was left as it is`, ...ignored];
    return {
      lines: [...lines, ...(preview?.hasHook ? preview.lines : [])],
      hasCommitlintHook: preview?.hasHook === true,
    };
  }
  if (existing) {
    const keys = keysAboveConfig(existing.path, 'ccval').join('.');
    const hint = existing.commit
      ? 'to change it, check it out and edit it'
      : `edit it, or remove ${keys ? `only its "${keys}" section` : 'it'} and run --init again`;
    throw new CcvalError('config', `${existing.shown} exists already, and was left as it is`, hint);
  }
  const source = given ? resolve(cwd, given) : findCommitlintConfig(cwd);
  if (source) return fromCommitlint(source, given ? cwd : dirname(source), { cwd, given, installsHook });
  const lines = await fromHistory(installsHook ? packageAround(cwd) : cwd);
  return {
    lines: [...lines, ...adviceIfIgnored(configOf(cwd)), ...(installsHook ? [] : hookAdvice(cwd))],
    hasCommitlintHook: false,
  };
}

async function fromCommitlint(
  source: string,
  folder: string,
  { cwd, given, installsHook }: { cwd: string; given?: string; installsHook: boolean },
): Promise<Start> {
  const recent = await recentMessages(repositoryWithCommits(), RECENT);
  const { lines, policy, isPartial, isCompared, lost } = await adoptCommitlint(source, folder, recent);
  const preview = previewSwitch(openProject(configOf(folder), source), given);
  // Suggest only one next step: if we suggest `ccval switch`, leave out the command that checks the history.
  const history = isCompared ? [] : outlook(policy, recent, isPartial, cwd).slice(0, preview.hasCalls ? 1 : undefined);
  const all = [
    ...lines,
    ...(lost.length > 0 ? [LOST, ...lost.flatMap((item) => wrapped(item, '  - '))] : []),
    ...history,
    ...adviceIfIgnored(configOf(cwd)),
    ...preview.lines,
    ...(preview.hasCalls || installsHook ? [] : hookAdvice(cwd)),
  ];
  return { lines: all, hasCommitlintHook: preview.hasHook };
}

const hookAdvice = (cwd: string): string[] => step(firstInstall(ccvalCommand(cwd)), 'check each new commit');

/**
 * Returns the nearest folder with a package.json, or else `cwd`. The config goes there, because a teammate's install
 * script sets the hook up from that folder, and would not find a config in a subfolder.
 */
function packageAround(cwd: string): string {
  return packageFoldersUp(cwd)[0] ?? cwd;
}
