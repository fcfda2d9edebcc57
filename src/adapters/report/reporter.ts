import type { Verdict } from '../../core/check/check';
import type { RefusalLine } from './render';
import type { Tally } from './tally';

export interface Sink {
  write(text: string): void;
  /** The chunks are asked for one at a time, as the reader takes them. */
  writeChunks(chunks: Iterable<Buffer>): void;
}

export interface ReportContext {
  stdout: Sink;
  stderr: Sink;
  /** Asked only when there is something to print. */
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
  /** `opening` has been printed for this verdict already. */
  report(verdict: Verdict, opening?: RefusalLine): void;
  /** Not called if the run fails half way, so that no report looks whole. */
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
