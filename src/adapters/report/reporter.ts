import type { Verdict } from '../../core/check/check';
import type { RefusalLine } from './render';
import type { Tally } from './tally';

export interface Sink {
  write(text: string): void;
  /** Writes the chunks one at a time, as fast as the reader consumes them. */
  writeChunks(chunks: Iterable<Buffer>): void;
}

export interface ReportContext {
  stdout: Sink;
  stderr: Sink;
  /** True if the output should be coloured. It is called only when there is something to print. */
  useColor(): boolean;
  /** The terminal's columns, or infinity. */
  width(): number;
  quiet: boolean;
  /** The name of the range, when the messages are commits. */
  range?: string;
}

/** What to do next, after a failure. */
export interface NextSteps {
  isFailure?: boolean;
  note?: string;
  helpUrl?: string;
  /** Lines of prose, and commands, which are indented. */
  repair?: readonly string[];
}

export interface Reporter {
  /** Reports one verdict. If `opening` is given, that line has already been printed for this verdict. */
  report(verdict: Verdict, opening?: RefusalLine): void;
  /** Ends the report. It is not called if the run fails midway, so that a partial report does not look complete. */
  finish(tally: Tally, next: NextSteps): void;
}

export type CreateReporter = (context: ReportContext) => Reporter;

export function combine(...creators: CreateReporter[]): CreateReporter {
  return (context) => {
    const reporters = creators.map((create) => create(context));
    return {
      report(verdict, opening): void {
        for (const reporter of reporters) reporter.report(verdict, opening);
      },
      finish(tally, next): void {
        for (const reporter of reporters) reporter.finish(tally, next);
      },
    };
  };
}

/** Streams the items of a JSON array, one a line, between `opening` and the text given to `close`. */
export class JsonList {
  private count = 0;

  constructor(
    private readonly sink: Sink,
    private readonly opening: string,
  ) {}

  add(json: string): void {
    this.sink.write(`${this.count++ === 0 ? this.opening : ','}\n${json}`);
  }

  close(closing: string): void {
    this.sink.write(`${this.count === 0 ? this.opening : '\n'}${closing}\n`);
  }
}
