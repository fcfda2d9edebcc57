import { type Bump, isBelow, statedBump } from '../../fields/bump';
import type { Syntax } from '../../parse/syntax';
import type { Reading } from '../../release/reading';
import { guess, type Problem, type Span, shifted } from '../../text/span';
import type { Report } from '../constraint';
import { defuseMarker, indentLine, plainHeader, readableFooter } from './remedies';

const OUTCOMES: Record<Bump, string> = {
  major: 'release a major version',
  minor: 'release a minor version',
  patch: 'release a patch',
  none: 'release nothing',
};
const STATED: Record<Bump, string> = { major: 'a breaking change', minor: 'a feature', patch: 'a fix', none: '' };

/** `lead` is what a forge put before the header. The tool reads it too, and offsets into it are negative. */
export function checkRelease(syntax: Syntax, readings: Reading[], lead: string, report: Report): void {
  const stated = statedBump(syntax);
  const most = stated === 'none' ? 'patch' : stated;
  const wrong = readings.filter(
    ({ bump, unasked, isForced }) => !isForced && (isBelow(most, unasked) || isBelow(bump, stated)),
  );
  const [reading] = wrong;
  if (!reading) return;
  const shift = <T extends Span>(span: T): T => shifted(span, -lead.length);
  const own = { ...reading, markers: reading.markers.map(shift), obstacles: reading.obstacles.map(shift) };
  const who = wrong.length < readings.length ? `${reading.reader} may` : `${reading.reader} will`;
  const problems = isBelow(most, reading.unasked)
    ? tooHigh(syntax, own, `${who} ${OUTCOMES[reading.unasked]}`)
    : tooLow(syntax, own, `${who} ${OUTCOMES[reading.bump]} for ${STATED[stated]}`, lead);
  for (const problem of problems) report(problem);
}

function tooHigh(syntax: Syntax, { markers }: Reading, outcome: string): Problem[] {
  if (markers.length === 0) {
    const span = syntax.header.type ?? syntax.header;
    const fix = guess(span, 'feat', 'changed the type');
    const message = `${outcome}: it takes this type for "feat"`;
    return [{ start: span.start, end: span.end, message, hint: 'write "feat", or choose another type', fix }];
  }
  const message = `${outcome}: it takes this for a breaking change`;
  return markers.map((marker) => ({ ...marker, message, ...defuseMarker(syntax, marker) }));
}

function tooLow(syntax: Syntax, { dropsCommit, obstacles }: Reading, outcome: string, lead: string): Problem[] {
  if (obstacles.length > 0 && (dropsCommit || syntax.breaking)) {
    return obstacles.map(({ why, ...span }) => ({ ...span, message: `${outcome}: ${why}`, ...indentLine(span) }));
  }
  const { why, ...problem } =
    (syntax.breaking && !dropsCommit ? undefined : plainHeader(syntax, lead)) ?? readableFooter(syntax);
  return [{ ...problem, message: `${outcome}: ${why}` }];
}
