// Chooses the commit for `ignore.until`, so that an existing repository is checked only from that commit on.

import { defaultBranch } from '../../../adapters/git/branches';
import type { Repository } from '../../../adapters/git/repository';
import { abbreviate } from '../../../adapters/history/selection';
import { checkMessage, hasFailed } from '../../../core/check/check';
import type { Policy } from '../../../core/policy/policy';
import { commitsOf } from '../../new-config/past';
import type { Lesson } from './lesson';

async function firstFailure(repository: Repository, policy: Policy, range: string): Promise<string | undefined> {
  for await (const batch of commitsOf(repository, range)) {
    const source = batch.find((message) => hasFailed(checkMessage(message, policy)))?.source;
    if (source?.kind === 'commit') return source.sha;
  }
  return undefined;
}

/** Returns the `ignore.until` setting, with notes for the user. Undefined if every commit in the clone passes. */
export async function findAdoptionPoint(
  repository: Repository,
  policy: Policy,
): Promise<{ lesson: Lesson; notes: string[] } | undefined> {
  const head = repository.resolve('HEAD');
  const failure = head && (await firstFailure(repository, policy, head));
  if (!head || !failure) return undefined;

  // Prefer the commit where a topic branch forked, because a squash or a rebase would replace the branch's own commits.
  const main = defaultBranch(repository);
  const fork = main && repository.git.query(['merge-base', main.sha, head])?.trim();
  const until = fork && !(await firstFailure(repository, policy, `${fork}..${head}`)) ? fork : head;
  const evidence = `older commits still fail, such as ${abbreviate(failure)}, so only later ones are checked`;
  const notes = [`Some old commits fail, so "ignore.until" skips ${abbreviate(until)} and all before it.`];
  if (main && until !== fork) {
    notes.push(`That commit is not on ${main.shown}. If you squash or rebase it, put its new hash in the config.`);
  }
  return { lesson: { section: 'ignore', key: 'until', value: until, evidence }, notes };
}
