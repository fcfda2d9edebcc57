import type { LoadedConfig } from '../../adapters/config/load';
import type { Options } from '../../adapters/flags/options';
import type { Repository } from '../../adapters/git/repository';
import type { CiSelection } from '../../adapters/history/ci/ci-selection';
import type { Context } from '../shared/context';
import type { HistorySource } from './source';

/** The inputs that every step of a check of commits shares. */
export interface HistoryRun {
  source: HistorySource;
  selection: CiSelection;
  repository: Repository;
  options: Options;
  loaded: LoadedConfig;
  context: Context;
}

/** Returns the function that prints a notice, or undefined under `--quiet`. */
export function notifierOf({ options, context }: HistoryRun): ((notice: string) => void) | undefined {
  return options.quiet ? undefined : (notice): void => context.terminal.say([notice]);
}
