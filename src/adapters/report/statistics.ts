import { clipCells } from './cells';
import { visible } from './escape';
import type { ReportContext, Reporter } from './reporter';
import type { Tally } from './tally';

/** Returns a line for each rule or parse error, with the number of commits that break it and an example. */
export function statisticsTable(tally: Tally, width: number): string[] {
  const rows = tally
    .ranked()
    .map(([code, { count, example }]) => ({ count: `${count}`, code: visible(code), example: visible(example) }));
  const widest = (column: 'count' | 'code'): number => Math.max(...rows.map((row) => row[column].length));
  return rows.map(({ count, code, example }) =>
    clipCells(`  ${count.padStart(widest('count'))}  ${code.padEnd(widest('code'))}  ${example}`, Math.max(width, 40)),
  );
}

export function statisticsReporter({ stdout, stderr, width, quiet, range }: ReportContext): Reporter {
  return {
    report: () => undefined,
    finish(tally): void {
      for (const line of statisticsTable(tally, width())) stdout.write(`${line}\n`);
      if (!quiet) stderr.write(`${visible(tally.describe(range))}\n`);
    },
  };
}
