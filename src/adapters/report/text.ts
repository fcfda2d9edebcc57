import type { Menu } from '../../core/policy/choices';
import { fold } from './cells';
import { visible } from './escape';
import { menusOf, renderMenu, renderVerdict, type Style, styleOf } from './render';
import type { ReportContext, Reporter } from './reporter';
import { statisticsTable } from './statistics';

/** With this many failures or more, the report ends with a table of counts by rule. */
const LONG_RANGE = 10;

export function textReporter({ stderr, useColor, width, quiet, range }: ReportContext): Reporter {
  let style: Style | undefined;
  const menusShown = new Set<Menu | string>();
  const print = (lines: readonly string[]): void => stderr.write(`${lines.join('\n')}\n`);
  const isShown = ({ severity }: { severity: string }): boolean => !quiet || severity === 'error';
  return {
    report(verdict, opening): void {
      if (!verdict.problems.some(isShown)) return;
      const shown = verdict.explain().filter(({ diagnostic }) => isShown(diagnostic));
      style ??= styleOf(useColor(), width());
      const lines = renderVerdict(verdict, shown, style, verdict.source.kind !== 'commit', opening);
      for (const menu of menusOf(verdict)) {
        if (menusShown.has(menu)) continue;
        // Print each list of allowed values only once. Compare the lists by content, because each override in the
        // config has its own list, usually with the same values.
        const key = `${menu.field} ${menu.values}`;
        if (!menusShown.has(key)) lines.push(...renderMenu(menu, style));
        menusShown.add(menu).add(key);
      }
      print(range === undefined ? lines : [...lines, '']);
    },
    finish(tally, { note, helpUrl, repair = [] }): void {
      const folded = (text: string): string[] => fold(visible(text), Math.max(width(), 20));
      // Do not wrap a link or a command, so that the user can copy it.
      const table = tally.failed >= LONG_RANGE && !quiet ? statisticsTable(tally, width()) : [];
      const lines = [
        ...(table.length > 0 ? ['Commits by rule, with an example of each:', ...table] : []),
        ...(note && !quiet ? folded(note) : []),
        ...(helpUrl ? [`Help: ${visible(helpUrl)}`] : []),
        ...(range !== undefined && !quiet ? folded(tally.describe(range)) : []),
        ...(quiet ? [] : repair.flatMap((line) => (line.startsWith(' ') ? visible(line) : folded(line)))),
      ];
      if (lines.length > 0) print(lines);
    },
  };
}
