// Git treats `commit-id:0a1b2c3d` as a trailer although no space follows the colon, but ccval's grammars do not. The
// rules must agree with git, so this gives them a parse of the message in which such a line is a footer.
import { parseFooterLine } from '../parse/footers';
import type { FooterSyntax, Syntax } from '../parse/syntax';
import { endOfLine, withoutFinalNewlines } from '../text/lines';
import { trailerBlock } from './git-trailers';

/** Matches a trailer with no space after its colon. It skips URLs and names such as `std::map`, which are prose. */
const TIGHT = /\n([a-z][a-z\d-]*):[^\s:/]/gi;

function tightFooterAt(text: string, start: number, end: number): FooterSyntax | null {
  const [, name] = new RegExp(`^${TIGHT.source}`, 'i').exec(text.slice(start - 1, end)) ?? [];
  if (!name) return null;
  const token = { start, end: start + name.length };
  const separator = { start: token.end, end: token.end + 1 };
  return { token, type: token, scope: null, breaking: null, separator, value: { start: separator.end, end } };
}

export function withGitsTrailers(syntax: Syntax): Syntax {
  const { text, body, footers, grammar } = syntax;
  if ((!body && footers.length === 0) || grammar.followsCommitlint || text.search(TIGHT) === -1) return syntax;
  const block = trailerBlock(text);
  if (!block || text.slice(block.closingRun - 1).search(TIGHT) === -1) return syntax;
  const from = block.closingRun;
  const above = footers.filter(({ token }) => token.start < from);
  // If the trailers follow prose with no blank line between, leave them in the body, as we do ordinary trailers.
  if (above.length === 0 && from > block.start) return syntax;

  const cut = (span: { start: number; end: number }): { start: number; end: number } =>
    span.end < from ? span : withoutFinalNewlines(text, { start: span.start, end: from });
  const found = above.map((footer) => ({ ...footer, value: cut(footer.value) }));
  const last = text.trimEnd().length;
  for (let start = from; start < last; ) {
    const end = endOfLine(text, start);
    const footer = parseFooterLine(text, start, end, grammar) ?? tightFooterAt(text, start, end);
    const open = found.at(-1);
    if (footer) found.push(footer);
    else if (open) open.value = { start: open.value.start, end };
    // The paragraph starts with a line that only git takes for a trailer, such as a URL.
    else return syntax;
    start = end + 1;
  }
  return { ...syntax, body: body && body.start < from ? cut(body) : null, footers: found };
}
