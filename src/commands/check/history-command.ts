// The entry point for checking commits. The build makes a separate bundle from it.

import { NO_FIX_IN_HISTORY } from '../../adapters/flags/commands';
import type { Options } from '../../adapters/flags/options';
import { NoRepository } from '../../adapters/git/git';
import { CcvalError } from '../../core/errors';
import { quote } from '../../core/text/phrases';
import type { Context } from '../shared/context';
import { checkHistory } from './history';
import { historySourceOf } from './source';

export async function run(options: Options, context: Context): Promise<number> {
  // `--fix` cannot change commits. The flag parser cannot reject a bare `ccval --fix`, because we fall back to checking
  // HEAD only after finding that stdin has no message.
  if (options.fix) throw new CcvalError('usage', '--fix was given no message', NO_FIX_IN_HISTORY);
  if (options['pr-title-only']) return (await import('./title')).checkTitleInCi(options, context);
  try {
    return await checkHistory(historySourceOf(options), options, context);
  } catch (error) {
    if (!(error instanceof NoRepository) || !options.mayMeanFile) throw error;
    throw new CcvalError(
      'git',
      `there is no file ${quote(options.range?.[0] ?? '')}, and ${error.message}`,
      error.hint,
    );
  }
}
