import type { Options } from '../../adapters/flags/options';
import { type Range, readRange } from '../../adapters/history/range';

export type HistorySource =
  | { kind: 'range'; range: Range }
  | { kind: 'log'; args: string[] }
  | { kind: 'ci' }
  | { kind: 'push'; remote?: string };

/** Returns the commits that the options name. If they name none, that is HEAD. */
export function historySourceOf(options: Options): HistorySource {
  if (options.ci) return { kind: 'ci' };
  if (options['pre-push']) return { kind: 'push', remote: options.hookArguments?.[0] };
  if (options.gitArguments.length > 0) return { kind: 'log', args: options.gitArguments };
  return { kind: 'range', range: readRange(options.range?.[0] ?? 'HEAD') };
}
