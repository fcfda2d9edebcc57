import type { Syntax } from '../../parse/syntax';
import { guess, type Problem, textOf } from '../../text/span';
import type { Report } from '../constraint';
import { nearMissesInBody } from './in-body';
import { nearMissInHeader } from './in-header';
import { isDenial, MAY_HOLD_MARKER } from './marker';

/**
 * Reports a miswritten breaking-change marker, and a footer such as `BREAKING CHANGE: none` that marks one by mistake.
 */
export function checkBreakingSpelling(syntax: Syntax, report: Report): void {
  if (syntax.breaking) {
    for (const problem of deniedFooters(syntax)) report(problem);
    return;
  }
  if (!MAY_HOLD_MARKER.test(syntax.text)) return;
  const problem = nearMissInHeader(syntax);
  if (problem) report(problem);
  if (!isReleaseCommit(syntax)) for (const found of nearMissesInBody(syntax)) report(found);
}

/** Returns a problem for each footer such as `BREAKING CHANGE: none`, if only such footers make the commit breaking. */
export function deniedFooters({ text, header, footers }: Syntax): Problem[] {
  const breaking = header.breaking ? [] : footers.filter((footer) => footer.breaking);
  if (!breaking.every(({ value }) => isDenial(textOf(text, value)))) return [];
  return breaking.map(({ token, value }) => {
    const paragraph = textOf(text, value).split('\n\n', 1)[0]?.trimEnd() ?? '';
    const span = { start: token.start, end: value.start + paragraph.length };
    const opensParagraph = text[span.start - 2] === '\n';
    const standsAlone = opensParagraph && (text[span.end + 1] ?? '\n') === '\n';
    const removed =
      opensParagraph && !standsAlone
        ? { ...span, end: span.end + 1 }
        : { ...span, start: span.start - (standsAlone ? 2 : 1) };
    const message = 'this footer makes a major release, whatever it says';
    return { ...span, message, hint: 'if nothing breaks, remove it', fix: guess(removed, '', 'removed a footer') };
  });
}

/** True if the header looks like that of a release commit, whose body is a changelog of earlier commits. */
function isReleaseCommit({ text, header }: Syntax): boolean {
  const [type = '', scope = ''] = [header.type, header.scope].map((span) => (span ? textOf(text, span) : ''));
  if (/^(?:feat|fix)$/i.test(type)) return false;
  const opening =
    /^(?:(?:prepare |cut )?release|publish|version packages|(?:bump )?version (?:to )?v?\d|v?\d+\.\d+\.\d+)/i;
  return (
    /^release$/i.test(type) || /^(?:release|changelog)$/i.test(scope) || opening.test(textOf(text, header.description))
  );
}
