// Resolves the config's `ignore.until`, which must name a fixed commit.
// A name that moves, such as HEAD, would make ccval skip new commits too.
import { CcvalError } from '../../core/errors';
import { quote } from '../../core/text/phrases';
import type { Repository } from '../git/repository';
import { unknownRevision } from './selection';

/**
 * Matches the revisions that depend on the checkout: HEAD, `@`, FETCH_HEAD and the like, a
 * bare `@{upstream}`, and `:/text`.
 */
const FOLLOWS_CHECKOUT = /^(?:(?:[A-Z_]+_)?HEAD|@|:.*|)$/s;

/**
 * Returns the hash of the commit that `ignore.until` names.
 * If a shallow clone lacks that commit, it returns undefined. That is safe, as ccval refuses a range that is cut short.
 * If a full clone lacks it, the error goes to `onUnknown`, or is thrown if there is no `onUnknown`.
 */
export function resolveUntil(
  repository: Repository,
  revision: string,
  notify?: (notice: string) => void,
  onUnknown?: (error: CcvalError) => void,
): string | undefined {
  const [name = ''] = revision.split(/[~^]|@\{/);
  const sha = repository.resolve(revision);
  const instead = `write the hash of the last commit to skip${sha ? `; it is ${sha} now` : ''}`;
  if (FOLLOWS_CHECKOUT.test(name)) {
    const message = `"ignore.until" cannot be ${quote(revision)}, which moves with each commit and would skip new commits too`;
    throw new CcvalError('config', message, instead);
  }
  if (!sha) {
    if (repository.isShallow) return undefined;
    const error = unknownUntil(repository, revision);
    if (!onUnknown) throw error;
    onUnknown(error);
    return undefined;
  }
  if (notify && !sha.startsWith(name) && isBranch(repository, name)) {
    notify(`warning: "ignore.until" follows the branch ${quote(name)}, so its new commits are skipped too: ${instead}`);
  }
  return sha;
}

function unknownUntil(repository: Repository, revision: string): CcvalError {
  const { message, hint } = unknownRevision(repository, revision);
  const remotes = repository.git.lines(['remote']);
  const remote = remotes.includes('origin') ? 'origin' : remotes[0];
  const fetch = remote
    ? `\nto fetch every tag and branch, run: git fetch --tags ${remote} "+refs/heads/*:refs/remotes/${remote}/*"`
    : '';
  return new CcvalError('git', `"ignore.until" names an ${message}`, `${hint}${fetch}`);
}

function isBranch({ git }: Repository, name: string): boolean {
  const ref = git.query(['rev-parse', '--verify', '--quiet', '--symbolic-full-name', name]);
  return /^refs\/(?:heads|remotes)\//.test(ref ?? '');
}
