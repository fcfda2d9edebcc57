import type { LoadedConfig } from '../../adapters/config/load';
import type { Options } from '../../adapters/flags/options';
import { Git } from '../../adapters/git/git';
import { guessNotice } from '../../adapters/io/decode';
import { saveDraft } from '../../adapters/pending-commit/drafts';
import { checkSingleMessage, type SingleInput } from '../../adapters/pending-commit/single';
import { sourceName } from '../../adapters/report/naming';
import { isTooLarge, type Verdict } from '../../core/check/check';
import { compilePolicy, type Policy } from '../../core/policy/policy';
import { savedCopyReminder } from '../hook/recorded';
import { loadRequestedConfig, mayNameRemovedPackage } from '../shared/config';
import type { Context } from '../shared/context';
import { EXIT, exitForFailure } from '../shared/exit';
import { applyFixes } from './apply-fixes';
import { RunReport } from './run-report';

interface Outcome {
  exitCode: number;
  /** Absent if the config could not be used. */
  policy?: Policy;
  verdict?: Verdict;
  maxWarnings?: number;
}

export async function checkSingle(input: SingleInput, options: Options, context: Context): Promise<number> {
  const { pending, message } = input;
  if (!pending || message.source.kind !== 'file') return (await checkAndReport(input, options, context)).exitCode;
  // `CCVAL=0` skips the check. ccval's own hook script tests for it too, but a hook manager does not use that script.
  if (context.env.CCVAL === '0') return EXIT.passed;

  // Turn an error into an exit code here, so that the user's message is also saved if a broken config stops the commit.
  const failure = (error: unknown): Outcome => ({ exitCode: exitForFailure(error, context) });
  const { exitCode, ...outcome } = await checkAndReport(input, options, context).catch(failure);
  if (exitCode === EXIT.passed) {
    const reminder = savedCopyReminder();
    if (reminder) context.terminal.say(reminder);
  } else if (outcome.verdict?.problems[0]?.code !== 'merge.forbidden') {
    const refusal = { input, pending, ...outcome };
    context.terminal.stderr.write(`${saveDraft(message.source.path, refusal).join('\n')}\n`);
  }
  return exitCode;
}

async function checkAndReport(input: SingleInput, options: Options, context: Context): Promise<Outcome> {
  const loaded = await loadRequestedConfig(options, context);
  let policy = compilePolicy(loaded.config);
  const { cleanup } = input.message;
  // Only the strict grammar requires piped text to end in a newline.
  if (cleanup.ending === 'trim' && loaded.config.grammar !== 'strict') cleanup.ending = 'forgive';
  const { guess, mislabel } = input.decoded;
  if (guess && !options.quiet) context.terminal.say([guessNotice(sourceName(input.message.source), guess)]);
  if (mislabel && !options.quiet) {
    context.terminal.say([
      `the message is UTF-8, but git's i18n.commitEncoding is ${mislabel}, so history will show it garbled`,
      'It was checked as history will show it. If you write in UTF-8, remove that setting.',
    ]);
  }

  let verdict = checkSingleMessage(input, policy);
  if (await learnsRemovedPackages(verdict, input, loaded)) {
    policy = compilePolicy(loaded.config);
    verdict = checkSingleMessage(input, policy);
  }
  const isFile = input.message.source.kind === 'file';
  if (options.fix && !isTooLarge(verdict) && !(isFile && verdict.status === 'skipped')) {
    const text = await applyFixes(input, policy, options, context.terminal);
    if (text !== input.message.text) {
      input.message.text = text;
      verdict = checkSingleMessage(input, policy);
    }
    if (!isFile) verdict.fixed = text;
  }

  const report = new RunReport(options, context.terminal, loaded, options.format ?? 'text');
  if (input.pending) report.speakAsHook();
  report.add(verdict);
  return { exitCode: report.finish(), policy, verdict, maxWarnings: report.maxWarnings };
}

async function learnsRemovedPackages(
  verdict: Verdict,
  { pending }: SingleInput,
  loaded: LoadedConfig,
): Promise<boolean> {
  if (!mayNameRemovedPackage(verdict, loaded)) return false;
  const { addPackagesOf, commitsBehindWorkTree } = await import('../../adapters/history/removed-packages');
  const git = new Git();
  return addPackagesOf(commitsBehindWorkTree(git, pending?.isAmending() ?? false), git, loaded);
}
