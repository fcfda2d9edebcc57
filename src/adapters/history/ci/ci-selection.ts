import type { CcvalError } from '../../../core/errors';
import type { Selection } from '../selection';
import type { PullRequest } from './event';

export interface CiSelection extends Selection, Pick<PullRequest, 'isQueued' | 'isFromFork'> {
  /** The pull request, if its title is wanted and there is one to check. */
  request?: PullRequest;
  /** Where the commits are, or are to go. */
  branch?: string;
  /** The head, if it was pushed to a branch that is never rewritten. */
  sharedTip?: string;
  /** Why passing these commits is not enough. */
  errorIfAllPass?: CcvalError;
  /** Why a failure may be none of this run's, unless it is that of the head. */
  errorIfFailing?(failing: readonly string[]): CcvalError | undefined;
  /** Called once every commit has been judged and reported. */
  finish?(): void;
}
