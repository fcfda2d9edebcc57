/** A replacement, with offsets into the whole file. */
export interface Edit {
  start: number;
  end: number;
  text: string;
}

/** A place that calls commitlint, and the edits that switch it to ccval. */
export interface Finding {
  /** The offset of the call in its file. */
  at: number;
  edits: Edit[];
  /** The reason why the call is left unchanged, if it is. */
  whyUnchanged?: string;
  /**
   * The package.json script that the call belongs to. A script and the lines that pass it options change together or
   * not at all.
   */
  script?: string;
  isHook?: boolean;
}

/** Thrown if we cannot be sure that a call would work after switching it to ccval. */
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

/** Returns the offset of the end of the line, before its LF or CRLF. */
export function endOfLine(text: string, at: number): number {
  return at + text.slice(at).search(/\r?\n|$/);
}
