// A model of @semantic-release/commit-analyzer 13 and 14. test/peers/release.test.ts compares the model
// with the real tool.

import { type Bump, isBelow } from '../fields/bump';
import { endOfLine } from '../text/lines';
import { type Span, shifted, textOf } from '../text/span';
import { type Body, readBody, VERSIONS } from './analyser-body';
import { type Preset, readHeader, readRevert } from './analyser-header';
import type { ReleaseOptions, ReleaseRule } from './options';
import type { Reading } from './reading';
import { bumpBy, describeRule, type ReadFields } from './release-rules';

const KEYWORDS = { angular: ['BREAKING CHANGE'], conventionalcommits: ['BREAKING CHANGE', 'BREAKING-CHANGE'] };

/** semantic-release does not pass a commit that contains `[skip release]` to the analyser. */
export const SKIP_RELEASE: RegExp = /\[(?:skip\s+release|release\s+skip)\]/i;

export interface Analysis extends Body, ReadFields {
  bump: Bump;
  rule?: ReleaseRule;
  /** True if a header pattern matches the commit's header. */
  isRead: boolean;
  /** For a revert, the fields of the reverted commit. */
  reverted?: ReadFields['fields'];
}

/** Returns two analyses of the message: as commit-analyzer 13 reads it, and as 14 does. */
export function analyse(message: string, preset: Preset, options: ReleaseOptions = {}): Analysis[] {
  const text = message.trimEnd();
  const start = text.length - text.trimStart().length;
  const end = endOfLine(text, start);
  const [line, whole] = [text.slice(start, end), text.slice(start)];
  const header = readHeader(line, preset, options);
  const reverted = readRevert(whole, preset, options);
  // If no header pattern captures a subject, the analyser uses git's subject: the first paragraph.
  const subject = header.fields?.subject === undefined ? whole.split('\n\n', 1)[0]?.replaceAll('\n', ' ') : undefined;
  const fields = { subject, header: line, message: whole, ...header.fields };
  return VERSIONS.map((version) => {
    const body = readBody(
      text,
      { start: end + 1, end: text.length },
      version,
      options.noteKeywords ?? KEYWORDS[preset],
    );
    if (header.marker) body.markers.unshift(shifted(header.marker, start));
    const read = { fields, isBreaking: body.markers.length > 0, isRevert: reverted !== undefined };
    return { ...body, ...read, ...bumpBy(options.releaseRules, read), isRead: header.fields !== undefined, reverted };
  });
}

/**
 * Returns the keyword for a breaking footer: `BREAKING CHANGE` if the tool accepts it, else the project's first
 * keyword, or undefined if the project's list is empty.
 */
export function footerKeyword({ noteKeywords = KEYWORDS.angular }: ReleaseOptions): string | undefined {
  return KEYWORDS.angular.find((usual) => noteKeywords.some((own) => own.toUpperCase() === usual)) ?? noteKeywords[0];
}

/** True if the marker is one of the project's own keywords, spelt as in the config and written as a footer. */
function isOwnKeyword(text: string, marker: Span, { noteKeywords = [] }: ReleaseOptions): boolean {
  const words = textOf(text, marker);
  const isUsual = KEYWORDS.conventionalcommits.includes(words);
  return !isUsual && noteKeywords.includes(words) && text[marker.start - 1] === '\n' && text[marker.end] === ':';
}

export function readAsSemanticRelease(message: string, preset: Preset, options: ReleaseOptions = {}): Reading[] {
  const { releaseRules, noteKeywords, headerPattern, breakingHeaderPattern, unread } = options;
  const isCustom = (releaseRules ?? noteKeywords ?? headerPattern ?? breakingHeaderPattern) !== undefined;
  const isSkipped = SKIP_RELEASE.test(message);
  return analyse(message, preset, options).map((analysis): Reading => {
    const { bump, rule, obstacles, fatal, isBreaking } = analysis;
    const markers = analysis.markers.filter((marker) => !isOwnKeyword(message, marker, options));
    const hasOwn = markers.length < analysis.markers.length;
    const isByMarker =
      markers.length > 0 && isBelow(bumpBy(releaseRules, { ...analysis, isBreaking: hasOwn }).bump, bump);
    // True if the project's own config gave this bump: a release rule, a keyword, or a header pattern with no type.
    // Such a pattern may make any header a feature or a breaking change.
    const isAsked = rule !== undefined || hasOwn || analysis.fields.type === undefined;
    const reading: Reading = {
      reader: 'semantic-release',
      bump,
      unasked: isByMarker || !isAsked ? bump : 'none',
      markers: isByMarker ? markers : [],
      obstacles,
      rule: rule && describeRule(rule),
      isDemoted: isBreaking && bump !== 'major',
      isCustom,
      keyword: noteKeywords && footerKeyword(options),
      unchecked: unread,
    };
    if (isSkipped) return { ...reading, bump: 'none', unasked: 'none', isForced: true };
    return fatal ? { ...reading, bump: 'none', obstacles: [{ ...fatal, why: 'it crashes on this line' }] } : reading;
  });
}
