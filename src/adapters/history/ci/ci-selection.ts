import type { CcvalError } from '../../../core/errors';
import type { Selection } from '../selection';
import type { PullRequest } from './event';

export interface CiSelection extends Selection, Pick<PullRequest, 'isQueued' | 'isFromFork'> {
  /** The pull request, if the run is for one and the user asked to check its title. */
  request?: PullRequest;
  /** The branch that the commits are on, or will be merged into. */
  branch?: string;
  /** The hash of the head commit, if it was pushed to a shared branch, which is never rewritten. */
  sharedTip?: string;
  /** Thrown if every commit passes, because the range may be incomplete. */
  errorIfAllPass?: CcvalError;
  /** Returns an error if the failing commits may belong to the base branch and not to this run. */
  errorIfFailing?(failing: readonly string[]): CcvalError | undefined;
  /** Called after every commit has been checked and reported. */
  finish?(): void;
}
