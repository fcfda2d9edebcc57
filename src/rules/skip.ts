import type { ResolvedIgnore } from './config';
import { matchesAny } from './regex';
import type { SquashedCommit } from './release/lost';

export type Source =
  | { kind: 'commit'; sha: string }
  | { kind: 'file'; path: string }
  | { kind: 'stdin' }
  | { kind: 'argument'; name?: string };

export type SkipReason =
  'merge' | 'revert' | 'fixup' | 'author' | 'header' | 'commit' | 'until' | 'empty' | 'version' | 'squash';

/** What is known of a message besides its text. */
export interface Facts {
  source: Source;
  /** `Name <email>` */
  author?: string;
  /** It has, or will have, several parents. Undefined where there is no commit to ask. */
  isMerge?: boolean;
  /** It is in history, or about to be, so no autosquash will remove it. */
  isFinal?: boolean;
  /** It is `ignore.until` or one of its ancestors. */
  isBeforeAdoption?: boolean;
  hasByteOrderMark?: boolean;
  /** It is a pull request's title, above the body that the forge will write for a squash. */
  squash?: SquashedCommit;
  /** What the forge put before the header, and is no part of the text. */
  lead?: string;
  /** What opens a line that git will strip. */
  cleanup?: { comment: string };
}

export type SkipRule = (header: string, facts: Facts) => SkipReason | undefined;

// The headers that git, GitHub, GitLab, Bitbucket and Azure Repos write.
const MERGE = new RegExp(
  [
    "^Merge (?:(?:remote-tracking )?branch(?:es)?|tags?|commits?) '",
    '^Merge pull request (?:#\\d+|\\d+ from )',
    '^Merge [\\da-f]{7,64} into [\\da-f]{7,64}$',
    '^Merged in \\S+ \\(pull request #\\d+\\)$',
    // `git subtree --squash` gives these one parent, or none.
    "^Squashed '.+/' (?:content from commit [\\da-f]+|changes from [\\da-f]+\\.\\.[\\da-f]+)$",
  ].join('|'),
);
/** Azure Repos writes this on a merge, and on a squash too. */
export const AZURE_LEAD: RegExp = /^(?:Merged PR \d+: )+/;
const REVERT = /^(?:Revert|Reapply) ".+"(?: \(#\d+\))?$/s;
// What `npm version`, `yarn version` and lerna write.
const VERSION = /^v?\d+\.\d+\.\d+(?:-[\w.-]+)?(?:\+[\w.-]+)?$/;
export const FIXUP: RegExp = /^(?:fixup|squash|amend)!(?= )/;

export function compileSkipRule(ignore: ResolvedIgnore): SkipRule {
  const { merges, reverts, fixups, versions } = ignore;
  const isIgnoredAuthor = matchesAny(ignore.authors);
  const isIgnoredHeader = matchesAny(ignore.headers);
  const commits = (ignore.commits ?? []).map((sha) => sha.toLowerCase());

  return (header, { source, author, isMerge, isFinal, isBeforeAdoption }) => {
    if (isBeforeAdoption) return 'until';
    if (source.kind === 'commit' && commits.some((sha) => source.sha.startsWith(sha))) return 'commit';
    if (merges && ((isMerge ?? AZURE_LEAD.test(header)) || MERGE.test(header))) return 'merge';
    if (reverts && REVERT.test(header)) return 'revert';
    if ((fixups === true || (fixups === 'local' && !isFinal)) && FIXUP.test(header)) return 'fixup';
    if (author !== undefined && isIgnoredAuthor(author)) return 'author';
    if (isIgnoredHeader(header)) return 'header';
    return versions && VERSION.test(header) ? 'version' : undefined;
  };
}
