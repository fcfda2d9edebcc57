import type { Verdict } from '../../core/check/check';
import { firstLine } from '../../core/text/lines';
import { clip } from '../../core/text/phrases';
import { visible } from './escape';
import { sourceName } from './naming';
import { hintBesideMenu, type RefusalLine } from './render';

const LONGEST_HINT = 240;

/**
 * Returns one line that says what is wrong and what to write, for git GUIs that show only one line of a hook's output.
 */
export function refusalLineOf(verdict: Verdict): RefusalLine {
  const all = verdict.explain();
  const errors = all.filter(({ diagnostic }) => diagnostic.severity === 'error');
  const [fault, ...others] = errors.length > 0 ? errors : all;
  const { source, cleaned } = verdict;
  const what = source.kind === 'commit' ? `the commit ${sourceName(source)}` : 'the message';
  if (!fault) return { line: `ccval refused ${what}` };

  const { diagnostic, menu, isTeamsOwn } = fault;
  const inHeader = diagnostic.line === (cleaned.lines?.[0] ?? 0) + 1;
  const suggested = inHeader ? firstLine(verdict.suggest() ?? cleaned.text) : undefined;
  const header = suggested === firstLine(cleaned.text) ? undefined : suggested;
  const hint = hintBesideMenu(fault) ?? (menu && `use one such as "${menu.values[0]}"`) ?? '';
  const isShort = hint.length <= LONGEST_HINT && !hint.includes('\n');
  const remedy = header === undefined ? firstLine(clip(hint, LONGEST_HINT)) : `write "${clip(header, 120)}"`;
  const reason = `${inHeader ? '' : `line ${diagnostic.line}: `}${clip(diagnostic.message, 200)}`;
  const more = others.length > 0 ? ` (and ${others.length} more)` : '';
  const line = visible(`ccval refused ${what}: ${reason}${remedy && `; ${remedy}`}${more}`);
  return { line, fault, header, unsaid: (header === undefined ? !isShort : isTeamsOwn) ? hint : undefined };
}
