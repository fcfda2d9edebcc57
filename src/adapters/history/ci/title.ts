// A pull request's title, from the CI run's environment.

import type { Message } from '../../../core/check/check';
import { AS_STORED } from '../../../core/check/cleanup';
import { CcvalError } from '../../../core/errors';
import type { CiEvent, PullRequest } from './event';

/**
 * Returns the run's pull request, or undefined if there is no title to check. Throws if the provider gives no title.
 */
export function titledRequest(event: CiEvent | undefined, provider: string, flag: string): PullRequest | undefined {
  if (event && (event.kind !== 'pull-request' || event.isQueued)) return undefined;
  if (event?.title !== undefined) return event;
  const hint = `drop ${flag}, and pass the title to a second run with --title`;
  throw new CcvalError('usage', `${provider} does not tell a job the pull request's title`, hint);
}

export function titleMessage({ name, title = '', author }: PullRequest): Message {
  return {
    source: { kind: 'argument', name: `${name} title` },
    text: title,
    cleanup: AS_STORED,
    author,
    isTitle: true,
  };
}
