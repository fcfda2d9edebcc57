// Reads the existing commits for --init.

import { Git, NoRepository } from '../../adapters/git/git';
import { Repository } from '../../adapters/git/repository';
import { readHistory } from '../../adapters/history/history';
import { selectByArguments } from '../../adapters/history/selection';
import { Tally } from '../../adapters/report/tally';
import { checkMessage, type Message } from '../../core/check/check';
import type { Policy } from '../../core/policy/policy';
import { plural } from '../../core/text/phrases';

/** Returns the current repository, or undefined if there is none or it has no commits. */
export function repositoryWithCommits(): Repository | undefined {
  try {
    const repository = new Repository(new Git());
    return repository.resolve('HEAD') ? repository : undefined;
  } catch (error) {
    if (error instanceof NoRepository) return undefined;
    throw error;
  }
}

/** Yields the commits in the range. It asks only for as many as the clone has, so a shallow clone causes no error. */
export async function* commitsOf(repository: Repository, range: string, most = -1): AsyncGenerator<Message[]> {
  const [count] = repository.git.lines(['rev-list', '--count', `--max-count=${most}`, range, '--']);
  if (count !== '0') yield* readHistory(repository, selectByArguments(repository, [`-${count}`, range, '--']));
}

export async function recentMessages(repository: Repository | undefined, most: number): Promise<Message[]> {
  const messages: Message[] = [];
  if (repository) for await (const batch of commitsOf(repository, 'HEAD', most)) messages.push(...batch);
  return messages;
}

export function tallyOf(messages: readonly Message[], policy: Policy): Tally {
  const tally = new Tally();
  for (const message of messages) tally.add(checkMessage(message, policy));
  return tally;
}

export function describeOutlook({ summary: { total, skipped }, failed }: Tally, isPartial = false): string {
  if (total === 0) return 'There are no commits to try it on yet.';
  const passed = `${total - skipped - failed} of the last ${plural(total, 'commit')} pass`;
  const others = [failed > 0 ? `${failed} failed` : [], skipped > 0 ? `${skipped} skipped` : []].flat();
  return `${passed}${others.length > 0 ? ` (${others.join(', ')})` : ''}${isPartial ? ', with those rules missing' : ''}.`;
}
