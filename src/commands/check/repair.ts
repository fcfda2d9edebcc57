// What to do about the commits that a run refused.

import { existsSync } from 'node:fs';
import type { LoadedConfig } from '../../adapters/config/load';
import { asArguments, RULE_FLAGS } from '../../adapters/flags/table';
import { sharedAmong } from '../../adapters/git/branches';
import type { Repository } from '../../adapters/git/repository';
import type { CiSelection } from '../../adapters/history/ci/ci-selection';
import { shownPath, withSlashes } from '../../adapters/io/files';
import { keysAboveConfig, readConfigFile } from '../../adapters/project/config-files';
import { absoluteCcval, ccvalCommand } from '../../adapters/project/own-copy';
import type { Failures, Tally } from '../../adapters/report/tally';
import { ignoreEntry } from '../../core/advice/ci';
import type { Command } from '../../core/advice/command';
import { snippetFor } from '../hook/managers/snippet';
import { sameCcval } from '../reword/command';
import { repairAdvice, repairAdviceForAuthor } from '../reword/repair';
import type { Options } from '../shared/options';
import type { HistorySource } from './source';

export interface FailedRun {
  source: HistorySource;
  selection: CiSelection;
  repository: Repository;
  options: Options;
  loaded: LoadedConfig;
}

const MOST_LISTED = 10;

/** A hook runs at the root or in the project's folder, and the user may be in any other. */
function sameCcvalFromAnywhere({ options, loaded }: FailedRun): Command {
  const isUserHere = !process.env.GIT_PREFIX && existsSync('.git');
  if (isUserHere) return sameCcval(options);
  const config = loaded.files.map(withSlashes).at(-1);
  return [...absoluteCcval(), ...asArguments({ ...options, config }, ['config', ...RULE_FLAGS])];
}

/** `hashes` are absent if there are too many to keep. */
async function ignoreAdvice({ loaded, selection, options }: FailedRun, hashes?: string[]): Promise<string[]> {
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

async function adviceInCi(run: FailedRun, failures: Failures | undefined): Promise<string[]> {
  const { selection, repository, options } = run;
  if (selection.isQueued) return [];
  const failing = failures && [...failures.messages, ...failures.fixups];
  if (selection.sharedTip || !failures || !failing) return ignoreAdvice(run, failing);
  const shared = selection.isFromFork ? [] : sharedAmong(repository, failing);
  // The other flags may name the runner's own paths.
  const ccval = [...ccvalCommand(process.cwd(), ['ccval']), ...asArguments(options, RULE_FLAGS)];
  const own = failures.messages.filter((sha) => !shared.includes(sha));
  return [...repairAdviceForAuthor(repository, own, ccval, selection.base), ...(await ignoreAdvice(run, shared))];
}

/** Lines of prose, and commands or snippets, which are indented. */
export async function repairLines(run: FailedRun, { failures }: Tally): Promise<string[]> {
  const { source, repository, options } = run;
  if (failures && failures.messages.length + failures.fixups.length === 0) return [];
  if (source.kind === 'ci') return adviceInCi(run, failures);
  if (!failures) return [];
  if (source.kind === 'push') return repairAdvice(repository, failures, sameCcvalFromAnywhere(run));
  return repairAdvice(repository, failures, sameCcval(options), source.kind === 'range' ? source.range : undefined);
}
