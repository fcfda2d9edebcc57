import { resolve } from 'node:path';
import { walksToTheRoot } from '../../adapters/git/log-arguments';
import type { Repository } from '../../adapters/git/repository';
import type { CiSelection } from '../../adapters/history/ci/ci-selection';
import { readHistory } from '../../adapters/history/history';
import { selectByArguments, selectRangeByName } from '../../adapters/history/selection';
import type { Terminal } from '../../adapters/report/terminal';
import { checkMessage, type Message, skipped, type Verdict } from '../../core/check/check';
import { cleanUp } from '../../core/check/cleanup';
import { CcvalError } from '../../core/errors';
import { once } from '../../core/once';
import { compilePolicy } from '../../core/policy/policy';
import type { CheckedRange } from '../next-version/forecast';
import { loadRequestedConfig, mayNameRemovedPackage } from '../shared/config';
import { EXIT } from '../shared/exit';
import type { Options } from '../shared/options';
import { Progress } from '../shared/progress';
import { openRepository } from '../shared/repository';
import { tuneForLongRun } from './long-run';
import { RunReport } from './run-report';
import { type HistorySource, titleFlagOf } from './source';

const WORTH_A_WRITE = 48 * 1024;
const LONGEST_HOLD_MS = 50;

// A branch that passes has no use for these, and setting them up takes longer than its check.
const ci = (): typeof import('../../adapters/history/ci/select') => require('../../adapters/history/ci/select');
const squash = (): typeof import('../../adapters/history/ci/squash') => require('../../adapters/history/ci/squash');
const removals = (): typeof import('../../adapters/history/removed-packages') =>
  require('../../adapters/history/removed-packages');

async function select(source: HistorySource, repository: Repository, options: Options): Promise<CiSelection> {
  if (source.kind === 'push')
    return (await import('../../adapters/history/pre-push')).selectForPush(repository, source.remote, process.env);
  if (source.kind === 'ci') return ci().selectForCi(repository, process.env, titleFlagOf(options));
  return source.kind === 'range'
    ? selectRangeByName(repository, source.range)
    : selectByArguments(repository, source.args);
}

/** Absent where the commits need not lead up to one tip. */
async function checkedRange(
  source: HistorySource,
  { log, branch }: CiSelection,
  repository: Repository,
  options: Options,
): Promise<CheckedRange | undefined> {
  if (!log || source.kind === 'push' || source.kind === 'log') return undefined;
  const { branchesNamed } = await import('../next-version/ask');
  const sides = source.kind === 'range' ? [source.range.to, source.range.from] : [];
  const branches = branch ? [branch] : sides.flatMap((side) => branchesNamed(repository, side));
  return { repository, log, branches, start: resolve(options.repository ?? '.') };
}

