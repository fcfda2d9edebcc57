import { resolve } from 'node:path';
import type { Message } from '../../core/check/check';
import type { Forecast, ReleaseTool } from '../../core/release-models/reading';
import { branchesNamed } from '../next-version/ask';
import type { CheckedRange } from '../next-version/forecast';
import { Forecaster } from '../next-version/forecast';
import { type HistoryRun, notifierOf } from './history-run';

export interface RunForecast {
  add(batch: readonly Message[]): void;
  finish(squashed?: Message): Promise<Forecast>;
}

/**
 * Returns the range of commits to predict a release for.
 * Returns undefined for a push or for `git log` arguments, because those commits may be on several branches.
 */
function checkedRange({ source, selection, repository, options, context }: HistoryRun): CheckedRange | undefined {
  const { log, branch } = selection;
  if (!log || source.kind === 'push' || source.kind === 'log') return undefined;
  const sides = source.kind === 'range' ? [source.range.to, source.range.from] : [];
  const branches = branch ? [branch] : sides.flatMap((side) => branchesNamed(repository, side));
  return { repository, log, branches, start: resolve(context.cwd, options.repository ?? '.') };
}

/** Works out which release the release tool will make from the commits of a run. */
export function startForecast(run: HistoryRun, tool: ReleaseTool): RunForecast {
  const forecaster = new Forecaster(run.loaded.config, tool, notifierOf(run));
  return {
    add: (batch) => forecaster.add(batch),
    finish: (squashed) => forecaster.finish(checkedRange(run), squashed),
  };
}
