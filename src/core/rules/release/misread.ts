import { breakingRule } from '../../advice/release';
import { type Bump, isBelow, statedBump } from '../../fields/bump';
import { once } from '../../once';
import type { Syntax } from '../../parse/syntax';
import type { Reading, ReleaseTool } from '../../release-models/reading';
import { guess, type Problem, type Span, shifted, textOf } from '../../text/span';
import { RIGHT } from '../breaking/marker';
import type { Report } from '../constraint';
import { defuseMarker, indentLine, plainHeader, readableFooter } from './remedies';

const OUTCOMES: Record<Bump, string> = {
  major: 'release a major version',
  minor: 'release a minor version',
  patch: 'release a patch',
  none: 'release nothing',
};
const STATED: Record<Bump, string> = { major: 'a breaking change', minor: 'a feature', patch: 'a fix', none: '' };

/** Returns the message rewritten in the standard form that a release tool is most likely to read correctly. */
function plainest({ text, header, breaking }: Syntax): string {
  const [type, scope, description] = [header.type, header.scope, header.description].map(
    (span) => span && textOf(text, span),
  );
  return `${type?.toLowerCase()}${scope ? `(${scope})` : ''}: ${description}${breaking ? `\n\n${RIGHT}x` : ''}`;
}

/**
 * Reports a message that the release tool reads differently from what it states. `lead` is the text that a host such as
 * Azure Repos put before the header. The tool reads `lead` too, and offsets into it are negative.
 */
export function checkRelease(
  syntax: Syntax,
  readings: Reading[],
  tool: ReleaseTool,
  lead: string,
  report: Report,
): void {
  const stated = statedBump(syntax);
  const most = stated === 'none' ? 'patch' : stated;
  const reworded = once(() => tool(plainest(syntax)));
  // True if the project chose this lower bump on purpose: one of its own release rules gave the bump, or its rules would
  // give no higher bump to the message that ccval would suggest. This is never true for a breaking change.
  const isChosen = ({ bump, rule, isCustom }: Reading, index: number): boolean => {
    const best = isCustom && stated !== 'major' ? reworded()[index] : undefined;
    return best !== undefined && (rule !== undefined || (best.rule !== undefined && !isBelow(bump, best.bump)));
  };
  const wrong = readings.filter(
    (reading, index) =>
      !reading.isForced &&
      (isBelow(most, reading.unasked) || (isBelow(reading.bump, stated) && !isChosen(reading, index))),
  );
  const [reading] = wrong;
  if (!reading) return;
  const shift = <T extends Span>(span: T): T => shifted(span, -lead.length);
  const own = { ...reading, markers: reading.markers.map(shift), obstacles: reading.obstacles.map(shift) };
  const who = `${reading.reader} ${wrong.length < readings.length || reading.unchecked ? 'may' : 'will'}`;
  const outcome = `${who} ${OUTCOMES[reading.bump]} for ${STATED[stated]}`;
  const best = reading.isCustom ? reworded()[readings.indexOf(reading)] : undefined;
  const whyTooLow = (): Problem[] => {
    if (!best?.isDemoted || reading.isDemoted)
      return (best && byConfig(syntax, reading, best, outcome)) ?? tooLow(syntax, own, outcome, lead);
    // There are two problems to report: the tool does not see the breaking change, and a project rule would
    // then lower the bump.
    const isWarning = !isBelow(reading.bump, best.bump);
    const then = `once it reads the breaking change, ${who} ${OUTCOMES[best.bump]}`;
    return [
      ...tooLow(syntax, own, outcome, lead).map((problem) => ({ ...problem, isWarning })),
      ...(byConfig(syntax, reading, best, then) ?? []),
    ];
  };
  const problems = isBelow(most, reading.unasked)
    ? tooHigh(syntax, own, `${who} ${OUTCOMES[reading.unasked]}`)
    : whyTooLow();
  for (const problem of problems) {
    report(
      reading.unchecked
        ? {
            ...problem,
            message: `${problem.message}. This is only a warning, because ccval cannot check ${reading.unchecked}`,
            isWarning: true,
          }
        : problem,
    );
  }
}

/**
 * Returns a problem that blames the release tool's config for a bump that is too low. `best` is how the tool reads the
 * same message in the standard wording. If rewording is enough, this returns undefined.
 */
function byConfig(syntax: Syntax, reading: Reading, best: Reading, outcome: string): Problem[] | undefined {
  const stated = statedBump(syntax);
  const demoting = [reading, best].find(({ isDemoted }) => isDemoted)?.rule;
  const isFixable = !isBelow(best.bump, stated) || (stated !== 'major' && best.rule !== undefined);
  if (isFixable && !reading.isDemoted) return undefined;
  const { header, footers } = syntax;
  const { start, end } =
    (stated === 'major' && (header.breaking ?? footers.find(({ breaking }) => breaking)?.token)) || header;
  const [why, hint] = demoting
    ? [`its config has the rule ${demoting}`, `for a major release, put ${breakingRule()} first in "releaseRules"`]
    : stated === 'major'
      ? [
          `its "noteKeywords" lack "${RIGHT.slice(0, -2)}"`,
          `add those words there${reading.keyword ? `, or add a "${reading.keyword}: …" footer` : ''}`,
        ]
      : ['its "headerPattern" finds no such type here', 'write the header as that pattern asks'];
  return [{ start, end, message: `${outcome}: ${why}`, hint, isWarning: true }];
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
