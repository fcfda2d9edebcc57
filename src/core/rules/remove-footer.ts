// The key `footers.<Token>.remove`: a footer that the config forbids gets a fix that removes it.
import { endOfLine } from '../text/lines';
import { clip } from '../text/phrases';
import type { Fix, Span } from '../text/span';
import type { Check } from './constraint';

/**
 * Returns the fix that removes a footer. Returns undefined if the footer marks a breaking change, or if its value
 * continues on an unindented line, which may be the author's own prose.
 */
function removalOf(text: string, value: Span): Fix | undefined {
  const start = text.lastIndexOf('\n', value.start - 1) + 1;
  const footer = text.slice(start, value.end).trimEnd();
  if (/^[^:\n]*!:|^\s*BREAKING[ -]CHANGE/im.test(footer) || /\n(?![ \t]+\S)/.test(footer)) return undefined;
  const end = Math.min(endOfLine(text, start + footer.length) + 1, text.length);
  // If the footer is a paragraph of its own, the blank line above it goes too.
  const isAlone = text[start - 2] === '\n' && (text[end] ?? '\n') === '\n';
  const span = { start: isAlone ? start - 1 : start, end };
  const summary = `removed the footer "${clip(footer.replace(/\n\s+/g, ' '), 200)}"`;
  return { ...span, text: '', safe: true, summary, removesFooter: true };
}

export function removingFooters(check: Check): Check {
  return (values, report, syntax, facts) => {
    for (const value of values) {
      const fix = (): Fix | undefined => removalOf(syntax.text, value);
      check([value], (problem) => report({ ...problem, fix: fix() }), syntax, facts);
    }
  };
}
