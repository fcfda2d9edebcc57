// Formats a result for library users, in the same words as the command line. This file uses no Node built-in.
import { TOO_LARGE, type Verdict } from '../../core/check/check';
import { AS_STORED, cleanUp } from '../../core/check/cleanup';
import type { Result } from '../../core/check/result';
import { toMarkdown } from './markdown';
import { headline } from './naming';
import { menusOf, renderMenu, renderVerdict, styleOf } from './render';

export const RENDER_FORMATS = ['text', 'markdown'] as const;

/**
 * The verdict behind each result. Rendering needs the verdict's lists of allowed values, which a result does not hold.
 */
const verdicts = new WeakMap<Result, Verdict>();

export function remember(result: Result, verdict: Verdict): Result {
  verdicts.set(result, verdict);
  return result;
}

/** Rebuilds a verdict for a result that is not in `verdicts`, because it was copied or read from JSON. */
function verdictFrom({ source, status, bump, diagnostics, suggestion }: Result, text: string): Verdict {
  return {
    source,
    status,
    bump,
    cleaned: cleanUp(text.replace(/^\ufeff/, ''), AS_STORED),
    problems: diagnostics
      .filter(({ code }) => code === TOO_LARGE)
      .map((diagnostic) => ({ ...diagnostic, start: 0, end: 0 })),
    warnings: 0,
    explain: () => diagnostics.map((diagnostic) => ({ diagnostic })),
    suggest: () => suggestion,
  };
}

export function renderResult(result: Result, text: string, format: (typeof RENDER_FORMATS)[number]): string {
  const { diagnostics } = result;
  if (diagnostics.length === 0) return '';
  const known = verdicts.get(result);
  const isUnchanged =
    known?.explain().length === diagnostics.length &&
    known.explain().every(({ diagnostic }, at) => diagnostic === diagnostics[at]);
  const verdict = isUnchanged ? known : verdictFrom(result, text);
  if (format === 'markdown') return `${toMarkdown([{ heading: headline(verdict), diagnostics }])}\n`;
  const style = styleOf(false, Number.POSITIVE_INFINITY);
  const lines = [
    ...renderVerdict(verdict, verdict.explain(), style, true),
    ...menusOf(verdict).flatMap((menu) => renderMenu(menu, style)),
  ];
  return `${lines.join('\n')}\n`;
}
