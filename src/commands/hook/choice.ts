// Remembers that the user installed only the pre-push hook, so that the project's install script does not add the
// commit-msg hook.
import { rmSync } from 'node:fs';
import { join } from 'node:path';
import { exists } from '../../adapters/io/files';
import { writeAtomically } from '../../adapters/io/write';

const markIn = (home: string): string => join(home, 'pre-push-only');

export function chosePrePushOnly(home: string): boolean {
  return exists(markIn(home));
}

export function recordPrePushOnly(home: string, isChosen: boolean): void {
  if (isChosen) writeAtomically(markIn(home), '');
  else rmSync(markIn(home), { force: true });
}
