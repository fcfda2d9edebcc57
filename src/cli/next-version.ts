import { resolve } from 'node:path';
import { readRange } from '../history/range';
import { askAboutHead, askAboutRange } from '../next/ask';
import { answerAsData, reasonsOf, versionLines } from '../next/explain';
import { nextVersion } from '../next/next';
import { safeJson, visible } from '../report/escape';
import { loadRequestedConfig } from './config';
import { EXIT } from './exit';
import type { Options } from './options';
import { openRepository } from './repository';
import type { Terminal } from './terminal';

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

export async function printNextVersion(options: Options, terminal: Terminal): Promise<number> {
  const [range] = options.range ?? [];
  const answer = await withLogsOnStderr(async () => {
    const { config } = await loadRequestedConfig(options, terminal);
    const repository = openRepository(options, config);
    const subject =
      range === undefined ? askAboutHead(repository, process.env) : askAboutRange(repository, readRange(range));
    const mayRunCode = options.config === undefined && !options['no-config'];
    return nextVersion({ ...subject, mayRunCode }, config, resolve(options.repository ?? '.'));
  });
  const lines = options.format === 'json' ? [safeJson(answerAsData(answer))] : versionLines(answer).map(visible);
  for (const line of lines) terminal.stdout.write(`${line}\n`);
  if (!options.quiet && options.format !== 'json') terminal.say(reasonsOf(answer));
  return EXIT.passed;
}
