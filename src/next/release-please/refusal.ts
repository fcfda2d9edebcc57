import { CcvalError } from '../../errors';

export function cannotFollow(reason: string, hint?: string): CcvalError {
  return new CcvalError('config', `cannot tell release-please's next version: ${reason}`, hint);
}
