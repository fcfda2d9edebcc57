import type { Options } from '../../adapters/flags/options';
import type { Context } from '../shared/context';
import { EXIT } from '../shared/exit';
import { recordPrePushOnly } from './choice';
import { hooksMeant } from './hooks-meant';
import { hasBlock, locateHook, otherLocationsOf, withRepositoryLock } from './location';
import { removeRuntime } from './recorded';
import { installScriptLeft } from './teammates';
import { leftToRemove, uninstallHook } from './uninstall';

export function run(options: Options, context: Context): number {
  const location = locateHook(context.cwd, 'commit-msg');
  const sites = [location, locateHook(context.cwd, 'pre-push')];
  const meant = sites.filter(({ hook }) => hook === 'pre-push' || !hooksMeant(options).includes('pre-push'));
  const lines = withRepositoryLock(location, () => {
    const said = meant.flatMap(uninstallHook);
    recordPrePushOnly(location.home, false);
    if (!sites.flatMap((each) => [each, ...otherLocationsOf(each)]).some(hasBlock)) removeRuntime(location.home);
    return said;
  });
  if (lines.length === 0) lines.push('ccval has no hook here to remove');
  if (!options.quiet)
    context.terminal.say([
      ...lines,
      ...meant.flatMap(leftToRemove),
      ...installScriptLeft(location, meant.length === 1),
    ]);
  return EXIT.passed;
}
