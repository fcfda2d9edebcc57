// A result as the command line words it, for a program that has only the library. This file uses nothing of Node's.
import { TOO_LARGE, type Verdict } from '../../core/check/check';
import { AS_STORED, cleanUp } from '../../core/check/cleanup';
import type { Result } from '../../core/check/result';
import { toMarkdown } from './markdown';
import { headline } from './naming';
import { menusOf, renderMenu, renderVerdict, styleOf } from './render';

export const RENDER_FORMATS = ['text', 'markdown'] as const;

/** A result does not hold the lists of choices, which a verdict sets apart from its hints. */
const verdicts = new WeakMap<Result, Verdict>();

export function remember(result: Result, verdict: Verdict): Result {
  verdicts.set(result, verdict);
  return result;
}

/** For a result that was copied, or read from JSON. */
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
