import { hasFailed, isTooLarge, type Verdict } from '../check/check';
import type { Diagnostic } from '../check/result';
import { picocolors } from '../lazy';
import { firstLine, lineFinder } from '../text/lines';
import { clip } from '../text/phrases';
import { visible } from './escape';
import { excerptOf } from './excerpt';
import { headline, severityLabel } from './naming';
import type { ReportContext, Reporter } from './reporter';

type Colors = ReturnType<ReturnType<typeof picocolors>['createColors']>;

const SUGGESTED_LINES = 12;
/** Past this column, a hint reads better on a line of its own. */
const LAST_HINT_COLUMN = 50;
const REWORD =
  'To reword a commit: "git commit --amend" for the latest one, or "git rebase -i" and "reword" for an older one.';

export function textReporter({ stderr, useColor, quiet, range }: ReportContext): Reporter {
  let colors: Colors | undefined;
  let needsRewording = false;
  return {
    report(verdict): void {
      const shown = quiet ? verdict.diagnostics.filter(({ severity }) => severity === 'error') : verdict.diagnostics;
      if (shown.length === 0) return;
      colors ??= picocolors().createColors(useColor());
      const isCommit = verdict.source.kind === 'commit';
      needsRewording ||= isCommit && hasFailed(verdict) && shown[0]?.code !== 'header.fixup';

      const { original } = verdict.cleaned;
      const startOf = lineFinder(original);
      const lineOf = ({ line }: Diagnostic): string => firstLine(original.slice(startOf(line))).replace(/\r$/, '');
      let text = `${colors.bold(visible(headline(verdict)))}\n`;
      for (const diagnostic of shown) text += renderDiagnostic(diagnostic, verdict, lineOf(diagnostic), colors);
      if (!isCommit) text += renderSuggestion(verdict, colors);
      stderr.write(range === undefined ? text : `${text}\n`);
    },
    finish(tally): void {
      if (range === undefined || quiet) return;
      stderr.write(`${needsRewording ? `${REWORD}\n` : ''}${visible(tally.describe(range))}\n`);
    },
  };
}

function renderDiagnostic(diagnostic: Diagnostic, verdict: Verdict, sourceLine: string, colors: Colors): string {
  const { message, code, line, severity } = diagnostic;
  const paint = severity === 'error' ? colors.red : colors.yellow;
  const title = `  ${paint(severityLabel(diagnostic, verdict))}  ${visible(clip(message, 300))}  ${colors.dim(visible(code))}\n`;
  const hint = colors.cyan(visible(clip(diagnostic.hint ?? '', 300)));
  const gutter = colors.dim(`    ${' '.repeat(String(line).length)} |`);
  if (isTooLarge(verdict)) return `${title}${gutter} ${hint}\n`;

  const { text, markStart, markWidth } = excerptOf(sourceLine, diagnostic);
  const mark = `${' '.repeat(markStart)}${paint('^'.repeat(markWidth))}`;
  const gap = markStart + markWidth > LAST_HINT_COLUMN ? `\n${gutter} ` : ' ';
  return `${title}${colors.dim(`    ${line} |`)}${text && ` ${text}`}\n${gutter} ${mark}${diagnostic.hint ? gap + hint : ''}\n`;
}

function renderSuggestion({ suggestion, diagnostics }: Verdict, colors: Colors): string {
  if (suggestion === undefined) return '';
  const lines = suggestion.trimEnd().split('\n');
  if (lines.length === 1 && diagnostics.some(({ hint }) => hint === `try: ${lines[0]}`)) return '';
  const shown = lines.slice(0, SUGGESTED_LINES).map((line) => visible(clip(line, 200)));
  if (lines.length > SUGGESTED_LINES) shown.push('…');
  return `  suggestion\n${shown.map((line) => `${colors.dim('      |')}${line && ` ${colors.green(line)}`}\n`).join('')}`;
}
