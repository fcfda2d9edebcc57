import { basename, dirname, join, resolve } from 'node:path';
import { findApplicableConfig } from '../../adapters/config/applicable';
import { KEPT_BY_HOOK } from '../../adapters/flags/commands';
import type { Options } from '../../adapters/flags/options';
import { readCommandLine } from '../../adapters/flags/read';
import { asArguments } from '../../adapters/flags/table';
import { NoRepository } from '../../adapters/git/git';
import { shownPath } from '../../adapters/io/files';
import { typed } from '../../adapters/io/typed-word';
import { findCommitlintConfig } from '../../adapters/project/commitlint-config';
import { ccvalCommand } from '../../adapters/project/own-copy';
import { advised } from '../../core/advice/command';
import { installHooks, uninstallHooks } from '../../core/advice/hooks';
import { compilePolicy } from '../../core/policy/policy';
import { loadRequestedConfig } from '../shared/config';
import type { Context } from '../shared/context';
import { EXIT } from '../shared/exit';
import { chosePrePushOnly, recordPrePushOnly } from './choice';
import { hooksMeant } from './hooks-meant';
import { installHook } from './install';
import {
  HOOK_NAMES,
  type HookLocation,
  hasBlock,
  locateHook,
  readBlock,
  realFolder,
  withRepositoryLock,
} from './location';
import { NeedsOwner } from './needs-owner';
import type { HookSettings } from './settings';
import { reachTeammates } from './teammates';

function settingsFrom(options: Options, context: Context): HookSettings {
  const config = options.config && resolve(context.cwd, options.config);
  return {
    flags: asArguments(options, KEPT_BY_HOOK),
    config: config && join(realFolder(dirname(config)), basename(config)),
    isAutomatic: /^(?:prepare|(?:pre|post)?install)$/.test(context.env.npm_lifecycle_event ?? ''),
    addsHook: hooksMeant(options).includes('pre-push'),
  };
}

/** Tells the user if the hook will not apply the rules that they probably expect. `said` is the install's output. */
function adviceOnConfig(options: Options, location: HookLocation, said: readonly string[], cwd: string): string[] {
  const block = readBlock(location.file);
  const kept = block ? readCommandLine(block.flags).values : options;
  const [here, inHook] = [cwd, join(location.root, location.project)].map((folder) =>
    findApplicableConfig({ cwd: folder }),
  );
  if (here && inHook && here.path !== inHook.path && !kept.config && !kept['no-config']) {
    return [`The hook reads ${inHook.shown}. For ${here.shown}, install it again with --config.`];
  }
  const hasRules = (['config', 'preset', 'fallback-preset', 'types', 'scopes'] as const).some((flag) => kept[flag]);
  if (hasRules || (here && !kept['no-config'])) return [];
  const commitlint = kept['no-config'] ? undefined : findCommitlintConfig(cwd);
  if (commitlint) {
    const translate = advised('translateCommitlint', [...ccvalCommand(cwd), '--init']);
    return [`ccval does not read ${shownPath(commitlint)}. To translate it, run "${typed(translate)}".`];
  }
  // Skip this advice if the entry that we printed for a hook manager already sets a preset.
  if (options.quiet || said.some((line) => /--fallback-preset\W+basic/.test(line))) return [];
  const anyType = 'With no config and no preset, the hook checks only the grammar, and takes any type.';
  if (kept['no-config']) return [`${anyType} For the usual rules, add --preset basic.`];
  return [`${anyType} For the usual rules:`, `  ${typed(advised('addUsualRules', [...ccvalCommand(cwd), '--init']))}`];
}

function adviceOnOtherHook(pushSite: HookLocation, context: Context): string[] {
  const location = locateHook(context.cwd, 'commit-msg');
  if (!hasBlock(location)) return [];
  const ccval = ccvalCommand(context.cwd);
  const block = readBlock(pushSite.file);
  const stays = `${shownPath(location.file)} still checks each commit.`;
  // The block's flags may name paths that are valid only in the folder where it was installed.
  if (!block || join(location.root, block.project) !== context.cwd) return [stays];
  const [remove, add] = [uninstallHooks(ccval), installHooks(ccval, 'pre-push', block.flags)].map(typed);
  return [`${stays} To remove it, run "${remove}", then "${add}".`];
}

export async function run(options: Options, context: Context): Promise<number> {
  // Validate the flags now, because a bad flag saved in the hook would fail every commit. The project's own config is
  // not loaded here: `hookStatus` checks it after the install.
  const flagsAlone = { ...options, 'no-config': options.config ? undefined : (true as const) };
  compilePolicy((await loadRequestedConfig(flagsAlone, context)).config);
  const settings = settingsFrom(options, context);
  const isAlone = options['pre-push-only'] === true;
  const meant = hooksMeant(options);
  let exitCode: number = EXIT.passed;
  for (const hook of HOOK_NAMES) {
    try {
      const location = locateHook(context.cwd, hook, isAlone);
      const isDeclined = hook === 'commit-msg' && settings.isAutomatic && chosePrePushOnly(location.home);
      // A hook that is installed already is upgraded too, so that the two hooks stay in step.
      if ((isDeclined || !meant.includes(hook)) && !hasBlock(location)) continue;
      const lines = withRepositoryLock(location, () => {
        const said = installHook(location, settings);
        if (!settings.isAutomatic) recordPrePushOnly(location.home, isAlone && hasBlock(location));
        return said;
      });
      if (hook === meant[0]) lines.push(...adviceOnConfig(options, location, lines, context.cwd));
      if (hook === 'pre-push' && isAlone && !settings.isAutomatic) lines.push(...adviceOnOtherHook(location, context));
      if (!options.quiet || lines.length > 1) context.terminal.say(lines);
    } catch (error) {
      // Do not fail `npm install` if there is no repository, as in a Docker build or an unpacked tarball, or if the
      // user has hooks that ccval cannot change.
      if (settings.isAutomatic && error instanceof NoRepository) {
        context.terminal.say([`no hook was installed: ${error.message}`]);
        break;
      }
      if (!(error instanceof NeedsOwner)) throw error;
      context.terminal.explain(error);
      if (settings.isAutomatic) continue;
      exitCode = EXIT[error.kind];
      // Stop at the first failure, unless repositories share the hooks folder. In that case the error only shows lines
      // to add by hand, and the user needs the next hook's lines too.
      if (!locateHook(context.cwd, hook, isAlone).isShared) break;
    }
  }
  if (exitCode === EXIT.passed && !settings.isAutomatic && (options.init || !options.quiet)) {
    const location = locateHook(context.cwd, isAlone ? 'pre-push' : 'commit-msg', isAlone);
    const advice = options.init
      ? withRepositoryLock(location, () => reachTeammates(location, true))
      : reachTeammates(location, false);
    if (advice.length > 0) context.terminal.say(advice);
  }
  return exitCode;
}
