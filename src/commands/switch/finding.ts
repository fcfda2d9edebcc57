/** In the offsets of the whole file. */
export interface Edit {
  start: number;
  end: number;
  text: string;
}

/** A place that calls commitlint, and what is to become of it. */
export interface Finding {
  /** Where it starts in its file. */
  at: number;
  edits: Edit[];
  /** Why it stays as it is. */
  whyUnchanged?: string;
  /** A script of package.json and the lines that give it options change together, or not at all. */
  script?: string;
  isHook?: boolean;
}

/** Thrown where a call cannot be carried over for sure. */
export class CannotSwitch extends Error {}

export function findingAt(at: number, plan: () => Omit<Finding, 'at'>): Finding {
  try {
    return { at, ...plan() };
  } catch (error) {
    if (!(error instanceof CannotSwitch)) throw error;
    return { at, edits: [], whyUnchanged: error.message };
  }
}

export function edited(text: string, edits: readonly Edit[]): string {
  return [...edits]
    .sort((a, b) => b.start - a.start || b.end - a.end)
    .reduce((result, edit) => result.slice(0, edit.start) + edit.text + result.slice(edit.end), text);
}

export const startOfLine = (text: string, at: number): number => (at > 0 ? text.lastIndexOf('\n', at - 1) + 1 : 0);

/** Before the line's ending. */
export function endOfLine(text: string, at: number): number {
  return at + text.slice(at).search(/\r?\n|$/);
}
