import type { Key } from 'node:readline';
import { fold } from '../../adapters/report/cells';
import { visible } from '../../adapters/report/escape';
import type { Style } from '../../adapters/report/render';
import { promptCore, prompts } from '../../core/lazy';
import { offsetAfter } from '../../core/text/graphemes';
import { plural } from '../../core/text/phrases';
import { textOf } from '../../core/text/span';
import type { Keyboard } from './keyboard';
import { TextBuffer } from './text-buffer';

export interface TextQuestion {
  title: string;
  initial: string;
  /**
   * What the answer may hold, and what Enter does.
   * - `line`: one line. Enter submits it.
   * - `lines`: pasted text may have several lines. Enter submits it.
   * - `paragraphs`: Enter starts a new line.
   */
  takes: 'line' | 'lines' | 'paragraphs';
  /** Returns the error to show for this text, or undefined if the text is acceptable. */
  faultOf(text: string): string | undefined;
  /** Returns a corrected version of a text that has an error, if one is known. The author accepts it with Tab. */
  suggestionFor?(text: string): string | undefined;
  /** Returns a status line to show below the text. */
  statusOf?(text: string): string;
  /** Called with the final text, even if the author cancels. */
  keep(text: string): void;
}

export interface Screen {
  keyboard: Keyboard;
  output: NodeJS.WriteStream;
  style(): Style;
  /** Returns the first line of a paste, and saves the other lines for the body. */
  firstLineOf(pasted: string): string;
  /** Returns a note for the user about the pasted lines that were saved for the body. */
  note(): string;
}

const HOW_TO_END = 'Ctrl-D or two empty lines end it';
/** The number of screen rows around the text: the title, the bars, and the notes on hidden rows. */
const OTHER_ROWS = 7;

/** Asks a question and checks the answer as it is typed. Returns true if the author answered, and false on a cancel. */
export async function askText(question: TextQuestion, screen: Screen): Promise<boolean> {
  const { takes, faultOf } = question;
  const { keyboard, output } = screen;
  const buffer = new TextBuffer(question.initial);
  // Keep the indentation of a body's first line, which may be code.
  const answer = (): string =>
    takes === 'paragraphs' ? buffer.text.replace(/^\s*\n/, '').trimEnd() : buffer.text.trim();
  const suggestion = (): string | undefined =>
    answer() && faultOf(answer()) ? question.suggestionFor?.(answer()) : undefined;
  let isFinishing = false;
  let frame = '';
  // Counts consecutive presses of Enter.
  // Pasted newlines do not count, so blank lines in a paste do not end the question.
  let enters = 0;

  class Editor extends promptCore().Prompt<string> {
    protected override _shouldSubmit(_: string | undefined, key: Key): boolean {
      const isAtEnd = buffer.cursor === buffer.text.length;
      const ends = takes === 'paragraphs' ? buffer.text === '' || (isAtEnd && enters >= 2) : !key.meta;
      if (isFinishing || ends || takes === 'line') return true;
      buffer.insert('\n');
      enters++;
      return false;
    }
  }
  const prompt = new Editor(
    {
      input: keyboard,
      output,
      validate: () => faultOf(answer()),
      render(): string {
        const { S_BAR, S_BAR_END, symbol } = prompts();
        const { colors, width } = screen.style();
        const text = answer();
        const heading = `${colors.gray(S_BAR)}\n${symbol(this.state)}  ${question.title}`;
        if (this.state === 'submit' || this.state === 'cancel') {
          const lines = text.split('\n').flatMap((line) => fold(visible(line), width));
          return [heading, ...lines.map((line) => `${colors.gray(S_BAR)}  ${colors.dim(line)}`)].join('\n');
        }
        const fault = text || this.state === 'error' ? faultOf(text) : undefined;
        const help = takes === 'paragraphs' && buffer.text !== '' ? HOW_TO_END : '';
        const suggested = fault && text && question.suggestionFor?.(text);
        const offer = suggested && `Tab takes the suggestion${takes === 'line' ? `: ${suggested}` : ''}`;
        const status = [question.statusOf?.(text), screen.note(), help, fault, offer]
          .flatMap((part) => (part ? fold(visible(part), width) : []))
          .map(fault ? colors.yellow : colors.dim);
        const height = Math.max(1, (output.rows || 24) - OTHER_ROWS - status.length);
        const rows = [...drawn(buffer, screen.style(), height), ...status];
        frame = [heading, ...rows.map((row) => `${colors.cyan(S_BAR)}  ${row}`), colors.cyan(S_BAR_END), ''].join('\n');
        return frame;
      },
    },
    false,
  );
  prompt.on('key', (character, key) => {
    if (key.name === 'return') return;
    enters = 0;
    const suggested = key.name === 'tab' && suggestion();
    if (suggested) buffer.replace(suggested);
    // Node names Ctrl-J "enter"; the Enter key itself is "return".
    else if (key.name === 'enter' && takes !== 'line') buffer.insert('\n');
    else buffer.press(character, key, screen.style().width - 1);
  });
  keyboard.listener = {
    paste(text): void {
      buffer.insert(takes === 'line' ? screen.firstLineOf(text) : text);
      keyboard.redraw();
    },
    resume: () => output.write(frame),
    finish(): void {
      isFinishing = true;
      keyboard.press('\r');
      isFinishing = false;
    },
  };
  const isGiven = typeof (await prompt.prompt()) !== 'symbol';
  question.keep(answer());
  return isGiven;
}

/** Returns at most `height` rows around the cursor, because rows that scroll off the screen cannot be redrawn. */
function drawn(buffer: TextBuffer, { colors, width }: Style, height: number): string[] {
  const { text, cursor } = buffer;
  const { rows, current } = buffer.layOut(width - 1);
  const first = Math.max(0, Math.min(current - (height >> 1), rows.length - height));
  const shown = rows.slice(first, first + height).map((row) => {
    if (row !== rows[current]) return visible(textOf(text, row));
    const rest = text.slice(cursor, row.end);
    const under = rest.slice(0, offsetAfter(rest, 1));
    // Use reverse video even if colour is off, because nothing else shows where the cursor is.
    const mark = under ? `\x1b[7m${visible(under)}\x1b[27m` : '█';
    return visible(text.slice(row.start, cursor)) + mark + visible(rest.slice(under.length));
  });
  const hidden = (count: number, where: string): string[] =>
    count > 0 ? [colors.dim(`… ${plural(count, 'line')} ${where}`)] : [];
  return [...hidden(first, 'above'), ...shown, ...hidden(rows.length - first - height, 'below')];
}
