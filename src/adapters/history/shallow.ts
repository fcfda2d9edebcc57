import { CcvalError } from '../../core/errors';
import { recordedParents } from '../git/changes';
import type { LogArguments } from '../git/log-arguments';
import type { Repository } from '../git/repository';
import { depthAdvice } from './ci/providers';
import { abbreviate } from './selection';

export interface Bounds {
  /** The arguments for `git rev-list`. */
  args: string[];
  excluded: string[];
}

/** Returns where a `git log` walk starts and stops, without the filters that could hide its last commit. */
export function boundsOf(repository: Repository, log: LogArguments): Bounds {
  const parsed = repository.git.lines(['rev-parse', '--revs-only', ...log.revisions]);
  const excluded = parsed.filter((arg) => arg.startsWith('^')).map((arg) => arg.slice(1));
  return { args: parsed.some((arg) => /^\^?[\da-f]+$/.test(arg)) ? parsed : [...parsed, 'HEAD'], excluded };
}

/**
 * Throws if a shallow clone cuts the range short. Git stops silently there, so the older commits would go unchecked.
 */
export function assertComplete(repository: Repository, log: LogArguments, label: string, until?: string): void {
  if (!repository.isShallow || log.noWalk) return;
  const cut = findCut(repository, log, until);
  if (!cut || reachesItsCount(repository, log)) return;
  const message = `this shallow clone stops at ${abbreviate(cut)}, which cuts ${label} short`;
  throw new CcvalError('git', message, depthAdvice(repository, process.env));
}

export function isCutShort(repository: Repository, log: LogArguments): boolean {
  return repository.isShallow && findCut(repository, log, undefined) !== undefined;
}

function findCut(repository: Repository, log: LogArguments, until: string | undefined): string | undefined {
  const bounds = boundsOf(repository, log);
  const excluded = until ? [...bounds.excluded, until] : bounds.excluded;
  const lastCommits = (args: string[]): string[] =>
    repository.git.lines(['rev-list', '--max-parents=0', ...args, '--']);
  const isExcluded = (sha: string): boolean =>
    repository.resolve(sha) !== undefined && excluded.some((base) => repository.contains(base, sha));

  for (const last of lastCommits([...bounds.args, ...(until ? [`^${until}`] : [])])) {
    const parents = recordedParents(repository.git, last);
    // If git shows no parents for this commit, the clone may end here.
    // The range is then cut short at this commit, unless all its real parents are outside the range.
    if (!parents.every(isExcluded)) return last;
    if (parents.length > 0 || excluded.length === 0) continue;
    // The walk reached the root commit without meeting the base. Check whether the base's own history is cut off.
    const cutBase = lastCommits(excluded).find((sha) => recordedParents(repository.git, sha).length > 0);
    if (cutBase) return cutBase;
  }
  return undefined;
}

/**
 * True if git lists as many commits as were asked for. `-- -1`, for example, is complete even in a clone of depth 1.
 */
function reachesItsCount(repository: Repository, { args, maxCount, input }: LogArguments): boolean {
  if (maxCount === undefined) return false;
  const listed = repository.git.output(['log', '--no-show-signature', '--format=%x00', ...args], input);
  return listed.split('\0').length - 1 >= maxCount;
}
