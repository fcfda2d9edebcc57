import { safeJson } from './escape';
import { headline, oneLine } from './naming';
import { JsonList, type ReportContext, type Reporter } from './reporter';

/**
 * Prints a GitLab Code Quality report. The format requires a path, so a commit gets the made-up path `commit/<sha>`.
 */
export function gitlabReporter({ stdout }: ReportContext): Reporter {
  // Load node:crypto here, because loading it at the top would slow down runs in every other format.
  const { createHash }: typeof import('node:crypto') = require('node:crypto');
  const issues = new JsonList(stdout, '[');
  return {
    report(verdict): void {
      const { source } = verdict;
      const path =
        source.kind === 'commit' ? `commit/${source.sha}` : source.kind === 'file' ? source.path : source.kind;
      verdict.explain().forEach(({ diagnostic }, index) => {
        const issue = {
          description: `${headline(verdict)}: ${oneLine(diagnostic)}`,
          check_name: diagnostic.code,
          fingerprint: createHash('sha256').update(`${path}\0${diagnostic.code}\0${index}`).digest('hex'),
          severity: diagnostic.severity === 'error' ? 'major' : 'minor',
          location: { path, lines: { begin: diagnostic.line } },
        };
        issues.add(safeJson(issue));
      });
    },
    finish: () => issues.close(']'),
  };
}
