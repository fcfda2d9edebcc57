import { Git } from '../git/git';
import { Repository } from '../git/repository';
import type { Range } from '../history/range';
import { abbreviate, type Selection } from '../history/selection';
import { ccvalCommand } from '../hook/runtime';
import { typed } from '../io/typed-word';
import { findPublished } from '../reword/refusals';
import { rewordBranch } from '../reword/reword';
import type { ResolvedConfig } from '../rules/config';
import { loadRequestedConfig } from './config';
import { EXIT } from './exit';
import { asArguments, type Options } from './options';
import type { HistorySource } from './task';
import type { Terminal } from './terminal';

export function openRepository(options: Options, config: ResolvedConfig): Repository {
  return new Repository(
    new Git({ directory: options.repository, trusted: options['trust-repo'] }),
    config['default-branch'],
  );
}

export async function reword(range: Range, options: Options, terminal: Terminal): Promise<number> {
  const { config } = await loadRequestedConfig(options, terminal);
  await terminal.flush();
  const request = { repository: openRepository(options, config), range, config, appliesFixes: options.fix === true };
  const { isAborted, lines } = await rewordBranch(request);
  terminal.say(lines);
  return isAborted ? EXIT.ruleFailure : EXIT.passed;
}

/** The command that repairs what this run refused, as far back as the commit `oldest`. */
export function rewordCommand(
  source: HistorySource,
  selection: Selection,
  oldest: string,
  repository: Repository,
  options: Options,
): string | undefined {
  const isGiven = source.kind === 'range' && source.range.dots !== '...';
  if (!isGiven && findPublished(repository, [oldest])) return undefined;
  // Another branch than the current one may be pushed.
  if (source.kind === 'push' && !repository.contains('HEAD', oldest)) return undefined;
  const parent = (): string => abbreviate(repository.resolve(`${oldest}^`) ?? '') || '0'.repeat(oldest.length);
  const range = isGiven ? source.range.text : `${selection.base ?? parent()}..HEAD`;
  // In CI these may name the runner's own paths.
  const places = source.kind === 'ci' ? [] : asArguments(options, ['repository', 'trust-repo', 'config']);
  const args = [...places, ...asArguments(options, ['no-config', 'preset', 'grammar']), '--range', range, '--reword'];
  return typed([...ccvalCommand(process.cwd(), source.kind === 'ci' ? ['ccval'] : undefined), ...args]);
}
