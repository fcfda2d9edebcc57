// Replaces the commitlint hook that pre-commit fetches with the one that ccval's repository publishes.

import { childOf, entryOf, itemsOf, spanOf, textOf } from '../../adapters/project/yaml-tree';
import type { FileToSwitch } from './calls';
import { repositoryToFetch } from './fetching';
import { Doubts, type Edit, type Finding } from './finding';
import { endOfPinnedValue, withoutKey } from './yaml-edits';

/** The `group` that makes commitlint's pre-commit entry change together with the lines that use its hook id. */
export const HOOK_ID = "pre-commit's id";
export const NAMES_ID =
  /(?<=\b(?:(?:pre-commit|prek) run |SKIP["']?\s*[=:]|skip: *\[)[^#\n]*?(?<![\w@/.-]))commitlint(?![\w./-])/g;

/** Finds the lines that run or skip the hook by its id, which changes with the entry. */
export function usesOfIdIn(text: string): Finding[] {
  return Array.from(text.matchAll(NAMES_ID), ({ 0: id, index }) => ({
    at: index,
    edits: [{ start: index, end: index + id.length, text: 'ccval' }],
    group: HOOK_ID,
  }));
}

const isCommitlint = (hook: unknown): boolean => textOf(hook, 'id').startsWith('commitlint');

function switchEntry(repo: unknown, hook: unknown, { project, file: { text } }: FileToSwitch): Finding {
  const doubts = new Doubts();
  doubts.add(itemsOf(childOf(repo, 'hooks')).length > 1 && 'its repository gives other hooks too, so keep their entry');
  doubts.add(textOf(hook, 'id') !== 'commitlint' && `ccval has no hook like ${textOf(hook, 'id')}`);
  const unknown = ['args', 'entry', 'language', 'language_version'].find((key) => entryOf(hook, key));
  doubts.add(unknown && `its "${unknown}" was written for commitlint`);
  const { url, revision } = repositoryToFetch(project, doubts);
  const set = (mapping: unknown, key: string, value: string): Edit[] => {
    const node = childOf(mapping, key);
    return node ? [{ start: spanOf(node).start, end: endOfPinnedValue(text, node), text: value }] : [];
  };
  // YAML would read a hash that has only digits and an "e" as a number.
  const rev = /^[\de]+$/.test(revision) ? `'${revision}'` : revision;
  const edits = [
    ...set(repo, 'repo', url),
    ...set(repo, 'rev', rev),
    ...set(hook, 'id', 'ccval'),
    ...['additional_dependencies', unknown ?? []]
      .flat()
      .flatMap((key) => doubts.attempt(() => withoutKey(text, hook, key), [])),
  ];
  return { ...doubts.about(spanOf(childOf(repo, 'repo')).start, edits), isHook: true, group: HOOK_ID };
}

export function fetchedHooksIn(tree: unknown, around: FileToSwitch): Finding[] {
  return itemsOf(childOf(tree, 'repos')).flatMap((repo) => {
    const hook = textOf(repo, 'repo') === 'local' ? undefined : itemsOf(childOf(repo, 'hooks')).find(isCommitlint);
    return hook ? switchEntry(repo, hook, around) : [];
  });
}
