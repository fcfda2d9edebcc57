import { join, resolve } from 'node:path';
import { findConfig } from '../../adapters/config/discover';
import { asArguments, RULE_FLAGS } from '../../adapters/flags/table';
import { NoRepository } from '../../adapters/git/git';
import { shownPath } from '../../adapters/io/files';
import { typed } from '../../adapters/io/typed-word';
import { findCommitlintConfig } from '../../adapters/project/commitlint-config';
import { ccvalCommand, removeRuntime } from '../../adapters/project/own-copy';
import type { Terminal } from '../../adapters/report/terminal';
import { advised } from '../../core/advice/command';
import { installHooks, uninstallHooks } from '../../core/advice/hooks';
import { loadRequestedConfig } from '../shared/config';
import { EXIT } from '../shared/exit';
import type { Options } from '../shared/options';
import { chosePrePushOnly, recordPrePushOnly } from './choice';
import { installHook } from './install';
import {
  HOOK_NAMES,
  type HookLocation,
  type HookName,
  locateHook,
  otherLocationsOf,
  readBlock,
  withRepositoryLock,
} from './location';
import { NeedsOwner } from './needs-owner';
import type { HookSettings } from './settings';
import { describeProblem, hookStatus } from './status';
import { reachTeammates } from './teammates';
import { leftToRemove, uninstallHook } from './uninstall';

/** `--hook-status` answers a question, and "no" is no failure of any kind in the table. */
const NOT_RUNNING = 1;

const KEPT_FLAGS = ['fix', ...RULE_FLAGS, 'cleanup', 'max-warnings'] as const;

function hooksMeant(options: Options): readonly HookName[] {
  if (options['pre-push-only']) return ['pre-push'];
  return options['pre-push'] ? HOOK_NAMES : ['commit-msg'];
}

function settingsFrom(options: Options): HookSettings {
  return {
    flags: asArguments(options, KEPT_FLAGS),
    config: options.config && resolve(options.config),
    isAutomatic: /^(?:prepare|(?:pre|post)?install)$/.test(process.env.npm_lifecycle_event ?? ''),
    addsHook: hooksMeant(options).includes('pre-push'),
  };
}

const hasBlock = ({ file, isShared }: HookLocation): boolean => !isShared && readBlock(file) !== undefined;

/** With no config, the hook would check the grammar alone, and none of the team's rules. */
function adviceOnConfig(options: Options, { root, project }: HookLocation): string[] {
  const cwd = process.cwd();
  const [here, inHook] = [cwd, join(root, project)].map((folder) => findConfig(folder));
  if (here && inHook && here !== inHook && !options.config && !options['no-config']) {
    return [`The hook reads ${shownPath(inHook)}. For ${shownPath(here)}, install it again with --config.`];
  }
  const commitlint =
    options.config || RULE_FLAGS.some((flag) => flag !== 'grammar' && options[flag])
      ? undefined
      : findCommitlintConfig(cwd);
  if (!commitlint || here) return [];
  const translate = advised('translateCommitlint', [...ccvalCommand(cwd), '--init']);
  return [`ccval does not read ${shownPath(commitlint)}. To translate it, run "${typed(translate)}".`];
}

function adviceOnOtherHook(pushSite: HookLocation): string[] {
  const location = locateHook(process.cwd(), 'commit-msg');
  if (!hasBlock(location)) return [];
  const ccval = ccvalCommand(process.cwd());
  const block = readBlock(pushSite.file);
  const stays = `${shownPath(location.file)} still checks each commit.`;
  // The block's flags hold only in its own folder.
  if (!block || join(location.root, block.project) !== process.cwd()) return [stays];
  const [remove, add] = [uninstallHooks(ccval), installHooks(ccval, 'pre-push', block.flags)].map(typed);
  return [`${stays} To remove it, run "${remove}", then "${add}".`];
}

export async function install(options: Options, terminal: Terminal): Promise<number> {
  // A flag that cannot work would fail every commit from now on.
  if (options.preset !== undefined || options.config) {
    await loadRequestedConfig({ ...options, 'no-config': options.config ? undefined : true }, terminal);
  }
  const settings = settingsFrom(options);
  const isAlone = options['pre-push-only'] === true;
  const meant = hooksMeant(options);
  let exitCode: number = EXIT.passed;
  for (const hook of HOOK_NAMES) {
    try {
      const location = locateHook(process.cwd(), hook, isAlone);
      const isDeclined = hook === 'commit-msg' && settings.isAutomatic && chosePrePushOnly(location.home);
      // One that is there already must not fall behind the other.
      if ((isDeclined || !meant.includes(hook)) && !hasBlock(location)) continue;
      const lines = withRepositoryLock(location, () => {
        const said = installHook(location, settings);
        if (!settings.isAutomatic) recordPrePushOnly(location.home, isAlone && hasBlock(location));
        return said;
      });
      if (hook === meant[0]) lines.push(...adviceOnConfig(options, location));
      if (hook === 'pre-push' && isAlone && !settings.isAutomatic) lines.push(...adviceOnOtherHook(location));
      if (!options.quiet || lines.length > 1) terminal.say(lines);
    } catch (error) {
      // `npm install` must go on in a Docker build or an unpacked tarball, and for a user with hooks of their own.
      if (settings.isAutomatic && error instanceof NoRepository) {
        terminal.say([`no hook was installed: ${error.message}`]);
        break;
      }
      if (!(error instanceof NeedsOwner)) throw error;
      terminal.explain(error);
      if (settings.isAutomatic) continue;
      exitCode = EXIT[error.kind];
      // In a shared folder nothing is written, and each hook has its own lines to add.
      if (!locateHook(process.cwd(), hook, isAlone).isShared) break;
    }
  }
  if (exitCode === EXIT.passed && !settings.isAutomatic && (options.init || !options.quiet)) {
    const location = locateHook(process.cwd(), isAlone ? 'pre-push' : 'commit-msg', isAlone);
    const advice = options.init
      ? withRepositoryLock(location, () => reachTeammates(location, true))
      : reachTeammates(location, false);
    if (advice.length > 0) terminal.say(advice);
  }
  return exitCode;
}

export function uninstall(options: Options, terminal: Terminal): number {
  const location = locateHook(process.cwd(), 'commit-msg');
  const sites = [location, locateHook(process.cwd(), 'pre-push')];
  const meant = sites.filter(({ hook }) => hook === 'pre-push' || !hooksMeant(options).includes('pre-push'));
  const lines = withRepositoryLock(location, () => {
    const said = meant.flatMap(uninstallHook);
    recordPrePushOnly(location.home, false);
    if (!sites.flatMap((each) => [each, ...otherLocationsOf(each)]).some(hasBlock)) removeRuntime(location.home);
    return said;
  });
  if (lines.length === 0) lines.push('ccval has no hook here to remove');
  if (!options.quiet) terminal.say([...lines, ...meant.flatMap(leftToRemove)]);
  return EXIT.passed;
}

export function showStatus(options: Options, terminal: Terminal): number {
  let exitCode: number = EXIT.passed;
  for (const hook of hooksMeant(options)) {
    const status = hookStatus(locateHook(process.cwd(), hook, options['pre-push-only']));
    const occasion = hook === 'pre-push' ? 'before each push' : 'on each commit';
    if (!status.runs) {
      terminal.say(describeProblem(status, hook));
      exitCode = NOT_RUNNING;
    } else if (!options.quiet) terminal.say([`git runs ccval ${occasion}, ${status.how}`, ...status.notes]);
  }
  return exitCode;
}
