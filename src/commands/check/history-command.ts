// The entry of the bundle that checks commits.

import { NO_FIX_IN_HISTORY } from '../../adapters/flags/commands';
import type { Options } from '../../adapters/flags/options';
import { CcvalError } from '../../core/errors';
import type { Context } from '../shared/context';
import { checkHistory } from './history';
import { historySourceOf } from './source';

export async function run(options: Options, context: Context): Promise<number> {
  // The command table cannot refuse this for a run with no source, which learns only from stdin that it checks HEAD.
  if (options.fix) throw new CcvalError('usage', '--fix was given no message', NO_FIX_IN_HISTORY);
  return options['pr-title-only']
    ? (await import('./title')).checkTitleInCi(options, context)
    : checkHistory(historySourceOf(options), options, context);
}
