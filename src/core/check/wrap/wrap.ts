import type { FieldValue } from '../../fields/fields';
import { trailerBlock } from '../../fields/git-trailers';
import type { FooterSyntax, Syntax } from '../../parse/syntax';
import { endOfLine } from '../../text/lines';
import { type Span, textOf } from '../../text/span';
import type { CodedProblem } from '../problems';
import { isSetOff, passagesOf, refill } from './refill';

/** Gives each overlong line of prose one fix, for the tightest of the limits that it breaks. */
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
    // `--fix` fixes only errors. If a line of the passage has an error, skip the lines that only have warnings, so that
    // a warning's fix does not absorb the line with the error.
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
 * Returns a function that tells whether wrapping a span would change a footer's value. Pass the spans in order. The
 * grammar counts everything below `Problem: it hangs.` as that footer's value, but we treat a non-breaking footer with
 * several paragraphs as prose, which is safe to wrap.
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
