import { asArguments, RULE_FLAGS } from '../../adapters/flags/table';
import type { Range } from '../../adapters/history/range';
import { ccvalCommand } from '../../adapters/project/own-copy';
import type { Terminal } from '../../adapters/report/terminal';
import type { Command } from '../../core/advice/command';
import { loadRequestedConfig } from '../shared/config';
import { EXIT } from '../shared/exit';
import type { Options } from '../shared/options';
import { Progress } from '../shared/progress';
import { openRepository } from '../shared/repository';
import { rewordBranch } from './reword';

/** What runs ccval again on the same repository, by the same rules. */
export function sameCcval(options: Options): Command {
  return [
    ...ccvalCommand(process.cwd()),
    ...asArguments(options, ['repository', 'trust-repo', 'config', ...RULE_FLAGS]),
  ];
}

export async function reword(range: Range, options: Options, terminal: Terminal): Promise<number> {
  const loaded = await loadRequestedConfig(options, terminal);
  await terminal.flush();
  const progress = new Progress(terminal, options.quiet === true);
  const { isAborted, lines } = await rewordBranch({
    repository: openRepository(options, loaded.config),
    range,
    loaded,
    appliesFixes: options.fix === true,
    ccval: sameCcval(options),
    progress: (count, done) => progress.show(count, done),
    eraseProgress: () => progress.erase(),
  }).finally(() => progress.erase());
  terminal.say(lines);
  return isAborted ? EXIT.ruleFailure : EXIT.passed;
}
