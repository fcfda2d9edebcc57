import { repairHeader } from '../parse/repair';
import type { Syntax } from '../parse/syntax';
import type { Problem } from '../text/span';
import { checkBreakingSpelling } from './breaking-spelling';
import { runCustomRule } from './custom';
import { valuesOf } from './fields';
import type { Policy } from './policy';
import type { RuleSet } from './rule-set';
import type { Facts } from './skip';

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

class Problems {
  readonly list: CodedProblem[] = [];
  private id = '';
  /** Where the problems of the running rule begin in the list. */
  private first = 0;

  constructor(private readonly rules: RuleSet) {}

  begin(id: string): void {
    this.id = id;
    this.first = this.list.length;
  }

  readonly report = ({ start, end, message, hint, fix }: Problem): void => {
    const severity = this.rules.severityOf(this.id);
    if (severity === 'off') return;
    // `--fix` needs every safe fix.
    const last = fix?.safe ? undefined : this.list[this.first + MOST_KEPT_PER_RULE - 1];
    if (last) last.folded = (last.folded ?? 0) + 1;
    else this.list.push({ kind: 'rule', code: this.id, severity, start, end, message, hint, fix });
  };
}

/** Every rule that a parsed message breaks, in the order of the text. */
export function findProblems(syntax: Syntax, policy: Policy, facts: Facts): CodedProblem[] {
  const rules = policy.rulesFor(syntax, facts.author);
  const problems = new Problems(rules);

  for (const { field, checks } of rules.fields) {
    const values = valuesOf(field, syntax);
    for (const { id, check } of checks) {
      problems.begin(id);
      check(values, problems.report, syntax);
    }
  }
  problems.begin('breaking.spelling');
  checkBreakingSpelling(syntax, problems.report);
  for (const [id, rule] of policy.customRules) {
    problems.begin(id);
    const problem = rules.severityOf(id) === 'off' ? undefined : runCustomRule(id, rule, syntax, facts.author);
    if (problem) problems.report(problem);
  }
  if (facts.hasByteOrderMark) {
    problems.begin('message.byte-order-mark');
    const message = 'the text starts with a byte-order mark, which git would store';
    problems.report({ start: 0, end: 0, message, hint: 'save it as UTF-8 without a BOM' });
  }

  for (const problem of problems.list) explainBadType(problem, syntax, policy);
  return problems.list.sort((a, b) => a.start - b.start);
}

/** `PROJ-1: fix: x` parses, as `fix：x` does under `lenient`, so a rule on the type is what meets the real mistake. */
function explainBadType(problem: CodedProblem, syntax: Syntax, policy: Policy): void {
  if (problem.code !== 'type.required' && problem.code !== 'type.values') return;
  const repair = repairHeader(syntax.text, syntax.header, policy.grammar, policy.types);
  if (repair && (problem.fix === undefined || !repair.fix.safe)) Object.assign(problem, repair);
}

/** A `fixup!` commit that reached history. Its other faults do not matter, since it is meant to go. */
export function findFixupProblems(syntax: Syntax, marker: string, policy: Policy, facts: Facts): CodedProblem[] {
  const problems = new Problems(policy.rulesFor(syntax, facts.author));
  problems.begin('header.fixup');
  const hint = 'fold it into its target with "git rebase --autosquash -i"';
  problems.report({ start: 0, end: marker.length, message: `a "${marker}" commit is not meant to stay`, hint });
  return problems.list;
}
