// Records, inside the clone, the last commit that each finished run has checked. Jenkins names only its last green
// build. Without this record, one bad commit on the default branch would fail every later build.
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

/** Returns the tips that were recorded before `head`, so that a rebuild checks the same commits as the first build. */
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
    // Ignore a failure to write the file: the next run will just check more commits.
    if (!(error instanceof CcvalError)) throw error;
  }
}
