import { appendFileSync } from 'node:fs';
import type { Verdict } from '../../core/check/check';
import { hasFailed } from '../../core/check/check';
import { causeOf } from '../../core/errors';
import { toCommit } from '../../core/parse/commit';
import { clip } from '../../core/text/phrases';
import { markdownCode, visible } from './escape';
import { type DiagnosedMessage, toMarkdown } from './markdown';
import { headline, oneLine, sourceName } from './naming';
import type { ReportContext, Reporter } from './reporter';
import { nextVersions } from './tally';

// Limit the table, because GitHub drops a step's whole summary if it is over 1 MiB.
const MOST_ROWS = 100;

/**
 * The delimiter that ends a multi-line step output. A commit message cannot end the output early with this word,
 * because we never put a message's text at the start of a line.
 */
const END_OF_MESSAGE = 'CCVAL_END_OF_MESSAGE';

const commandData = (text: string): string => visible(text).replaceAll('%', '%25');
const commandProperty = (text: string): string => commandData(text).replaceAll(':', '%3A').replaceAll(',', '%2C');

function headerOutputs({ syntax }: Verdict): string[] {
  const commit = syntax && toCommit(syntax);
  return [`type=${visible(commit?.type ?? '')}`, `scope=${visible(commit?.scope ?? '')}`];
}

/** Prints GitHub annotations. If the runner provides the files, it also writes a job summary and the step's outputs. */
export function githubReporter({ stdout, stderr, range }: ReportContext): Reporter {
  const rows: string[] = [];
  let leftOut = 0;
  // Keep failures and warnings in separate lists, so that warnings never crowd out the reason for a failure.
  const failed: DiagnosedMessage[] = [];
  const warned: DiagnosedMessage[] = [];
  let notKept = 0;
  let last: Verdict | undefined;
  const append = (file: string | undefined, what: string, lines: string[]): void => {
    try {
      if (file) appendFileSync(file, [...lines, ''].join('\n'));
    } catch (error) {
      stderr.write(`ccval: cannot write ${what}: ${visible(causeOf(error))}\n`);
    }
  };
  return {
    report(verdict): void {
      last = verdict;
      const diagnostics = Array.from(verdict.explain(), ({ diagnostic }) => diagnostic);
      if (diagnostics.length === 0) return;
      const kept = hasFailed(verdict) ? failed : warned;
      if (kept.length < MOST_ROWS) kept.push({ heading: headline(verdict), diagnostics });
      else notKept += diagnostics.length;
      for (const diagnostic of diagnostics) {
        const { severity, code } = diagnostic;
        const [subject, problem] = [headline(verdict), clip(oneLine(diagnostic), 400)];
        const title = commandProperty(`${sourceName(verdict.source)}: ${code}`);
        stdout.write(`::${severity} title=${title}::${commandData(subject)}%0A${commandData(problem)}\n`);
        if (rows.length === MOST_ROWS) leftOut++;
        else rows.push(`| ${markdownCode(subject)} | ${severity} | ${markdownCode(code)} | ${markdownCode(problem)} |`);
      }
    },
    finish(tally, { isFailure, helpUrl, repair = [] }): void {
      const { bump } = tally.summary;
      const next = tally.forecast ? [`next-version=${visible(nextVersions(tally.forecast))}`] : [];
      const message = isFailure && toMarkdown([...failed, ...warned], { helpUrl, leftOut: notKept });
      append(process.env.GITHUB_OUTPUT, "the step's outputs", [
        `bump=${bump}`,
        `breaking=${bump === 'major'}`,
        ...next,
        // Output the header of the last message checked, if that is a pull request's title or the only commit.
        ...(last && (last.source.kind !== 'commit' || tally.summary.total === 1) ? headerOutputs(last) : []),
        ...(message ? [`message<<${END_OF_MESSAGE}`, message, END_OF_MESSAGE] : []),
      ]);

      const table =
        rows.length > 0 ? ['| Message | Severity | Code | Problem |', '|---|---|---|---|', ...rows, ''] : [];
      const more = leftOut > 0 ? [`The log lists ${leftOut} more.`, ''] : [];
      if (helpUrl) more.push(`Help: ${markdownCode(helpUrl)}`, '');
      // Indent each command further, to make a Markdown code block that its content cannot close.
      for (const line of repair) more.push(line.startsWith(' ') ? `  ${visible(line)}` : visible(line), '');
      const summary = ['### ccval', '', markdownCode(tally.describe(range)), '', ...table, ...more];
      append(process.env.GITHUB_STEP_SUMMARY, 'the job summary', summary);
    },
  };
}
