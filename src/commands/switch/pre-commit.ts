// Finds commitlint hooks that pre-commit fetches by itself. We leave them unchanged, because they work even in a clone
// with no packages, where ccval would be missing.

import { childOf, itemsOf, spanOf, textOf } from '../../adapters/project/yaml-tree';
import type { Finding } from './finding';
import { SELF_INSTALLING } from './presence';

export function fetchedHooksIn(tree: unknown): Finding[] {
  const whyUnchanged = `${SELF_INSTALLING}; --install-hook shows the entry that can replace it`;
  return itemsOf(childOf(tree, 'repos'))
    .flatMap((repo) => (textOf(repo, 'repo') === 'local' ? [] : itemsOf(childOf(repo, 'hooks'))))
    .filter((hook) => textOf(hook, 'id').startsWith('commitlint'))
    .map((hook) => ({ at: spanOf(childOf(hook, 'id')).start, edits: [], whyUnchanged, isHook: true }));
}
