import { CcvalError } from '../../core/errors';

/**
 * Thrown if the user must first fix an existing hook. A package manager's install script should not fail for this
 * error.
 */
export class NeedsOwner extends CcvalError {}
