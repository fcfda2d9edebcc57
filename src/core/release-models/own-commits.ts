// Recognises the commits that a release tool makes itself, such as `chore(release): 1.2.3`.
import { anyOf } from '../text/patterns';

const PLACEHOLDERS: Record<string, string> = {
  version: String.raw`v?\d+\.\d+\.\d+[\w.+-]*`,
  scope: String.raw`(?:\([^()]+\))?`,
  component: String.raw`(?: ?[\w@./-]+)?`,
  branch: String.raw`(?:main|master|trunk|develop|next|\S*\d\S*)`,
};
/** Limits on a template's placeholders and on a header's length, which keep the regex match fast. */
const [MOST_PLACEHOLDERS, LONGEST_HEADER] = [4, 200];

// biome-ignore-start lint/suspicious/noTemplateCurlyInString: the tools write their placeholders so.
const USUAL: Record<string, string[]> = {
  'semantic-release': ['chore(release): ${version}'],
  'release-please': ['chore${scope}: release${component} ${version}', 'chore${scope}: release ${branch}'],
};
// biome-ignore-end lint/suspicious/noTemplateCurlyInString: see above.

export function isReleaseHeader(tool: string, own: readonly string[] = []): (header: string) => boolean {
  const sources = [...(USUAL[tool.replace(/\/.*/, '')] ?? []), ...own].flatMap((template) => {
    const pieces = template.split(/\$\{(.*?)\}/);
    const source = pieces.map((piece, index) =>
      index % 2 === 0 ? anyOf([piece]) : (PLACEHOLDERS[piece] ?? String.raw`\S+`),
    );
    return pieces.length > 2 * MOST_PLACEHOLDERS + 1 ? [] : source.join('');
  });
  const pattern = new RegExp(String.raw`^(?:${sources.join('|')})(?: \[(?:skip ci|ci skip)\])?(?: \(#\d+\))?$`);
  return (header) => header.length <= LONGEST_HEADER && pattern.test(header);
}
