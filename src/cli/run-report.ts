import type { Verdict } from '../check/check';
import { FORMATS, type FormatName } from '../report/formats';
import type { Reporter } from '../report/reporter';
import { Tally } from '../report/tally';
import { exitForVerdicts } from './exit';
import type { Options } from './options';
import type { Terminal } from './terminal';

/** Reports verdicts as they come, and turns their sum into an exit code. */
export class RunReport {
  readonly tally = new Tally();
  private readonly reporter: Reporter;

  constructor(
    private readonly options: Options,
    private readonly terminal: Terminal,
    format: FormatName,
    range?: string,
  ) {
    const { stdout, stderr } = terminal;
    const useColor = (): boolean => terminal.useColor(options['no-color'] ? false : options.color);
    this.reporter = FORMATS[format]({ stdout, stderr, useColor, quiet: options.quiet === true, range });
  }

  add(verdict: Verdict): void {
    this.tally.add(verdict);
    this.reporter.report(verdict);
  }

  finish(): number {
    this.reporter.finish(this.tally);
    return exitForVerdicts(this.tally, Number(this.options['max-warnings'] ?? Number.POSITIVE_INFINITY), this.terminal);
  }
}
