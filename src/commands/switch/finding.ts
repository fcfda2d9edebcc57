/** A replacement, with offsets into the whole file. */
export interface Edit {
  start: number;
  end: number;
  text: string;
}

/** A place that calls or installs commitlint, and the edits that switch it to ccval. */
export interface Finding {
  /** The offset of the call in its file. */
  at: number;
  /** If the call is left unchanged, these are only a proposal for the user. */
  edits: Edit[];
  /** The reason why the call is left unchanged, if it is. */
  whyUnchanged?: string;
  /**
   * Findings with the same group change together or not at all. A group is a package.json script with the lines that
   * pass it options, or a job's install of commitlint with the calls that rely on it.
   */
  group?: string;
  isHook?: boolean;
  /** True if this is a CI job's install of commitlint. Calls in other files may rely on that install. */
  isInstall?: boolean;
}

/** Thrown if a part of a call cannot be switched to ccval. */
export class CannotSwitch extends Error {}

/**
 * Collects the reasons why a call might not work after the switch. A call with any such reason is left unchanged, but
 * we still plan its edits, so that we can show the user a line to paste.
 */
export class Doubts {
  private readonly reasons = new Set<string>();

  add(reason: string | false | undefined): void {
    if (reason) this.reasons.add(reason);
  }

  /** Returns the result of `plan`. If it throws `CannotSwitch`, adds the message as a reason and returns `fallback`. */
  attempt<T>(plan: () => T, fallback: T): T {
    try {
      return plan();
    } catch (error) {
      if (!(error instanceof CannotSwitch)) throw error;
      this.add(error.message);
      return fallback;
    }
  }

  about(at: number, edits: Edit[]): Finding {
    return { at, edits, whyUnchanged: [...this.reasons].join('; ') || undefined };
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

export const lineNumberAt = (text: string, at: number): number => text.slice(0, at).split('\n').length;