export async function checkHistory(source: HistorySource, options: Options, terminal: Terminal): Promise<number> {
  if (options.fix) {
    const hint = 'add --reword to a --range, or give it a file, --stdin or --message';
    throw new CcvalError('usage', '--fix does not rewrite history by itself', hint);
  }
  const loaded = await loadRequestedConfig(options, terminal);
  const { config } = loaded;
  let policy = compilePolicy(config);
  const repository = openRepository(options, config);
  const selection = await select(source, repository, options);
  if (selection.why && !options.quiet) terminal.say([`checking ${selection.label} (${selection.why})`]);

  const isOnGitHub =
    source.kind === 'ci' && (await import('../../adapters/history/ci/github')).github.isActive(process.env);
  const format = options.format ?? (isOnGitHub ? 'github' : 'text');
  const report = new RunReport(options, terminal, loaded, format, selection.label);
  if (source.kind === 'push') report.speakAsHook();
  report.tally.isWholeHistory = selection.log ? walksToTheRoot(selection.log) : false;
  const learnRemovedPackages = once(() => {
    const commits = selection.log ? removals().commitsBeforeRemovals(repository.git, selection.log) : [];
    if (removals().addPackagesOf(commits, repository.git, loaded)) policy = compilePolicy(config);
    return policy;
  });
  const check = (message: Message): Verdict => {
    const used = policy;
    const verdict = checkMessage(message, used);
    return mayNameRemovedPackage(verdict, loaded) && learnRemovedPackages() !== used
      ? checkMessage(message, policy)
      : verdict;
  };
  const progress = new Progress(terminal, options.quiet === true);
  const { request } = selection;
  const toSquash: Message[] | undefined = request && options['pr-squash'] ? [] : undefined;
  const notify = options.quiet ? undefined : (notice: string): void => terminal.say([notice]);
  const forecaster =
    policy.releaseTool && new (await import('../next-version/forecast')).Forecaster(config, policy.releaseTool, notify);
  let nextWrite = 0;
  // It matters only if a commit fails, since `ignore.until` might have skipped that commit.
  let unknownUntil: CcvalError | undefined;
  try {
    for await (const batch of readHistory(repository, selection, {
      cleanup: options.cleanup,
      needsCommitter: policy.needsCommitter,
      allowsFixups: source.kind === 'push',
      until: config.ignore.until,
      onUnknownUntil(error): void {
        unknownUntil = error;
      },
      notify,
    })) {
      tuneForLongRun(report.tally.commits, batch.length);
      toSquash?.push(...batch);
      forecaster?.add(batch);
      for (const message of batch) {
        const { source, text, cleanup } = message;
        if (options['pr-squash'] && squash().isSquashedByHost(message)) message.hostBody = 'known';
        report.add(toSquash ? skipped({ source, cleaned: cleanUp(text, cleanup) }, 'squash') : check(message));
      }
      // Each write wakes the reader, so a fast run gathers a few batches.
      if (terminal.stdout.size + terminal.stderr.size < WORTH_A_WRITE && Date.now() < nextWrite) continue;
      nextWrite = Date.now() + LONGEST_HOLD_MS;
      if (terminal.stderr.size > 0 || (terminal.stdout.size > 0 && terminal.stdout.isTerminal)) await progress.erase();
      await terminal.flush();
      if (format === 'text' || !terminal.stdout.isTerminal) await progress.show(report.tally.commits);
    }
  } finally {
    await progress.erase();
  }
  const squashed = request && toSquash && squash().squashedMessage(request, toSquash, policy.grammar);
  if (request) report.add(check(squashed ?? (await import('../../adapters/history/ci/title')).titleMessage(request)));
  if (forecaster && report.tally.commits > 0) {
    report.tally.forecast = await forecaster.finish(
      await checkedRange(source, selection, repository, options),
      squashed,
    );
  }

  const { failed, summary } = report.tally;
  const hasNothingToSay =
    source.kind === 'push' && format === 'text' && !options.statistics && failed + summary.warnings === 0;
  const { failures } = report.tally;
  const failing = failures ? [...failures.messages, ...failures.fixups] : [];
  const doubt = failing.length > 0 ? selection.errorIfFailing?.(failing) : undefined;
  const repair =
    doubt || unknownUntil || report.tally.failed === 0 || options.statistics
      ? []
      : await (await import('./repair')).repairLines({ source, selection, repository, options, loaded }, report.tally);
  const exitCode = hasNothingToSay ? EXIT.passed : report.finish(repair);
  if (doubt) throw doubt;
  if (unknownUntil && exitCode !== EXIT.passed) throw unknownUntil;
  if (selection.finish) {
    await terminal.flush();
    selection.finish();
  }
  if (selection.errorIfAllPass && exitCode === EXIT.passed) throw selection.errorIfAllPass;
  // A deleted branch or a tag is no mistake in the range.
  if (!options['fail-on-empty'] || report.tally.commits > 0 || !selection.log) return exitCode;
  throw new CcvalError('git', `${selection.label} holds no commit, and --fail-on-empty is set`, 'check the range');
}
