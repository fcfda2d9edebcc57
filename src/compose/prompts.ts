// The three kinds of question, drawn with clack.
import { promptCore, prompts } from '../lazy';
import { clipCells, fold } from '../report/cells';
import { visible } from '../report/escape';
import { type Style, styleOf } from '../report/render';
import type { Choice } from '../rules/choices';

/** The author pressed Ctrl-C or Escape. */
export class Cancelled extends Error {}

export interface TextQuestion {
  title: string;
  initial: string;
  /** Why this text would not do. */
  faultOf(text: string): string | undefined;
  /** Shown under it while there is no fault. */
  statusOf?(text: string): string;
  /** Told of the text, even if the author cancels. */
  keep(text: string): void;
}

/** Clack's bar and the gap after it. */
const MARGIN = 3;

export class Prompts {
  constructor(
    private readonly output: NodeJS.WriteStream,
    private readonly useColor: boolean,
  ) {}

  get style(): Style {
    return styleOf(this.useColor, (this.output.columns || 80) - MARGIN);
  }

  /** With `typed`, the list is searchable, and may offer what was typed as a value of its own. */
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
    const answer = await prompts().autocomplete<string>({
      message: title,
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

  /** Clack's own text prompt checks an answer only once it is given. */
  async text({ title, initial, faultOf, statusOf, keep }: TextQuestion): Promise<string> {
    const { S_BAR, S_BAR_END, symbol } = prompts();
    const style = (): Style => this.style;
    const prompt = new (promptCore().TextPrompt)({
      output: this.output,
      initialValue: initial,
      validate: (text) => faultOf((text ?? '').trim()),
      render(): string {
        const { colors, width } = style();
        const text = this.userInput.trim();
        const heading = `${colors.gray(S_BAR)}\n${symbol(this.state)}  ${title}`;
        if (this.state === 'submit' || this.state === 'cancel') {
          return [
            heading,
            ...fold(visible(text), width).map((line) => `${colors.gray(S_BAR)}  ${colors.dim(line)}`),
          ].join('\n');
        }
        const fault = text || this.state === 'error' ? faultOf(text) : undefined;
        const paint = fault ? colors.yellow : colors.dim;
        const status = [statusOf?.(text), fault].flatMap((part) => (part ? fold(visible(part), width) : []));
        const rows = [this.userInputWithCursor, ...status.map(paint)].map((line) => `${colors.cyan(S_BAR)}  ${line}`);
        return [heading, ...rows, colors.cyan(S_BAR_END), ''].join('\n');
      },
    });
    const answer = await prompt.prompt();
    const isCancelled = typeof answer === 'symbol';
    const text = (isCancelled ? prompt.userInput : (answer ?? '')).trim();
    keep(text);
    if (isCancelled) throw new Cancelled();
    return text;
  }

  async confirm(title: string, initialValue: boolean): Promise<boolean> {
    const answer = await prompts().confirm({ message: title, initialValue, output: this.output });
    if (typeof answer === 'symbol') throw new Cancelled();
    return answer;
  }

  /** The lines must fit, and be safe to print. */
  show(lines: string[]): void {
    prompts().log.message(lines, { output: this.output });
  }
}
