// Tells the user how to repair the commits that failed a check.

import { existsSync } from 'node:fs';
import { asArguments, RULE_FLAGS } from '../../adapters/flags/table';
import { sharedAmong } from '../../adapters/git/branches';
import { detectProvider } from '../../adapters/history/ci/providers';
import { shownPath, withSlashes } from '../../adapters/io/files';
import { keysAboveConfig, readConfigFile } from '../../adapters/project/config-files';
import { absoluteCcval, ccvalForReader } from '../../adapters/project/own-copy';
import type { Failures, Tally } from '../../adapters/report/tally';
import { ignoreEntry } from '../../core/advice/ci';
import type { Command } from '../../core/advice/command';
import { snippetFor } from '../hook/managers/snippet';
import { sameCcval } from '../reword/command';
import { repairAdvice, repairAdviceForAuthor } from '../reword/repair';
import type { HistoryRun } from './history-run';

const MOST_LISTED = 10;

/** Returns a ccval command that works in the user's folder, which need not be the folder that the hook runs in. */
function sameCcvalFromAnywhere({ options, loaded, context }: HistoryRun): Command {
  const isUserHere = !context.env.GIT_PREFIX && existsSync('.git');
  if (isUserHere) return sameCcval(options, context);
  const config = loaded.files.map(withSlashes).at(-1);
  return [...absoluteCcval(), ...asArguments({ ...options, config }, ['config', ...RULE_FLAGS])];
}

/** Shows the `ignore` entry that skips the commits. `hashes` is undefined if too many commits failed to list them. */
async function ignoreAdvice({ loaded, selection, options }: HistoryRun, hashes?: string[]): Promise<string[]> {
  const until = hashes && hashes.length <= MOST_LISTED ? undefined : (selection.sharedTip ?? hashes?.[0]);
  if (options['no-config'] || !(until ?? hashes?.length)) return [];
  const own = loaded.files.at(-1);
  const file = own ?? 'conventional-commits.yaml';
  const data = Object(own && existsSync(own) ? await readConfigFile(own) : {});
  const earlier = loaded.config.ignore.commits ?? [];
  const entry = ignoreEntry(until ? { until } : { commits: [...earlier, ...(hashes ?? [])] });
  const above = keysAboveConfig(file, 'ccval');
  const { place, lines } = snippetFor(
    file,
    { ...entry, path: [...above, ...entry.path] },
    above.length > 0 ? undefined : data,
  );
  return [
    `Commits on a shared branch cannot be reworded. To skip them with ${entry.path.join('.')}, add this to ${shownPath(file)}${place && `, ${place}`}:`,
    ...lines.map((line) => `  ${line}`),
  ];
}

async function adviceInCi(run: HistoryRun, failures: Failures | undefined): Promise<string[]> {
  const { selection, repository, options } = run;
  if (selection.isQueued) return [];
  const failing = failures && [...failures.messages, ...failures.fixups];
  if (selection.sharedTip || !failures || !failing) return ignoreAdvice(run, failing);
  const shared = selection.isFromFork ? [] : sharedAmong(repository, failing);
  // `--config` and `--repository` are left out, because their paths may exist only on the CI runner.
  const known = ccvalForReader(run.context.cwd);
  const ccval = known && [...known, ...asArguments(options, ['config-ref', ...RULE_FLAGS])];
  const own = failures.messages.filter((sha) => !shared.includes(sha));
  return [...repairAdviceForAuthor(repository, own, ccval, selection.base), ...(await ignoreAdvice(run, shared))];
}

/** Returns the advice as lines. Commands and config snippets are indented. */
export async function repairLines(run: HistoryRun, { failures }: Tally): Promise<string[]> {
  const { source, repository, options, context } = run;
  if (failures && failures.messages.length + failures.fixups.length === 0) return [];
  // Give CI advice even if the job used --range, because whoever reads the log has neither the runner's ccval nor its
  // clone.
  const isInJob = source.kind !== 'push' && detectProvider(context.env) !== undefined;
  if (source.kind === 'ci' || isInJob) return adviceInCi(run, failures);
  if (!failures) return [];
  if (source.kind === 'push') return repairAdvice(repository, failures, sameCcvalFromAnywhere(run));
  return repairAdvice(
    repository,
    failures,
    sameCcval(options, context),
    source.kind === 'range' ? source.range : undefined,
  );
}
