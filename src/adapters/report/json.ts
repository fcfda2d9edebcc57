import { toResult } from '../../core/check/check';
import { safeJson } from './escape';
import { JsonList, type ReportContext, type Reporter } from './reporter';

export function jsonReporter({ stdout }: ReportContext): Reporter {
  const results = new JsonList(stdout, '{"version":1,"results":[');
  return {
    report: (verdict) => results.add(safeJson(toResult(verdict))),
    finish(tally): void {
      const { summary, forecast } = tally;
      const rules = Object.fromEntries(tally.ranked().map(([code, { count }]) => [code, count]));
      const release = forecast && { tool: forecast.tool, bump: forecast.bump, next: forecast.next };
      results.close(`],"summary":${safeJson({ ...summary, rules, release })}}`);
    },
  };
}
