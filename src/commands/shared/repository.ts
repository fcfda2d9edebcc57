import type { Options } from '../../adapters/flags/options';
import { Git } from '../../adapters/git/git';
import { Repository } from '../../adapters/git/repository';
import type { ResolvedConfig } from '../../core/policy/config';

export function openRepository(options: Options, config: ResolvedConfig): Repository {
  return new Repository(
    new Git({ directory: options.repository, trusted: options['trust-repo'], isNamed: true }),
    config['default-branch'],
  );
}
