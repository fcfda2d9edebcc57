import type { CcvalError } from '../../core/errors';
import type { Input, Output, Streams } from '../io/streams';
import { visible } from './escape';
import type { Sink } from './reporter';

/** Collects text for stdout or stderr, and sends it in few writes. */
export class Channel implements Sink {
  private pending = Buffer.alloc(0);
  private length = 0;
  /** The chunks to send before `pending`. */
  private readonly queued: Iterable<Buffer>[] = [];

  constructor(readonly output: Output) {}

  get isTerminal(): boolean {
    return this.output.isTerminal();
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

  /** Puts the text before all output that has not been sent yet. */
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

  /** Sends the data at once, ahead of any text that is still collected. */
  send(data: string | Buffer): Promise<void> {
    return this.output.send(typeof data === 'string' ? Buffer.from(data) : data);
  }
}

export class Terminal {
  readonly stdin: Input;
  readonly stdout: Channel;
  readonly stderr: Channel;

  constructor(
    streams: Streams,
    private readonly env: NodeJS.ProcessEnv,
  ) {
    this.stdin = streams.stdin;
    this.stdout = new Channel(streams.stdout);
    this.stderr = new Channel(streams.stderr);
  }

  /** Prints a notice on stderr. The lines may quote an untrusted message, so each gets a prefix or an indent. */
  say(lines: readonly string[]): void {
    const [first = '', ...rest] = lines.map(visible);
    this.stderr.write(`ccval: ${first}\n${rest.map((line) => `${line && `  ${line}`}\n`).join('')}`);
  }

  explain({ message, hint }: CcvalError): void {
    this.say([message, ...(hint ? `hint: ${hint}`.split('\n') : [])]);
  }

  useColor(flag: boolean | undefined): boolean {
    const { NO_COLOR, FORCE_COLOR, TERM } = this.env;
    if (flag !== undefined) return flag;
    if (FORCE_COLOR) return FORCE_COLOR !== '0' && FORCE_COLOR !== 'false';
    return !NO_COLOR && TERM !== 'dumb' && this.stderr.isTerminal;
  }

  width(): number {
    return this.stderr.output.columns() || Number(this.env.COLUMNS) || Number.POSITIVE_INFINITY;
  }

  async flush(): Promise<void> {
    await this.stdout.flush();
    await this.stderr.flush();
  }
}
