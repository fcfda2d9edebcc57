import { checkHistory } from '../commands/check/history';
import type { HistorySource } from '../commands/check/source';
import type { Options } from '../commands/shared/options';
import { runToExit } from './run';

export function run(source: HistorySource, options: Options): Promise<never> {
  return runToExit(async (terminal) =>
    options['pr-title-only']
      ? (await import('../commands/check/title')).checkTitleInCi(options, terminal)
      : checkHistory(source, options, terminal),
  );
}
