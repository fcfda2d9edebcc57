// Words that other programs look for in a message, and find only while they stand on one line.

/** `[skip ci]`, `[no ci]`, `[azp skip]`, `[skip travis ci]`, `[ci full]` */
const FOR_CI = String.raw`\[(?:(?:skip|no|ci)[ _-][\w -]{1,30}|[\w -]{1,30}[ _-]skip)\]|\*{3}NO_CI\*{3}`;
const FROM_GIT = String.raw`This reverts commit [\da-f]{7,64}|\(cherry picked from commit [\da-f]{7,64}\)`;
const CLOSING_WORD = '(?:clos(?:e[sd]?|ing)|fix(?:e[sd]|ing)?|resolv(?:e[sd]?|ing))';

/** A regex source, to be read in any letter case. */
export const UNIT: string = [
  FOR_CI,
  FROM_GIT,
  // Each service and team has tags of its own, such as `[deploy staging]`.
  String.raw`\[\w[\w :,/-]{0,30}\]`,
  String.raw`(?:\bskip-checks|\brelease-as|\+semver): [\w.-]{1,40}`,
  // A forge closes an issue for these.
  String.raw`\b${CLOSING_WORD}:? (?:[\w./-]{0,100}#\d+|GH-\d+|https?://[^\s]{1,200}/issues/\d+)`,
].join('|');

const UNITS = new RegExp(UNIT, 'gi');
const DIRECTIVES = new RegExp(`${FOR_CI}|${FROM_GIT}`, 'gi');

/** What wrapping must neither split nor bring together. */
export function unitsOf(text: string): string {
  return text.match(UNITS)?.join('\n') ?? '';
}

/** What no fix of any kind may add or remove. */
export function directivesOf(text: string): string {
  return [...new Set(text.toLowerCase().match(DIRECTIVES))].sort().join('\n');
}
