import type { Options } from '../../adapters/flags/options';
import { HOOK_NAMES, type HookName } from './location';

/** Returns the hooks that `hook install`, `hook uninstall` or `hook status` acts on, given these options. */
export function hooksMeant(options: Options): readonly HookName[] {
  if (options['pre-push-only']) return ['pre-push'];
  return options['pre-push'] ? HOOK_NAMES : ['commit-msg'];
}
