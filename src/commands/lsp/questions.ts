// The messages between the language server and its checker process.
import type { CodeAction, CompletionItem, Diagnostic, Position, Range, TextEdit } from 'vscode-languageserver-protocol';
import type { Place } from './place';
import type { Stamps } from './stamps';

/** If this environment variable is set, `ccval --lsp` runs as a checker process. It holds an `Assignment` as JSON. */
export const CHECKER_VARIABLE = 'CCVAL_CHECKER';

export interface Assignment {
  place: Place;
  /** The flags given to `--lsp`, which are used in place of the hook's flags. */
  flags: string[];
}

export type Question =
  | { kind: 'diagnostics' }
  | { kind: 'actions'; uri: string; range: Range }
  | { kind: 'completions'; position: Position }
  | { kind: 'wraps' };

export interface Answers {
  diagnostics: Diagnostic;
  actions: CodeAction;
  completions: CompletionItem;
  wraps: TextEdit;
}

export interface Request {
  question: Question;
  text: string;
  /** True if `text` was cut off at what looks like git's diff. */
  isPartial: boolean;
}

export interface Reply {
  items?: Answers[keyof Answers][];
  /** The reason why the check could not run. */
  failure?: { code: string; message: string };
  /** True if git would store the diff as part of the message. The server must then send the text again, uncut. */
  needsWhole?: boolean;
  stamps?: Stamps;
}
