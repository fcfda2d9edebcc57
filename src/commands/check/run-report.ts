import type { LoadedConfig } from '../../adapters/config/load';
import type { FormatName } from '../../adapters/flags/format-names';
import type { Options } from '../../adapters/flags/options';
import { RULE_FLAGS } from '../../adapters/flags/table';
import { refusalLineOf } from '../../adapters/report/first-line';
import { FORMATS } from '../../adapters/report/formats';
import type { NextSteps, Reporter } from '../../adapters/report/reporter';
import { statisticsReporter } from '../../adapters/report/statistics';
import { REASONS, Tally } from '../../adapters/report/tally';
import type { Terminal } from '../../adapters/report/terminal';
import { hasFailed, type Verdict } from '../../core/check/check';
import { exitForVerdicts } from '../shared/exit';

/** Reports each verdict as it comes, and turns all of them into an exit code. */
export class RunReport {
  readonly tally = new Tally();
  private readonly reporter: Reporter;
  private owesFirstLine = false;

  constructor(
    private readonly options: Options,
    private readonly terminal: Terminal,
    private readonly loaded: LoadedConfig,
    readonly format: FormatName,
    range?: string,
  ) {
    const { stdout, stderr } = terminal;
    const useColor = (): boolean => terminal.useColor(options['no-color'] ? false : options.color);
    const width = (): number => terminal.width();
    this.reporter = (options.statistics ? statisticsReporter : FORMATS[format])({
      stdout,
      stderr,
      useColor,
      width,
      quiet: options.quiet === true,
      range,
    });
  }

  /** Makes the output start with the reason for a refusal, because a GUI client may show only the first line. */
  speakAsHook(): void {
    this.owesFirstLine = true;
  }

  get maxWarnings(): number {
    return Number(this.options['max-warnings'] ?? Number.POSITIVE_INFINITY);
  }

  add(verdict: Verdict): void {
    this.tally.add(verdict);
    const { source, reason } = verdict;
    // Say that the title was skipped. Its job checks nothing else, so a silent pass would suggest that the title is
    // valid.
    if (reason && source.kind === 'argument' && source.name && !this.options.quiet) {
      this.terminal.say([`the ${source.name} was skipped (${REASONS[reason]}), so no rule checked it`]);
    }
    const isRefusal = this.owesFirstLine && (hasFailed(verdict) || this.tally.summary.warnings > this.maxWarnings);
    const opening = isRefusal ? refusalLineOf(verdict) : undefined;
    if (opening) {
      this.owesFirstLine = false;
      this.terminal.stderr.writeFirst(`${opening.line}\n`);
    }
    this.reporter.report(verdict, opening);
  }

  finish(repair?: readonly string[]): number {
    const { maxWarnings } = this;
    const isFailure = this.tally.failed > 0 || this.tally.summary.warnings > maxWarnings;
    const next: NextSteps = { note: this.noteOnConfig(), helpUrl: this.loaded.config['help-url'], repair };
    this.reporter.finish(this.tally, isFailure ? { ...next, isFailure } : {});
    return exitForVerdicts(this.tally, maxWarnings, this.terminal);
  }

  /** Says that no config was found, because a user whose config is in the wrong folder would not guess that. */
  private noteOnConfig(): string | undefined {
    const isUnchosen =
      this.loaded.files.length === 0 && !this.options['config-ref'] && !RULE_FLAGS.some((flag) => this.options[flag]);
    const isRefused = this.tally.summary.malformed > this.tally.tooLarge;
    return isUnchosen && isRefused
      ? 'No config was found, so the strict grammar applies. --init writes one.'
      : undefined;
  }
}
