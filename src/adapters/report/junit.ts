import { diagnosticsOf, hasFailed, type Verdict } from '../../core/check/check';
import { Spool } from '../io/spool';
import { xml } from './escape';
import { headline, oneLine, severityLabel } from './naming';
import type { ReportContext, Reporter } from './reporter';

function outcomeOf(verdict: Verdict): string {
  if (verdict.reason) return `<skipped message="${verdict.reason}"/>`;
  const diagnostics = diagnosticsOf(verdict);
  const details = diagnostics
    .map((diagnostic) => xml(`${severityLabel(diagnostic, verdict)} ${diagnostic.code}: ${oneLine(diagnostic)}`))
    .join('\n');
  const first = diagnostics.find(({ severity }) => severity === 'error');
  if (!hasFailed(verdict) || !first) return details && `<system-out>${details}</system-out>`;
  return `<failure type="${xml(first.code)}" message="${xml(first.message)}">${details}</failure>`;
}

/** Prints JUnit XML with one test case per message. The totals come first in this format, so the cases are buffered. */
export function junitReporter({ stdout, range }: ReportContext): Reporter {
  const cases = new Spool();
  return {
    report(verdict): void {
      cases.add(`    <testcase classname="ccval" name="${xml(headline(verdict))}">${outcomeOf(verdict)}</testcase>\n`);
    },
    finish({ summary: { total, skipped }, failed }): void {
      const counts = `tests="${total}" failures="${failed}" errors="0"`;
      stdout.write(`<?xml version="1.0" encoding="UTF-8"?>\n<testsuites name="ccval" ${counts}>\n`);
      // The usual schema has `skipped` on a suite, but not on the root.
      stdout.write(`  <testsuite name="${xml(range ?? 'ccval')}" ${counts} skipped="${skipped}">\n`);
      stdout.writeChunks(cases.chunks());
      stdout.write('  </testsuite>\n</testsuites>\n');
    },
  };
}
