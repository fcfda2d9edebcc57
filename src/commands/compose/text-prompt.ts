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
  /** Enter ends a `line` or `lines`, which may be pasted. Among `paragraphs` it starts a new line. */
  takes: 'line' | 'lines' | 'paragraphs';
  /** Why this text would not do. */
  faultOf(text: string): string | undefined;
  /** What to write in place of a text that has a fault, if that is known. Tab takes it. */
  suggestionFor?(text: string): string | undefined;
  /** Shown under it. */
  statusOf?(text: string): string;
  /** Told of the text, even if the author cancels. */
  keep(text: string): void;
}

export interface Screen {
  keyboard: Keyboard;
  output: NodeJS.WriteStream;
  style(): Style;
  /** Takes the first line of a paste, and keeps the others for the body. */
  firstLineOf(pasted: string): string;
  /** What is to be said of those. */
  note(): string;
}

const HOW_TO_END = 'Ctrl-D or two empty lines end it';
/** Those around the text: the title, the bars, and what is said of the rows that are hidden. */
const OTHER_ROWS = 7;

/** Checks the answer as it is typed. Says whether it was given, and not cancelled. */
export async function askText(question: TextQuestion, screen: Screen): Promise<boolean> {
  const { takes, faultOf } = question;
  const { keyboard, output } = screen;
  const buffer = new TextBuffer(question.initial);
  // An indented first line of a body is code.
  const answer = (): string =>
    takes === 'paragraphs' ? buffer.text.replace(/^\s*\n/, '').trimEnd() : buffer.text.trim();
  const suggestion = (): string | undefined =>
    answer() && faultOf(answer()) ? question.suggestionFor?.(answer()) : undefined;
  let isFinishing = false;
  let frame = '';
  // Only those typed in a row count, so that the blank lines at the end of a paste leave the question open.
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
    // Ctrl-J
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

/** At most `height` rows around the cursor, since what has scrolled off the screen cannot be drawn again. */
function drawn(buffer: TextBuffer, { colors, width }: Style, height: number): string[] {
  const { text, cursor } = buffer;
  const { rows, current } = buffer.layOut(width - 1);
  const first = Math.max(0, Math.min(current - (height >> 1), rows.length - height));
  const shown = rows.slice(first, first + height).map((row) => {
    if (row !== rows[current]) return visible(textOf(text, row));
    const rest = text.slice(cursor, row.end);
    const under = rest.slice(0, offsetAfter(rest, 1));
    // Without colour too, as it is all that shows where the cursor is.
    const mark = under ? `\x1b[7m${visible(under)}\x1b[27m` : '█';
    return visible(text.slice(row.start, cursor)) + mark + visible(rest.slice(under.length));
  });
  const hidden = (count: number, where: string): string[] =>
    count > 0 ? [colors.dim(`… ${plural(count, 'line')} ${where}`)] : [];
  return [...hidden(first, 'above'), ...shown, ...hidden(rows.length - first - height, 'below')];
}
