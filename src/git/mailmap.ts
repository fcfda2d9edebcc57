import type { Git } from './git';

/** Git's own reading of `.mailmap`, asked once for each person. */
export function mailmapOf(git: Git): (person: string) => string {
  const known = new Map<string, string>();
  return (person) => {
    const mapped =
      known.get(person) ?? (`${git.attempt(['check-mailmap', '--stdin'], `${person}\n`).stdout}`.trim() || person);
    known.set(person, mapped);
    return mapped;
  };
}
