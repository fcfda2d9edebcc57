import { lineStarts, pointAt } from '../text/lines';
import { type Cleaned, originalLine } from './cleanup';
import { MAX_DIAGNOSTICS_PER_RULE } from './limits';
import type { CodedProblem } from './problems';
import type { Diagnostic } from './result';

/** Places problems in the user's own text. A rule's last listed diagnostic counts those left out. */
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
    const diagnostic = {
      kind,
      code,
      severity,
      message: leftOut > 0 ? `${message} (and ${leftOut} more like it)` : message,
      ...(hint !== undefined && { hint }),
      line: originalLine(cleaned, from.line),
      column: from.column,
      endLine: originalLine(cleaned, to.line),
      endColumn: to.column,
    };
    placed.push({ ...advice, diagnostic });
  }
  return placed;
}
