import { CcvalError } from '../../../core/errors';

export function cannotFollow(reason: string, hint?: string): CcvalError {
  return new CcvalError('config', `release-please's next version is not known: ${reason}`, hint);
}
