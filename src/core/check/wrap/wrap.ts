import type { FieldValue } from '../../fields/fields';
import { trailerBlock } from '../../fields/git-trailers';
import type { FooterSyntax, Syntax } from '../../parse/syntax';
import { endOfLine } from '../../text/lines';
import { type Span, textOf } from '../../text/span';
import type { CodedProblem } from '../problems';
import { isSetOff, passagesOf, refill } from './refill';

/**
 * Adds a fix that wraps each overlong line of prose. A line that breaks several limits gets only one fix.
 * That fix wraps at the lowest limit, and a limit that is an error wins over one that is a warning.
 */
export function offerWraps(problems: readonly CodedProblem[], syntax: Syntax, comment = '#'): void {
  if (!problems.some(({ wrapAt }) => wrapAt)) return;
  const { text, header } = syntax;
  const rank = ({ severity, wrapAt = 0 }: CodedProblem): number => wrapAt + (severity === 'error' ? 0 : 2 ** 32);
  const byLineEnd = new Map<number, CodedProblem>();
  for (const problem of problems) {
    const other = byLineEnd.get(problem.end);
    if (problem.wrapAt && (!other || rank(problem) < rank(other))) byLineEnd.set(problem.end, problem);
  }

  const block = trailerBlock(text);
  const isInValue = valueFinder(syntax);
  const isOnlyWarned = (line: FieldValue): boolean => byLineEnd.get(line.end)?.severity === 'warning';
  const limitOf = (line: FieldValue): number | undefined => byLineEnd.get(line.end)?.wrapAt;
  // Git leaves its diff in the message if it does not recognise the scissors line. Do not wrap the diff, or the message
  // could pass with the diff in it.
  const diff = text.search(/^diff --git /m);
  for (const passage of passagesOf(text, { start: header.end + 1, end: diff === -1 ? text.length : diff - 1 })) {
    // If a line of this paragraph has an error, do not wrap the lines that only have warnings. A warning's fix could
    // take in the line with the error, and `--fix`, which fixes only errors, would then leave that line too long.
    const hasError = passage.some((line) => limitOf(line) && !isOnlyWarned(line));
    for (const edit of refill(
      passage,
      (line) => (hasError && isOnlyWarned(line) ? undefined : limitOf(line)),
      comment,
    )) {
      const problem = byLineEnd.get(endOfLine(text, edit.start));
      if (!problem) continue;
      problem.fix = { ...edit, safe: !isInValue(edit), summary: `wrapped the text at ${problem.wrapAt}`, isWrap: true };
      if (block && edit.start >= block.start && edit.end < block.closingRun && block.closingRun < text.length) {
        problem.hint += ', and put a blank line above the trailers, or git may not see them';
      }
    }
  }
  for (const [end, problem] of byLineEnd) {
    const line = text.slice(text.lastIndexOf('\n', end - 1) + 1, end);
    if (diff !== -1 && end > diff)
      problem.hint = 'remove the diff; if git added it, CRLF endings may be why it was not cut off';
    else if (!problem.fix && problem.code.endsWith('.soft-line-length') && isSetOff(line)) {
      problem.hint += ', or indent it by four spaces if it is code';
    }
  }
}

/**
 * Returns a function that tells whether wrapping a span would change a footer's value. Pass the spans in order.
 * A non-breaking footer with several paragraphs counts as prose, which is safe to wrap. For example, the grammar reads
 * `Problem: it hangs.` and everything below it as one footer, though the author meant it as the body.
 */
function valueFinder({ text, footers }: Syntax): (span: Span) => boolean {
  const isProse = ({ breaking, value }: FooterSyntax): boolean =>
    !breaking && textOf(text, value).trimEnd().includes('\n\n');
  const values = footers.map((footer) => ({ start: footer.token.start, isProse: isProse(footer) }));
  let at = -1;
  return ({ start }) => {
    while ((values[at + 1]?.start ?? Number.POSITIVE_INFINITY) <= start) at++;
    return values[at]?.isProse === false;
  };
}
