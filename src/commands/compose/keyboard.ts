// Stands between the terminal and the questions, so that a newline in pasted text is never taken for Enter.
import { Readable } from 'node:stream';
import type { ReadStream } from 'node:tty';

export interface Listener {
  paste(text: string): void;
  /** Ctrl-D */
  finish?(): void;
  /** After Ctrl-Z, the shell has written over the question. */
  resume?(): void;
}

export type Input = { keys: string } | { pasted: string };

const [PASTE_START, PASTE_END] = ['\x1b[200~', '\x1b[201~'];
const [MARK_PASTES, STOP_MARKING] = ['\x1b[?2004h', '\x1b[?2004l'];
const [SHOW_CURSOR, HIDE_CURSOR] = ['\x1b[?25h', '\x1b[?25l'];
const [CTRL_C, CTRL_D, CTRL_Z] = ['\x03', '\x04', '\x1a'];
// An escape sequence, or a control character that no text holds.
const KEY = new RegExp(String.raw`(${'\x1b'}(?:\[[\d;]*[@-~]|O?[^])?|[^\t\n\r -~\x80-\uffff])`);
/** A paste may come in several reads, but nobody types this fast. */
const BURST_MS = 25;
/** A marked paste that stalls for this long has lost its end. */
const STALL_MS = 2000;
const ENDING_SIGNALS = ['SIGHUP', 'SIGTERM'] as const;

/** Sorts what came in one burst. Where the terminal marks no paste, text that goes on after a newline is one. */
export function readBurst(burst: string): Input[] {
  const pasted = (text: string): Input => ({ pasted: text.replace(/\r\n?/g, '\n') });
  const unmarked = (text: string): Input[] =>
    text.split(KEY).flatMap((part) => (/[\r\n][^\r\n]/.test(part) ? pasted(part) : part ? { keys: part } : []));
  const [first = '', ...marked] = burst.split(PASTE_START);
  return [
    ...unmarked(first),
    ...marked.flatMap((part) => {
      const [text = '', ...after] = part.split(PASTE_END);
      return [pasted(text), ...unmarked(after.join(''))];
    }),
  ];
}

/** The stream that the prompts read. It holds the terminal in raw mode from `open` to `close`. */
export class Keyboard extends Readable {
  /** The question that is being asked. */
  listener: Listener | undefined;
  private burst = '';
  private timer: NodeJS.Timeout | undefined;

  constructor(
    private readonly terminal: ReadStream,
    private readonly output: NodeJS.WriteStream,
  ) {
    super({ read: () => undefined });
  }

  open(): void {
    // A terminal that was closed cancels, so that the answers are saved. It can no longer be written to.
    this.output.on('error', () => undefined);
    this.terminal.setEncoding('utf8').on('data', this.gather).on('end', this.cancel).on('error', this.cancel).resume();
    for (const signal of ENDING_SIGNALS) process.on(signal, this.cancel);
    this.hold(true);
  }

  close(): void {
    clearTimeout(this.timer);
    this.hold(false);
    this.terminal.off('data', this.gather).pause();
    for (const signal of ENDING_SIGNALS) process.off(signal, this.cancel);
  }

  /** Gives keys to the prompt, at once. */
  press(keys: string): void {
    this.emit('data', keys);
  }

  /** A prompt draws itself only after a key. */
  redraw(): void {
    this.emit('keypress', undefined, {});
  }

  private hold(isHeld: boolean): void {
    if (!this.terminal.destroyed) this.terminal.setRawMode(isHeld);
    this.output.write(isHeld ? MARK_PASTES + HIDE_CURSOR : STOP_MARKING + SHOW_CURSOR);
  }

  private readonly cancel = (): void => {
    this.deliver();
    this.press(CTRL_C);
  };

  private readonly gather = (text: string): void => {
    clearTimeout(this.timer);
    this.burst += text;
    const isInPaste = this.burst.lastIndexOf(PASTE_START) > this.burst.lastIndexOf(PASTE_END);
    if (/^[ -~]$/.test(this.burst)) this.deliver();
    else this.timer = setTimeout(this.deliver, isInPaste ? STALL_MS : BURST_MS);
  };

  private readonly deliver = (): void => {
    const inputs = readBurst(this.burst);
    this.burst = '';
    for (const input of inputs) {
      if ('pasted' in input) this.listener?.paste(input.pasted);
      // Readline would stop reading at these two.
      else if (input.keys === CTRL_D) this.listener?.finish?.();
      else if (input.keys === CTRL_Z) this.suspend();
      else this.press(input.keys);
    }
  };

  private suspend(): void {
    if (process.platform === 'win32') return;
    this.hold(false);
    // The whole job, as the terminal would stop it: npx or git may be waiting for this process.
    process.kill(0, 'SIGTSTP');
    this.hold(true);
    this.listener?.resume?.();
  }
}
