import { existsSync } from 'node:fs';
import type { Command } from '../advice/command';
import { Git } from '../git/git';
import { Repository } from '../git/repository';
import type { Range } from '../history/range';
import type { Selection } from '../history/selection';
import { absoluteCcval, ccvalCommand } from '../hook/runtime';
import { withSlashes } from '../io/files';
import type { ResolvedConfig } from '../policy/config';
import type { Tally } from '../report/tally';
import { repairAdvice, repairAdviceForAuthor } from '../reword/repair';
import { rewordBranch } from '../reword/reword';
import { loadRequestedConfig } from './config';
import { EXIT } from './exit';
import { asArguments, type Options } from './options';
import { Progress } from './progress';
import type { HistorySource } from './task';
import type { Terminal } from './terminal';

const JUDGING = ['no-config', 'preset', 'grammar'] as const;

export function openRepository(options: Options, config: ResolvedConfig): Repository {
  return new Repository(
    new Git({ directory: options.repository, trusted: options['trust-repo'] }),
    config['default-branch'],
  );
}

/** What runs ccval again on the same repository, by the same rules. */
function sameCcval(options: Options): Command {
  return [...ccvalCommand(process.cwd()), ...asArguments(options, ['repository', 'trust-repo', 'config', ...JUDGING])];
}

/** A hook runs at the root or in the project's folder, and the user may be in any other. */
function sameCcvalFromAnywhere(options: Options, config: string | undefined): Command {
  const isUserHere = !process.env.GIT_PREFIX && existsSync('.git');
  if (isUserHere) return sameCcval(options);
  return [
    ...absoluteCcval(),
    ...asArguments({ ...options, config: config && withSlashes(config) }, ['config', ...JUDGING]),
  ];
}

export async function reword(range: Range, options: Options, terminal: Terminal): Promise<number> {
  const { config } = await loadRequestedConfig(options, terminal);
  await terminal.flush();
  const progress = new Progress(terminal, options.quiet === true);
  const { isAborted, lines } = await rewordBranch({
    repository: openRepository(options, config),
    range,
    config,
    appliesFixes: options.fix === true,
    ccval: sameCcval(options),
    progress: (count, done) => progress.show(count, done),
    eraseProgress: () => progress.erase(),
  }).finally(() => progress.erase());
  terminal.say(lines);
  return isAborted ? EXIT.ruleFailure : EXIT.passed;
}

/** How to repair what this run refused, where that can be done from here. */
export function repairLines(
  source: HistorySource,
  { base }: Selection,
  { failures }: Tally,
  repository: Repository,
  options: Options,
  configFile: string | undefined,
): string[] {
  if (!failures || failures.messages.length + failures.fixups.length === 0) return [];
  if (source.kind === 'push') return repairAdvice(repository, failures, sameCcvalFromAnywhere(options, configFile));
  if (source.kind !== 'ci') {
    return repairAdvice(repository, failures, sameCcval(options), source.kind === 'range' ? source.range : undefined);
  }
  // The other flags may name the runner's own paths.
  const ccval = [...ccvalCommand(process.cwd(), ['ccval']), ...asArguments(options, JUDGING)];
  return repairAdviceForAuthor(repository, failures, ccval, base);
}
