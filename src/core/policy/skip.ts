import type { Facts } from '../fields/facts';
import { isReleaseHeader } from '../release-models/own-commits';
import { callConfig } from '../rules/custom';
import { firstLine } from '../text/lines';
import { matchesAny } from '../text/regex';
import { commitlintSkips } from './commitlint-ignores';
import { forbidsMerges, type IgnoreFunction, namedReleaseTool, type ResolvedConfig } from './config';

export type SkipReason =
  | 'merge'
  | 'revert'
  | 'fixup'
  | 'author'
  | 'header'
  | 'commit'
  | 'until'
  | 'when'
  | 'empty'
  | 'version'
  | 'squash'
  | 'release';

export type SkipRule = (text: string, facts: Facts) => SkipReason | undefined;

/** Matches the header that Bitbucket writes for both a merge and a squash. */
export const BITBUCKET_MERGE: RegExp = /^Merged in \S+ \(pull request #\d+\)$/;
// The headers that git, GitHub, GitLab, Bitbucket and Azure Repos write.
const MERGE = new RegExp(
  [
    "^Merge (?:(?:remote-tracking )?branch(?:es)?|tags?|commits?) '",
    '^Merge pull request (?:#\\d+|\\d+ from )',
    '^Merge [\\da-f]{7,64} into [\\da-f]{7,64}$',
    BITBUCKET_MERGE.source,
    // The commits of `git subtree --squash`. They count as merges, though they have one parent or none.
    "^Squashed '.+/' (?:content from commit [\\da-f]+|changes from [\\da-f]+\\.\\.[\\da-f]+)$",
  ].join('|'),
);
/** Matches the text that Azure Repos puts before the header of both a merge and a squash. */
export const AZURE_LEAD: RegExp = /^(?:Merged PR \d+: )+/;
export const REVERT: RegExp = /^(?:Revert|Reapply) ".+"(?: \(#\d+\))?$/s;
// Matches the header that `npm version`, `yarn version` and lerna write: only a version number. GitHub adds ` (#12)`
// when it squashes.
const VERSION = /^v?\d+\.\d+\.\d+(?:-[\w.-]+)?(?:\+[\w.-]+)?(?: \(#\d+\))?$/;
export const FIXUP: RegExp = /^(?:fixup|squash|amend)!(?= )/;

export function compileSkipRule(config: ResolvedConfig): SkipRule {
  const { ignore, 'release-options': options } = config;
  const refusesMerges = forbidsMerges(config);
  const tool = namedReleaseTool(config);
  const isRelease = tool && isReleaseHeader(tool, options?.releaseHeaders);
  const { merges, reverts, fixups, versions } = ignore;
  const isIgnoredAuthor = matchesAny(ignore.authors);
  const isIgnoredHeader = matchesAny(ignore.headers);
  const isLocalHeader = matchesAny(ignore['local-headers']);
  const commits = new Set((ignore.commits ?? []).map((sha) => sha.toLowerCase()));
  const lengths = [...new Set([...commits].map((sha) => sha.length))];
  const functions = [ignore.when ?? []].flat();

  return (text, { source, author, isMerge, isFinal, isTitle, isBeforeAdoption, hostBody }) => {
    const header = firstLine(text);
    if (isBeforeAdoption) return 'until';
    if (source.kind === 'commit' && lengths.some((length) => commits.has(source.sha.slice(0, length)))) return 'commit';
    if (refusesMerges && isMerge) return author !== undefined && isIgnoredAuthor(author) ? 'author' : undefined;
    // A squash commit (`hostBody`) is never skipped as a merge, even if its title looks like one.
    if (merges && !hostBody && ((isMerge ?? AZURE_LEAD.test(header)) || MERGE.test(header))) return 'merge';
    if (reverts && REVERT.test(header)) return 'revert';
    if (!isTitle && (fixups === true || (fixups === 'local' && !isFinal)) && FIXUP.test(header)) return 'fixup';
    if (author !== undefined && isIgnoredAuthor(author)) return 'author';
    if (isIgnoredHeader(header) || (!isFinal && !isTitle && isLocalHeader(header))) return 'header';
    if (versions && VERSION.test(header)) return 'version';
    const usual = ignore['commitlint-defaults'] && commitlintSkips(header);
    if (usual) return usual;
    if (isRelease?.(header)) return 'release';
    return functions.some((ignores) => ask(ignores, text)) ? 'when' : undefined;
  };
}

function ask(ignores: IgnoreFunction, text: string): unknown {
  return callConfig('a function under "ignore.when"', 'return true to skip the message', () => ignores(text.trimEnd()));
}
