import { Git } from '../../adapters/git/git';
import { isFalse } from '../../adapters/git/settings';
import type { HookLocation } from './location';
import type { HookLine } from './reach';
import { mentionsCcval } from './shell';

/** Returns git's `hook.*` settings, without the `hook.` prefix, in the order in which git reads them. */
function hookEntries(git: Git): [key: string, value: string][] {
  const listed = git.query(['config', '-z', '--get-regexp', String.raw`^hook\.`]) ?? '';
  return Array.from(listed.matchAll(/hook\.([^\n\0]+)(?:\n([^\0]*))?\0/g), ([, key = '', value = 'true']) => [
    key,
    value,
  ]);
}

/** Returns the hooks in git's config that call ccval. Git runs such hooks from version 2.54. */
export function configuredHooks({ root, hook }: HookLocation): HookLine[] {
  const git = new Git({ directory: root });
  const entries = hookEntries(git);
  const last = new Map(entries);
  // From git 2.55, `hook.<event>.enabled=false` disables the event's configured hooks, but not the hook file.
  if (isFalse(last.get(`${hook}.enabled`)) && git.isAtLeast(2, 55)) return [];
  return [...last].flatMap(([key, command]) => {
    const name = /^(.+)\.command$/.exec(key)?.[1];
    if (!name || !mentionsCcval(command) || isFalse(last.get(`${name}.enabled`))) return [];
    const events = entries.flatMap(([other, value]) => (other === `${name}.event` ? [value] : []));
    // An empty `event` value clears the events listed before it.
    const isActive = events.lastIndexOf(hook) > events.lastIndexOf('') && git.isAtLeast(2, 54);
    // Git adds the hook's arguments itself.
    return isActive ? { text: `${command} "$@"`, folder: root, source: `hook.${key}` } : [];
  });
}
