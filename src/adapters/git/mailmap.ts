import type { Git } from './git';

const NOTHING_TO_MAP = /unable to parse contact|not a git repository/;

/**
 * Returns a function that maps a person through `.mailmap`. It runs git once for each person, and caches the answer.
 */
export function mailmapOf(git: Git): (person: string) => string {
  const known = new Map<string, string>();
  return (person) => {
    const mapped =
      known.get(person) ??
      (git.outputUnless(NOTHING_TO_MAP, ['check-mailmap', '--stdin'], `${person}\n`)?.trim() || person);
    known.set(person, mapped);
    return mapped;
  };
}
