// Finds the commit headers that a project's tools write, which the team cannot reword and so needs to skip.
import { firstLine } from '../../../core/text/lines';
import { anyOf } from '../../../core/text/patterns';
import { plural } from '../../../core/text/phrases';
import { compileRegex } from '../../../core/text/regex';
import type { Lesson, Observed } from './lesson';

/**
 * Each tool's header pattern. A pattern goes into the config only if a malformed commit matches it, so an outdated
 * pattern does no harm.
 */
const KNOWN_HEADERS: Record<string, string> = {
  Dependabot: String.raw`^(?:Bump \S+ from \S+ to \S+|Bump the \S+ group |Update \S+ requirement from )`,
  Renovate: String.raw`^(?:Update (?:dependency \S+|module \S+|\S+ (?:action|digest|monorepo|Docker tag)) to \S+|Lock file maintenance)`,
  'pre-commit.ci': String.raw`^\[pre-commit\.ci\] `,
  Changesets: String.raw`^Version Packages(?: \(\S+\))*$`,
  Lerna: '^Publish$',
  bumpversion: '^Bump version: [^ ]+ → ',
  Maven: String.raw`^\[maven-release-plugin\] `,
  Weblate: '^(?:Translated|Added translation) using Weblate ',
  Crowdin: '^New (?:Crowdin updates|translations )',
};

const VERSION = /\d+\.\d+\.\d+(?:[-+][\w.]+)?/g;
const VERSION_OR_NUMBER = new RegExp(`${VERSION.source}|\\d+`);
const FEWEST_REPEATS = 3;
const LONGEST_HEADER = 100;

/** Returns a pattern that matches this header with any numbers or versions in it. */
function patternFor(header: string): string {
  const pieces = header.split(VERSION_OR_NUMBER).map((piece) => anyOf([piece]));
  return `^${pieces.join(String.raw`\d[\w.+-]*`)}$`;
}

export function learnToolHeaders(observed: Observed[]): Lesson[] {
  let unparsed = observed
    .filter(({ verdict }) => verdict.status === 'malformed')
    .map(({ verdict, isBot }) => ({ header: firstLine(verdict.cleaned.text), isBot }));
  const lessons: Lesson[] = [];
  const skip = (pattern: string, fewest: number, what: string): void => {
    const matches = compileRegex(pattern);
    const rest = unparsed.filter(({ header }) => !matches(header));
    const count = unparsed.length - rest.length;
    if (count < fewest) return;
    unparsed = rest;
    const evidence = `${what}, in ${count} of ${plural(observed.length, 'commit')}`;
    lessons.push({ section: 'ignore', key: 'extend-headers', value: [pattern], evidence });
  };
  for (const [tool, pattern] of Object.entries(KNOWN_HEADERS)) skip(pattern, 1, `the header that ${tool} writes`);

  // Detect other tools by a repeated header that either comes from a bot or contains a version number.
  const candidates = unparsed.filter(
    ({ header, isBot }) => header !== '' && header.length <= LONGEST_HEADER && (isBot || header.search(VERSION) !== -1),
  );
  for (const pattern of new Set(candidates.map(({ header }) => patternFor(header)))) {
    skip(pattern, FEWEST_REPEATS, 'a header that a bot or a release repeats');
  }
  return lessons;
}
