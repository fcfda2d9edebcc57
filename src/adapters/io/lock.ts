// Lets one run of ccval at a time change a repository's files.
//
// A run announces itself with an empty file, and then looks for those of others. If it finds one, it withdraws and
// tries again later. Of two runs that announce themselves at once, at least one sees the other. No name is ever used
// twice, so removing the file of a killed run cannot take the lock from a live one.
import { rmSync, statSync, writeFileSync } from 'node:fs';
import { hostname } from 'node:os';
import { join } from 'node:path';
import { codeOf } from '../../core/errors';
import { pause } from './bytes';
import { statIfPresent } from './files';
import { namesIn } from './folders';
import { cannotWrite, uniqueName } from './write';

const CLAIM = /^ccval-lock-(\d+)-\w*@(.*)$/;
/** The work takes under a second. After this long, a process with the holder's id is taken to be another one. */
const LONGEST_HOLD_MS = 60_000;

const thisHost = (): string => hostname().replace(/[^\w.-]/g, '_');

function hasEnded(pid: number): boolean {
  try {
    process.kill(pid, 0);
    return false;
  } catch (error) {
    return codeOf(error) === 'ESRCH';
  }
}

/** Removes the files of runs that are gone, and says whether any other is left. */
function hasRival(folder: string, own: string): boolean {
  // A network share has a clock of its own.
  const now = statSync(own).mtimeMs;
  return namesIn(folder).some((name) => {
    const [, pid, host] = CLAIM.exec(name) ?? [];
    const path = join(folder, name);
    const since = pid && path !== own ? statIfPresent(path)?.mtimeMs : undefined;
    if (since === undefined) return false;
    const isGone = Math.abs(now - since) > LONGEST_HOLD_MS || (host === thisHost() && hasEnded(Number(pid)));
    if (isGone) rmSync(path, { force: true });
    return !isGone;
  });
}

/** Waits until no other run holds the lock in `folder`, and holds it during `work`, which must not take it again. */
export function withLock<T>(folder: string, work: () => T): T {
  for (;;) {
    const own = join(folder, `ccval-lock-${uniqueName()}@${thisHost()}`);
    try {
      writeFileSync(own, '');
    } catch (error) {
      // An install that finds nothing to change must work in a read-only repository too.
      if (['EACCES', 'EPERM', 'EROFS'].includes(codeOf(error) ?? '')) return work();
      rmSync(own, { force: true });
      throw cannotWrite(folder, error);
    }
    try {
      if (!hasRival(folder, own)) return work();
    } finally {
      rmSync(own, { force: true });
    }
    pause(10 + Math.random() * 50);
  }
}
