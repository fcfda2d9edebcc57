// Patterns for directives: phrases that other programs look for in a message, and miss if a line break splits them.

/** Matches directives for CI, such as `[skip ci]`, `[no ci]`, `[azp skip]`, `[skip travis ci]` and `[ci full]`. */
const FOR_CI = String.raw`\[(?:(?:skip|no|ci)[ _-][\w -]{1,30}|[\w -]{1,30}[ _-]skip)\]|\*{3}NO_CI\*{3}`;
const FROM_GIT = String.raw`This reverts commit [\da-f]{7,64}|\(cherry picked from commit [\da-f]{7,64}\)`;
const CLOSING_WORD = '(?:clos(?:e[sd]?|ing)|fix(?:e[sd]|ing)?|resolv(?:e[sd]?|ing))';

/** The source of a regex for the phrases that must stay on one line. Compile it with the `i` flag. */
export const UNIT: string = [
  FOR_CI,
  FROM_GIT,
  // Each service and team has tags of its own, such as `[deploy staging]`.
  String.raw`\[\w[\w :,/-]{0,30}\]`,
  String.raw`(?:\bskip-checks|\brelease-as|\+semver): [\w.-]{1,40}`,
  // Phrases such as `closes #12`, which make GitHub or GitLab close an issue.
  String.raw`\b${CLOSING_WORD}:? (?:[\w./-]{0,100}#\d+|GH-\d+|https?://[^\s]{1,200}/issues/\d+)`,
].join('|');

const UNITS = new RegExp(UNIT, 'gi');
const DIRECTIVES = new RegExp(`${FOR_CI}|${FROM_GIT}`, 'gi');

/** Returns the phrases in the text that must stay on one line. Wrapping must neither split one nor create one. */
export function unitsOf(text: string): string {
  return text.match(UNITS)?.join('\n') ?? '';
}

/** Returns the text's directives for CI and git, sorted and joined. No fix may add or remove a directive. */
export function directivesOf(text: string): string {
  return [...new Set(text.toLowerCase().match(DIRECTIVES))].sort().join('\n');
}
