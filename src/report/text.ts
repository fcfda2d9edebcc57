import { fold } from './cells';
import { visible } from './escape';
import { menusOf, renderMenu, renderVerdict, type Style, styleOf } from './render';
import type { ReportContext, Reporter } from './reporter';

export function textReporter({ stderr, useColor, width, quiet, range }: ReportContext): Reporter {
  let style: Style | undefined;
  const menusShown = new Set<string>();
  const print = (lines: readonly string[]): void => stderr.write(`${lines.join('\n')}\n`);
  return {
    report(verdict): void {
      const shown = quiet ? verdict.diagnostics.filter(({ severity }) => severity === 'error') : verdict.diagnostics;
      if (shown.length === 0) return;
      style ??= styleOf(useColor(), width());
      const lines = renderVerdict(verdict, shown, style, verdict.source.kind !== 'commit');
      for (const menu of menusOf(verdict)) {
        if (!menusShown.has(menu.phrase)) lines.push(...renderMenu(menu, style));
        menusShown.add(menu.phrase);
      }
      print(range === undefined ? lines : [...lines, '']);
    },
    finish(tally, { note, helpUrl, repair = [] }): void {
      const folded = (text: string): string[] => fold(visible(text), Math.max(width(), 20));
      // A link and a command stay whole, so that they can be copied.
      const lines = [
        ...(note && !quiet ? folded(note) : []),
        ...(helpUrl ? [`Help: ${visible(helpUrl)}`] : []),
        ...(range !== undefined && !quiet ? folded(tally.describe(range)) : []),
        ...(quiet ? [] : repair.flatMap((line) => (line.startsWith(' ') ? visible(line) : folded(line)))),
      ];
      if (lines.length > 0) print(lines);
    },
  };
}
