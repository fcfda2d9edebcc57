// Filters the terminal's input before it reaches the prompts, so that a newline in pasted text never acts as Enter.
import { Readable } from 'node:stream';
import type { ReadStream } from 'node:tty';

export interface Listener {
  paste(text: string): void;
  /** Called when the user presses Ctrl-D. */
  finish?(): void;
  /** Called on resuming after Ctrl-Z, to redraw the question that the shell has written over. */
  resume?(): void;
}

export type Input = { keys: string } | { pasted: string };

const [PASTE_START, PASTE_END] = ['\x1b[200~', '\x1b[201~'];
const [MARK_PASTES, STOP_MARKING] = ['\x1b[?2004h', '\x1b[?2004l'];
const [SHOW_CURSOR, HIDE_CURSOR] = ['\x1b[?25h', '\x1b[?25l'];
const [CTRL_C, CTRL_D, CTRL_Z] = ['\x03', '\x04', '\x1a'];
// Matches one key press: an escape sequence, or a control character that does not occur in text.
const KEY = new RegExp(String.raw`(${'\x1b'}(?:\[[\d;]*[@-~]|O?[^])?|[^\t\n\r -~\x80-\uffff])`);
/**
 * Input that arrives within this time is treated as one burst.
 * A paste may take several reads, but nobody types this fast.
 */
const BURST_MS = 25;
/** If a bracketed paste pauses for this long, we assume that its end marker was lost. */
const STALL_MS = 2000;
const ENDING_SIGNALS = ['SIGHUP', 'SIGTERM'] as const;

/**
 * Splits input that arrived at once into key presses and pasted text.
 * Some terminals do not mark a paste, so text that goes on after a newline also counts as pasted.
 */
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
  /** The handler of the question that is currently shown. */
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
    // If the terminal closes, cancel so that the answers are saved, and ignore the errors from writing to it.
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

  /** Sends keys to the prompt immediately. */
  press(keys: string): void {
    this.emit('data', keys);
  }

  /** Sends an empty key press, because a prompt redraws itself only after a key. */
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
      // Handle Ctrl-D and Ctrl-Z here, because readline would stop reading at them.
      else if (input.keys === CTRL_D) this.listener?.finish?.();
      else if (input.keys === CTRL_Z) this.suspend();
      else this.press(input.keys);
    }
  };

  private suspend(): void {
    if (process.platform === 'win32') return;
    this.hold(false);
    // Stop the whole process group, as the terminal would, because npx or git may be waiting for this process.
    process.kill(0, 'SIGTSTP');
    this.hold(true);
    this.listener?.resume?.();
  }
}
