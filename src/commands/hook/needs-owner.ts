import { CcvalError } from '../../core/errors';

/** The hook that is there needs its owner first. That is no reason for a package manager's install script to fail. */
export class NeedsOwner extends CcvalError {}
