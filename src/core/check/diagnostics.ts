import { lineStarts, pointAt } from '../text/lines';
import { type Cleaned, originalLine } from './cleanup';
import { MAX_DIAGNOSTICS_PER_RULE } from './limits';
import type { CodedProblem } from './problems';
import type { Diagnostic } from './result';

/**
 * Turns problems into diagnostics, with lines and columns in the user's original text. If a rule has too many problems
 * to list, its last diagnostic says how many were left out. `adviceOn` must return a new object each time.
 */
export function placeProblems<Advice extends { hint?: string }>(
  problems: readonly CodedProblem[],
  cleaned: Cleaned,
  adviceOn: (problem: CodedProblem) => Advice,
): (Advice & { diagnostic: Diagnostic })[] {
  const starts = lineStarts(cleaned.text);
  const totals = new Map<string, number>();
  for (const { code, folded = 0 } of problems) totals.set(code, (totals.get(code) ?? 0) + 1 + folded);

  const listed = new Map<string, number>();
  const placed: (Advice & { diagnostic: Diagnostic })[] = [];
  for (const problem of problems) {
    const { kind, code, severity, message, start, end } = problem;
    const place = (listed.get(code) ?? 0) + 1;
    if (place > MAX_DIAGNOSTICS_PER_RULE) continue;
    listed.set(code, place);
    const leftOut = place === MAX_DIAGNOSTICS_PER_RULE ? (totals.get(code) ?? 0) - place : 0;
    const [from, to] = [pointAt(starts, start), pointAt(starts, end)];
    const advice = adviceOn(problem);
    const { hint } = advice;
    const shown = leftOut > 0 ? `${message} (and ${leftOut} more like it)` : message;
    const [line, endLine] = [originalLine(cleaned, from.line), originalLine(cleaned, to.line)];
    const diagnostic: Diagnostic =
      hint === undefined
        ? { kind, code, severity, message: shown, line, column: from.column, endLine, endColumn: to.column }
        : { kind, code, severity, message: shown, hint, line, column: from.column, endLine, endColumn: to.column };
    placed.push(Object.assign(advice, { diagnostic }));
  }
  return placed;
}
