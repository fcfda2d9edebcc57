import { Git } from '../../adapters/git/git';
import { isFalse } from '../../adapters/git/settings';
import type { HookLocation } from './location';
import type { HookLine } from './reach';
import { mentionsCcval } from './shell';

/** The entries under `hook.`, less that word, in the order that git reads them. */
function hookEntries(git: Git): [key: string, value: string][] {
  const listed = git.query(['config', '-z', '--get-regexp', String.raw`^hook\.`]) ?? '';
  return Array.from(listed.matchAll(/hook\.([^\n\0]+)(?:\n([^\0]*))?\0/g), ([, key = '', value = 'true']) => [
    key,
    value,
  ]);
}

/** From 2.54, git also runs the hooks that its config names. These are the ones among them that name ccval. */
export function configuredHooks({ root, hook }: HookLocation): HookLine[] {
  const git = new Git({ directory: root });
  const entries = hookEntries(git);
  const last = new Map(entries);
  // From 2.55, this switches off an event's configured hooks, though not the one in the hooks folder.
  if (isFalse(last.get(`${hook}.enabled`)) && git.isAtLeast(2, 55)) return [];
  return [...last].flatMap(([key, command]) => {
    const name = /^(.+)\.command$/.exec(key)?.[1];
    if (!name || !mentionsCcval(command) || isFalse(last.get(`${name}.enabled`))) return [];
    const events = entries.flatMap(([other, value]) => (other === `${name}.event` ? [value] : []));
    // An empty value clears the list.
    const isActive = events.lastIndexOf(hook) > events.lastIndexOf('') && git.isAtLeast(2, 54);
    // Git adds the hook's arguments itself.
    return isActive ? { text: `${command} "$@"`, folder: root, source: `hook.${key}` } : [];
  });
}
