import { resolve } from 'node:path';
import type { Options } from '../../adapters/flags/options';
import { readRange } from '../../adapters/history/range';
import { safeJson, visible } from '../../adapters/report/escape';
import { loadRequestedConfig } from '../shared/config';
import type { Context } from '../shared/context';
import { EXIT } from '../shared/exit';
import { openRepository } from '../shared/repository';
import { askAboutHead, askAboutRange } from './ask';
import { answerAsData, reasonsOf, versionLines } from './explain';
import { nextVersion } from './next';

export async function run(options: Options, context: Context): Promise<number> {
  // Scripts read the version from stdout, and the release tool's config or a plugin may log there.
  context.terminal.stdout.output.reserve?.();
  const [range] = options.range ?? [];
  const { config } = await loadRequestedConfig(options, context);
  const repository = openRepository(options, config);
  const subject =
    range === undefined ? askAboutHead(repository, context.env) : askAboutRange(repository, readRange(range));
  const mayRunCode = options.config === undefined && options['config-ref'] === undefined && !options['no-config'];
  const answer = await nextVersion({ ...subject, mayRunCode }, config, resolve(context.cwd, options.repository ?? '.'));
  const lines = options.format === 'json' ? [safeJson(answerAsData(answer))] : versionLines(answer).map(visible);
  for (const line of lines) context.terminal.stdout.write(`${line}\n`);
  if (!options.quiet && options.format !== 'json') context.terminal.say(reasonsOf(answer));
  return EXIT.passed;
}
