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

/** Scripts read the version from stdout, and a JS config or a plugin may log there. */
async function withLogsOnStderr<T>(work: () => Promise<T>): Promise<T> {
  const { write } = process.stdout;
  process.stdout.write = process.stderr.write.bind(process.stderr);
  try {
    return await work();
  } finally {
    process.stdout.write = write;
  }
}

export async function run(options: Options, context: Context): Promise<number> {
  const [range] = options.range ?? [];
  const answer = await withLogsOnStderr(async () => {
    const { config } = await loadRequestedConfig(options, context);
    const repository = openRepository(options, config);
    const subject =
      range === undefined ? askAboutHead(repository, context.env) : askAboutRange(repository, readRange(range));
    const mayRunCode = options.config === undefined && !options['no-config'];
    return nextVersion({ ...subject, mayRunCode }, config, resolve(context.cwd, options.repository ?? '.'));
  });
  const lines = options.format === 'json' ? [safeJson(answerAsData(answer))] : versionLines(answer).map(visible);
  for (const line of lines) context.terminal.stdout.write(`${line}\n`);
  if (!options.quiet && options.format !== 'json') context.terminal.say(reasonsOf(answer));
  return EXIT.passed;
}
