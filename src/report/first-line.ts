import type { Verdict } from '../check/check';
import { firstLine } from '../text/lines';
import { clip } from '../text/phrases';
import { visible } from './escape';
import { sourceName } from './naming';

/** What is wrong and what to write, for a dialog that shows one line of a hook's output. */
export function refusalLine(verdict: Verdict): string {
  const all = verdict.explain().map(({ diagnostic }) => diagnostic);
  const errors = all.filter(({ severity }) => severity === 'error');
  const [first, ...others] = errors.length > 0 ? errors : all;
  const { source, cleaned } = verdict;
  const what = source.kind === 'commit' ? `the commit ${sourceName(source)}` : 'the message';
  if (!first) return `ccval refused ${what}`;

  const inHeader = first.line === (cleaned.lines?.[0] ?? 0) + 1;
  const header = inHeader ? firstLine(verdict.suggest() ?? cleaned.text) : undefined;
  const isMended = header !== undefined && header !== firstLine(cleaned.text);
  const remedy = isMended ? `write "${clip(header, 120)}"` : clip(first.hint ?? '', 240).replaceAll('\n', ' ');
  const fault = `${inHeader ? '' : `line ${first.line}: `}${clip(first.message, 200)}`;
  const more = others.length > 0 ? ` (and ${others.length} more)` : '';
  return visible(`ccval refused ${what}: ${fault}${remedy && `; ${remedy}`}${more}`);
}
