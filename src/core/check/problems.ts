import type { RuleSet } from '../policy/rule-set';
import type { Report } from '../rules/constraint';
import type { Problem } from '../text/span';

/** A problem, and the parse error or rule that it falls under. It is published as a `Diagnostic`. */
export interface CodedProblem extends Problem {
  kind: 'parse' | 'rule';
  code: string;
  severity: 'error' | 'warning';
  /** How many more of the same rule were counted here, and not kept. */
  folded?: number;
}

/** A message can break each rule half a million times, and few of those are ever shown. */
const MOST_KEPT_PER_RULE = 100;

/** Gathers what the rules report about one message. */
export class Problems {
  readonly list: CodedProblem[] = [];
  private id = '';
  /** Where the problems of the running rule begin in the list. */
  private first = 0;

  constructor(readonly rules: RuleSet) {}

  /** The way to report under this rule, until the next call. */
  under(id: string): Report {
    this.id = id;
    this.first = this.list.length;
    return this.report;
  }

  private readonly report = ({ start, end, message, hint, help, fix, isWarning, wrapAt }: Problem): void => {
    const configured = this.rules.severityOf(this.id);
    if (configured === 'off') return;
    const severity = isWarning ? 'warning' : configured;
    // `--fix` needs every safe fix.
    const last = fix?.safe || wrapAt ? undefined : this.list[this.first + MOST_KEPT_PER_RULE - 1];
    if (last) last.folded = (last.folded ?? 0) + 1;
    else this.list.push({ kind: 'rule', code: this.id, severity, start, end, message, hint, help, fix, wrapAt });
  };

  inOrder(): CodedProblem[] {
    return this.list.sort((a, b) => a.start - b.start);
  }
}
