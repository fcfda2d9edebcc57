// Git LFS uploads its objects from a pre-push hook, and installs that hook only if there is none. So ccval's pre-push
// hook has to run the upload too.

import { dirname, join } from 'node:path';
import { Git } from '../../adapters/git/git';
import { exists, findOnPath, isTaken, shownPath } from '../../adapters/io/files';
import { mentions } from '../../adapters/project/calls/shell';
import { CcvalError } from '../../core/errors';
import type { HookLocation } from './location';

export function usesLfs({ root, home }: HookLocation): boolean {
  const isSet = (key: string): boolean => new Git({ directory: root }).query(['config', key]) !== undefined;
  const hasObjects = exists(join(dirname(home), 'lfs', 'objects')) || isSet('lfs.storage');
  return hasObjects && (findOnPath('git-lfs') !== undefined || isSet('filter.lfs.clean'));
}

export function callsLfs(script: string): boolean {
  return mentions(script, /\bgit[ -]lfs +(?:pre-)?push\b/);
}

/**
 * Has Git LFS install its own hook now. It would otherwise do so only when it next filters a file, and a push before
 * then would upload nothing.
 */
export function handBackToLfs(location: HookLocation): string[] {
  if (!usesLfs(location)) return [];
  if (!isTaken(location.entry)) {
    try {
      new Git({ directory: location.root }).output(['lfs', 'update']);
    } catch (error) {
      // Ignore the failure: `git lfs update` may fail on one of its other hooks after it has written pre-push.
      if (!(error instanceof CcvalError)) throw error;
    }
    if (isTaken(location.entry)) return [`Git LFS now has its own ${shownPath(location.entry)}.`];
  }
  return ['That block also uploaded the Git LFS objects. Give Git LFS its pre-push hook before you push.'];
}
