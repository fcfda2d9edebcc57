// The standard streams, behind interfaces that a test can implement.
import { fstatSync, writeSync } from 'node:fs';
import { CcvalError, causeOf, codeOf } from '../../core/errors';
import { readUntil } from './bytes';

export interface Input {
  isTerminal(): boolean;
  /** True for a pipe or a file, and false for a terminal or `/dev/null`. */
  isPiped(): boolean;
  /** Reads to the end, or until `isEnough` is true of the bytes so far. A second call goes on from there. */
  read(isEnough?: (bytes: Buffer) => boolean): Buffer;
}

export interface Output {
  isTerminal(): boolean;
  /** Returns the width of the terminal, if the output is one. */
  columns(): number | undefined;
  /** Resolves when the reader has taken the bytes, so that a slow reader never makes ccval pile up output. */
  send(bytes: Buffer): Promise<void>;
  /** From now on, sends to stderr whatever other code in this process writes to this output. */
  reserve?(): void;
}

export interface Streams {
  stdin: Input;
  stdout: Output;
  stderr: Output;
}

const PIPE_CLOSED = 'PipeClosed';

/** True if a write failed because the reader went away, as `| head` does. */
export function isPipeClosed(error: unknown): boolean {
  return error instanceof Error && error.name === PIPE_CLOSED;
}

const STDIN: Input = {
  isTerminal: () => process.stdin.isTTY === true,
  isPiped(): boolean {
    try {
      return !fstatSync(0).isCharacterDevice();
    } catch {
      // The parent closed stdin.
      return false;
    }
  },
  read: (isEnough = (): boolean => false) => readUntil(0, isEnough),
};

/** Writes to the file descriptor where it can, because setting up `process.stdout` takes time. */
class ProcessOutput implements Output {
  private usesStream = false;
  private wasTerminal?: boolean;
  /** The stream's own `write`, once `reserve` has replaced it. */
  private ownWrite?: NodeJS.WriteStream['write'];

  constructor(
    private readonly name: 'stdout' | 'stderr',
    private readonly descriptor: number,
  ) {}

  isTerminal(): boolean {
    this.wasTerminal ??= fstatSync(this.descriptor).isCharacterDevice() && process[this.name].isTTY === true;
    return this.wasTerminal;
  }

  columns(): number | undefined {
    return this.isTerminal() ? process[this.name].columns : undefined;
  }

  async send(bytes: Buffer): Promise<void> {
    let rest = bytes;
    try {
      // Write to the descriptor only if it is not a terminal, which needs Node's stream. Once the stream is in use, all
      // writes must go through it to stay in order.
      while (rest.length > 0 && !this.usesStream && !this.isTerminal())
        rest = rest.subarray(writeSync(this.descriptor, rest));
    } catch {
      // Fall back to Node's stream below, which waits if the pipe is full and reports any other failure.
    }
    if (rest.length > 0) await this.sendByStream(rest);
  }

  reserve(): void {
    if (this.ownWrite) return;
    const stream = process[this.name];
    this.ownWrite = stream.write.bind(stream);
    stream.write = process.stderr.write.bind(process.stderr);
    // The console of Bun and Deno writes to the file descriptor, and not through the stream.
    if (process.versions.bun || process.versions.deno) Object.assign(console, new console.Console(process.stderr));
  }

  private sendByStream(data: Buffer): Promise<void> {
    const stream = process[this.name];
    // The callback below handles the error, and without a listener Node would also throw it.
    if (!this.usesStream) stream.on('error', () => undefined);
    this.usesStream = true;
    return new Promise((resolve, reject) => {
      const write = this.ownWrite ?? stream.write.bind(stream);
      write(data, (error) => {
        if (!error) resolve();
        else if (codeOf(error) === 'EPIPE' || codeOf(error) === 'ECONNRESET')
          reject(Object.assign(new Error(), { name: PIPE_CLOSED }));
        else reject(new CcvalError('io', `cannot write to ${this.name}: ${causeOf(error)}`));
      });
    });
  }
}

export function processStreams(): Streams {
  return { stdin: STDIN, stdout: new ProcessOutput('stdout', 1), stderr: new ProcessOutput('stderr', 2) };
}
