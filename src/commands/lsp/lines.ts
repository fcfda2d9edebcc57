import type { Position, TextDocumentContentChangeEvent } from 'vscode-languageserver-protocol';

/** A document's text, stored as lines, so that an edit stays fast however large the diff below the message is. */
export class Lines {
  private lines: string[];

  constructor(text: string) {
    this.lines = text.split('\n');
  }

  change(change: TextDocumentContentChangeEvent): void {
    if (!('range' in change) || !change.range) {
      this.lines = change.text.split('\n');
      return;
    }
    const [start, end] = [this.clamp(change.range.start), this.clamp(change.range.end)];
    const { lines } = this;
    const before = lines[start.line]?.slice(0, start.character);
    const changed = `${before}${change.text}${lines[end.line]?.slice(end.character)}`.split('\n');
    if (changed.length === 1) lines.splice(start.line, end.line - start.line + 1, ...changed);
    else this.lines = lines.slice(0, start.line).concat(changed, lines.slice(end.line + 1));
  }

  /** Moves a position into the text. The protocol allows a position past the end of its line, or of the text. */
  clamp({ line, character }: Position): Position {
    const last = this.lines.length - 1;
    if (line > last) return { line: last, character: this.lines[last]?.length ?? 0 };
    return { line, character: Math.min(character, this.lines[line]?.replace(/\r$/, '').length ?? 0) };
  }

  get isBlank(): boolean {
    return this.lines.every((line) => line.trim() === '');
  }

  whole(): string {
    return this.lines.join('\n');
  }

  /** Returns the text up to the first line of a diff below a scissors line, or undefined if there is no such diff. */
  upToDiff(): string | undefined {
    const scissors = this.lines.findIndex((line) => line.includes('- >8 -'));
    const diff = this.lines.findIndex((line, at) => at > scissors && line.startsWith('diff --git'));
    return scissors === -1 || diff === -1 ? undefined : this.lines.slice(0, diff + 1).join('\n');
  }
}
