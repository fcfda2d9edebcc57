import type { Options } from '../../adapters/flags/options';
import { HOOK_NAMES, type HookName } from './location';

/** Returns the hooks that a hook command is about. */
export function hooksMeant(options: Options): readonly HookName[] {
  if (options['pre-push-only']) return ['pre-push'];
  return options['pre-push'] ? HOOK_NAMES : ['commit-msg'];
}
