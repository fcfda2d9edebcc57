import type { Options } from '../../adapters/flags/options';
import { asArguments, RULE_FLAGS } from '../../adapters/flags/table';
import { readRange } from '../../adapters/history/range';
import { ccvalCommand } from '../../adapters/project/own-copy';
import type { Command } from '../../core/advice/command';
import { loadRequestedConfig } from '../shared/config';
import type { Context } from '../shared/context';
import { EXIT } from '../shared/exit';
import { Progress } from '../shared/progress';
import { openRepository } from '../shared/repository';
import { rewordBranch } from './reword';

/** Returns the command that runs ccval again on the same repository, with the same rules. */
export function sameCcval(options: Options, context: Context): Command {
  return [
    ...ccvalCommand(context.cwd),
    ...asArguments(options, ['repository', 'trust-repo', 'config', 'config-ref', ...RULE_FLAGS]),
  ];
}

export async function run(options: Options, context: Context): Promise<number> {
  const range = readRange(options.range?.[0] ?? '');
  const loaded = await loadRequestedConfig(options, context);
  await context.terminal.flush();
  const progress = new Progress(context.terminal, options.quiet === true);
  const { isAborted, lines } = await rewordBranch({
    repository: openRepository(options, loaded.config),
    range,
    loaded,
    appliesFixes: options.fix === true,
    ccval: sameCcval(options, context),
    failsOnEmpty: options['fail-on-empty'] === true,
    progress: (count, done) => progress.show(count, done),
    eraseProgress: () => progress.erase(),
  }).finally(() => progress.erase());
  context.terminal.say(lines);
  return isAborted ? EXIT.ruleFailure : EXIT.passed;
}
