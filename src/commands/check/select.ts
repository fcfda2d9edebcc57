import type { Options } from '../../adapters/flags/options';
import type { Repository } from '../../adapters/git/repository';
import type { CiSelection } from '../../adapters/history/ci/ci-selection';
import { selectByArguments, selectRangeByName } from '../../adapters/history/selection';
import { CcvalError } from '../../core/errors';
import { quote } from '../../core/text/phrases';
import type { Context } from '../shared/context';
import type { HistorySource } from './source';

// A check outside CI has no use for the providers, and loading them takes longer than checking a branch.
const ci = (): typeof import('../../adapters/history/ci/select') => require('../../adapters/history/ci/select');

function titleFlagOf(options: Options): string | undefined {
  return options['pr-squash'] ? '--pr-squash' : options['pr-title'] && '--pr-title';
}

export async function selectCommits(
  source: HistorySource,
  repository: Repository,
  options: Options,
  { env, terminal }: Context,
): Promise<CiSelection> {
  switch (source.kind) {
    case 'push':
      return (await import('../../adapters/history/pre-push')).selectForPush(
        repository,
        source.remote,
        env,
        terminal.stdin,
      );
    case 'ci':
      return ci().selectForCi(repository, env, titleFlagOf(options));
    case 'log':
      return selectByArguments(repository, source.args, terminal.stdin);
    case 'range': {
      const { text, dots } = source.range;
      if (!options.mayMeanFile || dots || repository.resolve(text)) return selectRangeByName(repository, source.range);
      const hint = "give a message's file, a commit, or a range such as main..HEAD";
      throw new CcvalError('git', `there is no file and no revision ${quote(text)}`, hint);
    }
  }
}
