import type { Diagnostic, TextDocumentContentChangeEvent } from 'vscode-languageserver-protocol';
import { CheckerProcess } from './checker-process';
import { Lines } from './lines';
import type { Answers, Assignment, Question, Reply } from './questions';

/** We poll for changes because polling notices a replaced or newly created file in the same way on every system. */
const POLL_MILLISECONDS = 500;

/** A commit message that the editor has open. It keeps its diagnostics up to date. */
export class OpenMessage {
  private readonly lines: Lines;
  private readonly checker: CheckerProcess;
  private readonly poll: NodeJS.Timeout;
  private isChecking = false;
  private changes = 0;
  private isClosed = false;

  constructor(
    text: string,
    private version: number,
    assignment: Assignment,
    private readonly publish: (diagnostics: Diagnostic[], version?: number) => void,
  ) {
    this.lines = new Lines(text);
    this.checker = new CheckerProcess(assignment);
    this.poll = setInterval(() => !this.lines.isBlank && this.checker.isStale && this.check(), POLL_MILLISECONDS);
    this.check();
  }

  change(changes: TextDocumentContentChangeEvent[], version: number): void {
    for (const change of changes) this.lines.change(change);
    this.version = version;
    this.changes++;
    this.check();
  }

  /**
   * Asks the child process that checks this message, and returns its answers. Returns [] if the check cannot run.
   * The editor's diagnostics then give the reason.
   */
  async answer<Asked extends Question>(question: Asked): Promise<Answers[Asked['kind']][]> {
    return ((await this.ask(question)).items ?? []) as Answers[Asked['kind']][];
  }

  stop(): void {
    this.isClosed = true;
    clearInterval(this.poll);
    this.checker.close();
  }

  close(): void {
    this.stop();
    this.publish([]);
  }

  private async ask(question: Question): Promise<Reply> {
    const part = this.lines.upToDiff();
    const reply = await this.checker.ask({ question, text: part ?? this.lines.whole(), isPartial: part !== undefined });
    return reply.needsWhole ? this.checker.ask({ question, text: this.lines.whole(), isPartial: false }) : reply;
  }

  /** Checks the document and publishes its diagnostics. Edits made during a check are checked together afterwards. */
  private async check(): Promise<void> {
    if (this.isChecking) return;
    this.isChecking = true;
    const { changes } = this;
    const { items = [], failure }: Reply = this.lines.isBlank ? {} : await this.ask({ kind: 'diagnostics' });
    this.isChecking = false;
    if (this.isClosed) return;
    if (changes !== this.changes) return this.check();
    const start = { line: 0, character: 0 };
    const range = { start, end: this.lines.clamp({ line: 0, character: Number.POSITIVE_INFINITY }) };
    this.publish(
      failure ? [{ ...failure, range, severity: 1, source: 'ccval' }] : (items as Diagnostic[]),
      this.version,
    );
  }
}
