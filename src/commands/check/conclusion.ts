import { emptyRange } from '../../adapters/history/selection';
import type { CcvalError } from '../../core/errors';
import { EXIT } from '../shared/exit';

import type { HistoryRun } from './history-run';
import type { RunReport } from './run-report';

/**
 * Prints the summary and the repair advice, and returns the exit code. If the result cannot be trusted, as with an
 * outdated base branch, it throws after the summary. `unknownUntil` is the error from resolving `ignore.until`, if any.
 */
export async function conclude(run: HistoryRun, report: RunReport, unknownUntil?: CcvalError): Promise<number> {
  const { source, selection, options } = run;
  const { failed, failures, summary, commits } = report.tally;
  const failing = failures ? [...failures.messages, ...failures.fixups] : [];
  const wrongBase = failing.length > 0 ? selection.errorIfFailing?.(failing) : undefined;
  const needsRepair = failed > 0 && !wrongBase && !unknownUntil && !options.statistics;
  const repair = needsRepair ? await (await import('./repair')).repairLines(run, report.tally) : [];
  const isCleanPush =
    source.kind === 'push' && report.format === 'text' && !options.statistics && failed + summary.warnings === 0;
  const exitCode = isCleanPush ? EXIT.passed : report.finish(repair);

  // If the clone's base branch is out of date, the failing commits may belong to that branch. Report that instead.
  if (wrongBase) throw wrongBase;
  // `ignore.until` names a commit that this clone lacks, and might have skipped the commits that failed.
  if (unknownUntil && exitCode !== EXIT.passed) throw unknownUntil;
  if (selection.finish) {
    await run.context.terminal.flush();
    selection.finish();
  }
  if (selection.errorIfAllPass && exitCode === EXIT.passed) throw selection.errorIfAllPass;
  // When a push deletes a branch there is no range at all (`log` is null), so --fail-on-empty does not apply.
  if (options['fail-on-empty'] && commits === 0 && selection.log) throw emptyRange(selection.label);
  return exitCode;
}
