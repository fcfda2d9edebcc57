import type { RuleSet } from '../policy/rule-set';
import type { Report } from '../rules/constraint';
import type { Problem } from '../text/span';

/** A problem, and the parse error or rule that it falls under. It is published as a `Diagnostic`. */
export interface CodedProblem extends Problem {
  kind: 'parse' | 'rule';
  code: string;
  severity: 'error' | 'warning';
  /** The number of further problems of the same rule that were counted but not kept. */
  folded?: number;
}

/**
 * Limits the problems kept for each rule.
 * One message can break a rule half a million times, and few problems are shown.
 */
const MOST_KEPT_PER_RULE = 100;

/** Gathers what the rules report about one message. */
export class Problems {
  readonly list: CodedProblem[] = [];
  private id = '';
  /** The index in `list` of the current rule's first problem. */
  private first = 0;

  constructor(readonly rules: RuleSet) {}

  /**
   * Returns the function that reports problems under rule `id`. The function is valid until the next call of `under`.
   */
  under(id: string): Report {
    this.id = id;
    this.first = this.list.length;
    return this.report;
  }

  private readonly report = ({ start, end, message, hint, help, fix, isWarning, wrapAt }: Problem): void => {
    const configured = this.rules.severityOf(this.id);
    if (configured === 'off') return;
    const severity = isWarning ? 'warning' : configured;
    // A problem with a safe fix or a wrap is kept even past the limit, because `--fix` needs all of them.
    const last = fix?.safe || wrapAt ? undefined : this.list[this.first + MOST_KEPT_PER_RULE - 1];
    if (last) last.folded = (last.folded ?? 0) + 1;
    else this.list.push({ kind: 'rule', code: this.id, severity, start, end, message, hint, help, fix, wrapAt });
  };

  inOrder(): CodedProblem[] {
    return this.list.sort((a, b) => a.start - b.start);
  }
}
