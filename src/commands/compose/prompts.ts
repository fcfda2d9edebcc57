// The three kinds of question, drawn with clack.
import type { ReadStream } from 'node:tty';
import { clipCells } from '../../adapters/report/cells';
import { visible } from '../../adapters/report/escape';
import { type Style, styleOf } from '../../adapters/report/render';
import { prompts } from '../../core/lazy';
import type { Choice } from '../../core/policy/choices';
import { firstLine } from '../../core/text/lines';
import { Keyboard } from './keyboard';
import { askText, type TextQuestion } from './text-prompt';

/** Thrown when the author presses Ctrl-C or Escape. */
export class Cancelled extends Error {}

/** The width of clack's vertical bar and the space after it. */
const MARGIN = 3;

export class Prompts {
  private readonly keyboard: Keyboard;
  private readonly pasted: string[] = [];

  constructor(
    terminal: ReadStream,
    private readonly output: NodeJS.WriteStream,
    private readonly useColor: boolean,
  ) {
    this.keyboard = new Keyboard(terminal, output);
  }

  open(): void {
    this.keyboard.open();
  }

  close(): void {
    this.keyboard.close();
  }

  get style(): Style {
    return styleOf(this.useColor, (this.output.columns || 80) - MARGIN);
  }

  /**
   * Asks the user to pick one of the choices. If `typed` is given, the user can search the list by typing.
   * `typed` receives the search text and returns extra choices for it, such as a new scope.
   */
  async choose(title: string, choices: Choice[], initial: string, typed?: (text: string) => Choice[]): Promise<string> {
    const { width } = this.style;
    const column = Math.min(Math.max(...choices.map(({ value }) => value.length)), Math.floor(width / 2));
    const toOption = ({ value, words }: Choice): { value: string; label: string } => {
      const name = visible(value) || '(none)';
      return { value, label: clipCells(words ? `${name.padEnd(column)}  ${visible(words)}` : name, width - 3) };
    };
    const matching = (text: string): Choice[] => {
      const wanted = text.trim().toLowerCase();
      const rank = (value: string): number => (value === wanted ? 0 : value.startsWith(wanted) ? 1 : 2);
      const found = choices.filter(({ value }) => value.toLowerCase().includes(wanted));
      const own = wanted && !found.some(({ value }) => value === text.trim()) ? (typed?.(text.trim()) ?? []) : [];
      return wanted
        ? [...found.sort((a, b) => rank(a.value.toLowerCase()) - rank(b.value.toLowerCase())), ...own]
        : found;
    };
    const first = choices.find(({ value }) => initial && value === initial);
    const ordered = (text: string): Choice[] =>
      text === '' && first ? [first, ...choices.filter((choice) => choice !== first)] : matching(text);
    this.keyboard.listener = { paste: (text) => this.keyboard.press(visible(this.firstLineOf(text))) };
    const answer = await prompts().autocomplete<string>({
      message: title,
      input: this.keyboard,
      output: this.output,
      maxItems: 12,
      options(): { value: string; label: string }[] {
        return ordered(this.userInput).map(toOption);
      },
      filter: () => true,
      validate: (value) => (value === undefined ? 'Choose one from the list.' : undefined),
    });
    if (typeof answer === 'symbol') throw new Cancelled();
    return answer;
  }

  async text(question: TextQuestion): Promise<void> {
    const isGiven = await askText(question, {
      keyboard: this.keyboard,
      output: this.output,
      style: () => this.style,
      firstLineOf: (pasted) => this.firstLineOf(pasted),
      note: () => (this.pasted.length > 0 ? 'the other pasted lines go to the body' : ''),
    });
    if (!isGiven) throw new Cancelled();
  }

  /** Returns and clears the extra lines of any text that was pasted into a one-line question. */
  takePastedLines(): string {
    return this.pasted.splice(0).join('\n\n');
  }

  private firstLineOf(pasted: string): string {
    const text = pasted.replace(/^\s*\n/, '');
    const line = firstLine(text);
    const rest = text
      .slice(line.length)
      .replace(/^\s*\n/, '')
      .trimEnd();
    if (rest) this.pasted.push(rest);
    return line;
  }

  async confirm(title: string, initialValue: boolean): Promise<boolean> {
    // Ignore pasted text, so that a paste cannot answer a yes/no question.
    this.keyboard.listener = undefined;
    const answer = await prompts().confirm({ message: title, initialValue, input: this.keyboard, output: this.output });
    if (typeof answer === 'symbol') throw new Cancelled();
    return answer;
  }

  /** Prints the lines. The caller must have wrapped and escaped them. */
  show(lines: string[]): void {
    prompts().log.message(lines, { output: this.output });
  }
}
