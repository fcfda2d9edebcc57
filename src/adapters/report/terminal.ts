import { fstatSync, writeSync } from 'node:fs';
import { CcvalError, causeOf, codeOf } from '../../core/errors';
import { visible } from './escape';
import type { Sink } from './reporter';

/** The reader went away, as `| head` does. */
export class PipeClosed extends Error {}

/** Gathers text into few writes. The stream is touched only when there is text, since setting one up takes time. */
export class Channel implements Sink {
  private pending = Buffer.alloc(0);
  private length = 0;
  /** What goes out before `pending`. */
  private readonly queued: Iterable<Buffer>[] = [];
  private isWatched = false;
  private wasTerminal?: boolean;

  constructor(private readonly name: 'stdout' | 'stderr') {}

  private get descriptor(): number {
    return this.name === 'stdout' ? 1 : 2;
  }

  get isTerminal(): boolean {
    this.wasTerminal ??= fstatSync(this.descriptor).isCharacterDevice() && process[this.name].isTTY === true;
    return this.wasTerminal;
  }

  get size(): number {
    return this.length;
  }

  write(text: string): void {
    // Encoding each piece at once is cheaper than joining them first. No code unit takes more than three bytes.
    const needed = this.length + text.length * 3;
    if (needed > this.pending.length) this.pending = Buffer.concat([this.pending], needed * 2);
    this.length += this.pending.write(text, this.length);
  }

  /** Ahead of all that has not gone out yet. */
  writeFirst(text: string): void {
    this.queued.unshift([Buffer.from(text)]);
  }

  writeChunks(chunks: Iterable<Buffer>): void {
    this.queued.push([Buffer.from(this.pending.subarray(0, this.length))], chunks);
    this.length = 0;
  }

  async flush(): Promise<void> {
    for (const chunks of this.queued.splice(0)) for (const chunk of chunks) await this.send(chunk);
    const bytes = this.pending.subarray(0, this.length);
    this.length = 0;
    if (bytes.length > 0) await this.send(bytes);
  }

  /** Waits until the reader has taken it, so that a slow one never makes ccval hoard output. */
  async send(data: string | Buffer): Promise<void> {
    let rest = typeof data === 'string' ? Buffer.from(data) : data;
    try {
      // A console needs the stream, and once that is in use, the rest must queue behind it.
      while (rest.length > 0 && !this.isWatched && !this.isTerminal)
        rest = rest.subarray(writeSync(this.descriptor, rest));
    } catch {
      // The stream waits for a full pipe, and meets any other failure again.
    }
    if (rest.length > 0) await this.sendByStream(rest);
  }

  private sendByStream(data: Buffer): Promise<void> {
    const stream = process[this.name];
    // The write's callback gets the error too.
    if (!this.isWatched) stream.on('error', () => undefined);
    this.isWatched = true;
    return new Promise((resolve, reject) => {
      stream.write(data, (error) => {
        if (!error) resolve();
        else if (codeOf(error) === 'EPIPE' || codeOf(error) === 'ECONNRESET') reject(new PipeClosed());
        else reject(new CcvalError('io', `cannot write to ${this.name}: ${causeOf(error)}`));
      });
    });
  }
}

export class Terminal {
  readonly stdout = new Channel('stdout');
  readonly stderr = new Channel('stderr');

  /** Says something in ccval's own voice. Any of it may quote a stranger, so no line starts with their text. */
  say(lines: readonly string[]): void {
    const [first = '', ...rest] = lines.map(visible);
    this.stderr.write(`ccval: ${first}\n${rest.map((line) => `${line && `  ${line}`}\n`).join('')}`);
  }

  explain({ message, hint }: CcvalError): void {
    this.say([message, ...(hint ? `hint: ${hint}`.split('\n') : [])]);
  }

  useColor(flag: boolean | undefined): boolean {
    const { NO_COLOR, FORCE_COLOR, TERM } = process.env;
    if (flag !== undefined) return flag;
    if (FORCE_COLOR) return FORCE_COLOR !== '0' && FORCE_COLOR !== 'false';
    return !NO_COLOR && TERM !== 'dumb' && this.stderr.isTerminal;
  }

  width(): number {
    return (
      (this.stderr.isTerminal && process.stderr.columns) || Number(process.env.COLUMNS) || Number.POSITIVE_INFINITY
    );
  }

  async flush(): Promise<void> {
    await this.stdout.flush();
    await this.stderr.flush();
  }
}
