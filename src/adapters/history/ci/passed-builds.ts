// The tips that finished runs in this clone have judged. Jenkins names only its last green build, so without these one
// bad commit on the default branch would be found again by every later build.
import { join } from 'node:path';
import { CcvalError } from '../../../core/errors';
import type { Repository } from '../../git/repository';
import { readIfPresent } from '../../io/files';
import { writeAtomically } from '../../io/write';

const MOST_KEPT = 50;

const fileOf = (repository: Repository): string => join(repository.gitDirectory(), 'ccval', 'judged');
const tipsIn = (file: string): string[] =>
  readIfPresent(file)
    ?.toString()
    .match(/^[\da-f]{40,64}$/gm) ?? [];

/** A rebuild gets those that its first build had. */
export function passedBefore(repository: Repository, head: string): string[] {
  const tips = tipsIn(fileOf(repository));
  return tips.includes(head) ? tips.slice(0, tips.indexOf(head)) : tips;
}

export function recordPassed(repository: Repository, head: string): void {
  const file = fileOf(repository);
  const tips = tipsIn(file);
  try {
    if (!tips.includes(head)) writeAtomically(file, `${[...tips, head].slice(-MOST_KEPT).join('\n')}\n`);
  } catch (error) {
    // The next run only checks more.
    if (!(error instanceof CcvalError)) throw error;
  }
}
