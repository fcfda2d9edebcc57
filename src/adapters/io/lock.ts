// A lock that lets only one run of ccval at a time change a repository's files.
//
// A run creates an empty claim file, and then looks for the claim files of other runs. If it finds one, it removes its
// own and retries later. Of two runs that claim at once, at least one sees the other. File names are never reused, so
// removing the file of a killed run cannot take the lock from a live run.
import { rmSync, statSync, writeFileSync } from 'node:fs';
import { hostname } from 'node:os';
import { join } from 'node:path';
import { codeOf } from '../../core/errors';
import { pause } from './bytes';
import { statIfPresent } from './files';
import { namesIn } from './folders';
import { cannotWrite, hasEnded, uniqueName } from './write';

const CLAIM = /^ccval-lock-(\d+)-\w*@(.*)$/;
/** A claim older than this is stale, even if its process id is in use again. The locked work takes under a second. */
const LONGEST_HOLD_MS = 60_000;

const thisHost = (): string => hostname().replace(/[^\w.-]/g, '_');

/** True if another live run has a claim file. It also deletes the files of runs that have ended. */
function hasRival(folder: string, own: string): boolean {
  // Take the time from our own file, because a network share's clock may differ from ours.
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

/**
 * Runs `work` while holding the lock in `folder`, after waiting for other runs. `work` must not take the lock again.
 */
export function withLock<T>(folder: string, work: () => T): T {
  for (;;) {
    const own = join(folder, `ccval-lock-${uniqueName()}@${thisHost()}`);
    try {
      writeFileSync(own, '');
    } catch (error) {
      // In a read-only repository we cannot take the lock, so go on without it.
      // Installing a hook that is already in place must succeed there too.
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
