// What the server and its checker say to each other.
import type { CodeAction, CompletionItem, Diagnostic, Position, Range, TextEdit } from 'vscode-languageserver-protocol';
import type { Place } from './place';
import type { Stamps } from './stamps';

/** Its presence makes `ccval --lsp` a checker. It holds an `Assignment`. */
export const CHECKER_VARIABLE = 'CCVAL_CHECKER';

export interface Assignment {
  place: Place;
  /** Those given to `--lsp`, which stand in for the hook's. */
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
  /** The text stops at what looks like git's diff. */
  isPartial: boolean;
}

export interface Reply {
  items?: Answers[keyof Answers][];
  /** Why there is no verdict. */
  failure?: { code: string; message: string };
  /** Git would store that diff. */
  needsWhole?: boolean;
  stamps?: Stamps;
}
