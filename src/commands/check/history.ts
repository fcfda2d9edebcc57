import type { Options } from '../../adapters/flags/options';
import { walksToTheRoot } from '../../adapters/git/log-arguments';
import { readHistory } from '../../adapters/history/history';
import type { CcvalError } from '../../core/errors';
import { compilePolicy } from '../../core/policy/policy';
import { loadRequestedConfig } from '../shared/config';
import type { Context } from '../shared/context';
import { openRepository } from '../shared/repository';
import { CommitChecker } from './commit-checker';
import { conclude } from './conclusion';
import { type HistoryRun, notifierOf } from './history-run';
import { tuneForLongRun } from './long-run';
import { PacedOutput } from './paced-output';
import { RunReport } from './run-report';
import { selectCommits } from './select';
import type { HistorySource } from './source';

async function startReport({ source, selection, options, loaded, context }: HistoryRun): Promise<RunReport> {
  const isOnGitHub =
    source.kind === 'ci' && (await import('../../adapters/history/ci/github')).github.isActive(context.env);
  const format = options.format ?? (isOnGitHub ? 'github' : 'text');
  const report = new RunReport(options, context.terminal, loaded, format, selection.label);
  if (source.kind === 'push') report.speakAsHook();
  report.tally.isWholeHistory = selection.log ? walksToTheRoot(selection.log) : false;
  return report;
}

export async function checkHistory(source: HistorySource, options: Options, context: Context): Promise<number> {
  const { terminal } = context;
  const loaded = await loadRequestedConfig(options, context);
  const policy = compilePolicy(loaded.config);
  const repository = openRepository(options, loaded.config);
  const selection = await selectCommits(source, repository, options, context);
  if (selection.why && !options.quiet) terminal.say([`checking ${selection.label} (${selection.why})`]);

  const run: HistoryRun = { source, selection, repository, options, loaded, context };
  const report = await startReport(run);
  const checker = new CommitChecker(run, policy);
  const forecast = policy.releaseTool && (await import('./forecast')).startForecast(run, policy.releaseTool);
  // Hide the progress line if a report such as JSON goes to the terminal, or the line would land inside that report.
  const output = new PacedOutput(terminal, options.quiet || (report.format !== 'text' && terminal.stdout.isTerminal));
  let unknownUntil: CcvalError | undefined;
  const batches = readHistory(repository, selection, {
    cleanup: options.cleanup,
    needsCommitter: policy.needsCommitter,
    allowsFixups: source.kind === 'push',
    until: loaded.config.ignore.until,
    onUnknownUntil(error): void {
      unknownUntil = error;
    },
    notify: notifierOf(run),
  });
  try {
    for await (const batch of batches) {
      tuneForLongRun(report.tally.commits, batch.length);
      forecast?.add(batch);
      for (const message of batch) report.add(checker.checkCommit(message));
      if (output.isDue) await output.send(report.tally.commits);
    }
  } finally {
    await output.finish();
  }

  const { request } = selection;
  const squashed = checker.squashedMessage();
  if (request)
    report.add(checker.check(squashed ?? (await import('../../adapters/history/ci/title')).titleMessage(request)));
  if (forecast && report.tally.commits > 0) report.tally.forecast = await forecast.finish(squashed);
  return conclude(run, report, unknownUntil);
}
