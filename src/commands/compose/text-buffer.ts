// Holds the text and the cursor of one answer.
// We cannot use clack's multi-line prompt, which ends at the first blank line.
import type { Key } from 'node:readline';
import { cells, fittingLength } from '../../adapters/report/cells';
import { visible } from '../../adapters/report/escape';
import { countGraphemes, offsetAfter } from '../../core/text/graphemes';
import { endOfLine, linesOf } from '../../core/text/lines';
import type { Span } from '../../core/text/span';

type Motion = 'left' | 'right' | 'wordLeft' | 'wordRight' | 'home' | 'end' | 'up' | 'down';

// As in readline: `C-` is Ctrl, and `M-` is Alt.
const MOVES: Record<string, Motion> = {
  left: 'left',
  'C-b': 'left',
  right: 'right',
  'C-f': 'right',
  'C-left': 'wordLeft',
  'M-left': 'wordLeft',
  'M-b': 'wordLeft',
  'C-right': 'wordRight',
  'M-right': 'wordRight',
  'M-f': 'wordRight',
  home: 'home',
  'C-a': 'home',
  end: 'end',
  'C-e': 'end',
  up: 'up',
  'C-p': 'up',
  down: 'down',
  'C-n': 'down',
};
const CUTS: Record<string, Motion> = {
  'C-w': 'wordLeft',
  'M-backspace': 'wordLeft',
  'M-d': 'wordRight',
  'C-u': 'home',
  'C-k': 'end',
};

export class TextBuffer {
  cursor: number;
  private cut = '';

  constructor(public text: string) {
    this.cursor = text.length;
  }

  insert(added: string): void {
    this.text = this.text.slice(0, this.cursor) + added + this.text.slice(this.cursor);
    this.cursor += added.length;
  }

  replace(text: string): void {
    this.text = text;
    this.cursor = text.length;
  }

  /** Handles any key except Enter. `width` is the width of a screen row, which is needed to move up and down. */
  press(character: string | undefined, key: Key, width: number): void {
    const name = `${key.ctrl ? 'C-' : ''}${key.meta ? 'M-' : ''}${key.name}`;
    const [move, cut] = [MOVES[name], CUTS[name]];
    if (move) this.cursor = this.after(move, width);
    else if (cut) this.cut = this.removeTo(this.after(cut, width)) || this.cut;
    else if (name === 'backspace' || name === 'delete')
      this.removeTo(this.after(name === 'delete' ? 'right' : 'left', width));
    else if (name === 'C-y') this.insert(this.cut);
    else if (character && !key.ctrl && !key.meta && (character >= ' ' || character === '\t')) this.insert(character);
  }

  /** Returns the rows of the text as wrapped on the screen, and the index of the cursor's row. */
  layOut(width: number): { rows: Span[]; current: number } {
    const rows: Span[] = [];
    for (const line of linesOf(this.text, { start: 0, end: this.text.length })) {
      let { start } = line;
      do {
        const rest = this.text.slice(start, line.end);
        const fitting = Math.max(
          fittingLength(rest, width, (part) => cells(visible(part))),
          offsetAfter(rest, 1),
        );
        const end = start + (fitting < rest.length ? rest.lastIndexOf(' ', fitting - 1) + 1 || fitting : rest.length);
        rows.push({ start, end });
        start = end;
      } while (start < line.end);
    }
    return { rows, current: rows.findLastIndex(({ start }) => start <= this.cursor) };
  }

  private removeTo(offset: number): string {
    const [start, end] = [Math.min(offset, this.cursor), Math.max(offset, this.cursor)];
    const removed = this.text.slice(start, end);
    this.text = this.text.slice(0, start) + this.text.slice(end);
    this.cursor = start;
    return removed;
  }

  private after(motion: Motion, width: number): number {
    const { text, cursor } = this;
    const home = text.slice(0, cursor).lastIndexOf('\n') + 1;
    const before = text.slice(home, cursor);
    switch (motion) {
      case 'left':
        return before ? home + offsetAfter(before, countGraphemes(before) - 1) : Math.max(0, cursor - 1);
      case 'right':
        return cursor + offsetAfter(text.slice(cursor), 1);
      case 'wordLeft':
        return before ? home + before.trimEnd().lastIndexOf(' ') + 1 : Math.max(0, cursor - 1);
      case 'wordRight':
        return cursor + (/^\s*\S*/.exec(text.slice(cursor))?.[0].length ?? 0);
      case 'home':
        return home;
      case 'end':
        return endOfLine(text, cursor);
      default: {
        const { rows, current } = this.layOut(width);
        const row = rows[current + (motion === 'up' ? -1 : 1)];
        if (!row) return cursor;
        const column = countGraphemes(text.slice(rows[current]?.start, cursor));
        const last = endOfLine(text, row.start) === row.end ? row.end : row.end - 1;
        return Math.min(row.start + offsetAfter(text.slice(row.start, row.end), column), last);
      }
    }
  }
}
