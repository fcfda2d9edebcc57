// pre-commit installs a hook from commitlint's repository by itself, also in a clone that has no packages. So it stays.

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
