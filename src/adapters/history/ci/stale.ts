// Detects an outdated base branch. A CI runner may reuse its checkout and fetch only the commit to build, so its copies
// of the other branches fall behind.
import { join } from 'node:path';
import { CcvalError } from '../../../core/errors';
import type { Repository } from '../../git/repository';
import { readIfPresent } from '../../io/files';
import { fetchAdvice } from './request';

/**
 * Returns an error saying that the base branch may be out of date, or undefined if the last fetch included that branch.
 */
export function staleBaseError(repository: Repository, base: string | undefined): CcvalError | undefined {
  const folder = `${repository.remoteName}/`;
  if (!base?.startsWith(folder)) return undefined;
  const branch = base.slice(folder.length);
  const lastFetch = readIfPresent(join(repository.gitDirectory(), 'FETCH_HEAD'))?.toString();
  if (!lastFetch || lastFetch.includes(`\tbranch '${branch}' of `)) return undefined;
  const message = `${base} may be out of date in this checkout, and the failing commits may be on it`;
  return new CcvalError('git', message, fetchAdvice(repository, { branch }));
}
