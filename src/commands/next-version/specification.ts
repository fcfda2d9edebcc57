import { defaultBranch } from '../../adapters/git/branches';
import { shownPath } from '../../adapters/io/files';
import type { UnfollowedTool } from '../../adapters/project/release-setup/unfollowed';
import { AS_STORED, cleanUp } from '../../core/check/cleanup';
import { type Bump, higher, statedBump } from '../../core/fields/bump';
import { semver } from '../../core/lazy';
import { toCommit } from '../../core/parse/commit';
import type { Grammar } from '../../core/parse/grammars';
import { parseMessage } from '../../core/parse/parser';
import type { ResolvedConfig } from '../../core/policy/config';
import { grammarWith } from '../../core/policy/header-prefix';
import type { ReleaseRule } from '../../core/release-models/options';
import { VERSION_PLACEHOLDER } from '../../core/release-models/options';
import { chooseRule, describeRule } from '../../core/release-models/release-rules';
import { firstLine } from '../../core/text/lines';
import { anyOf } from '../../core/text/patterns';
import { checkCommitsDecide, checkVersionIsFree, unknownBreakingBump, unknownLastRelease } from './guesses';
import {
  type Answer,
  type CommitBump,
  commitsToCount,
  type ReleaseCommit,
  tagsWithin,
  type VersionRequest,
} from './request';
import { isRevert, leftOutByReverts } from './reverts';
import type { TagReader } from './tags';
import { checkTagsAreHere, laterRelease, looksLikeVersion, passedOver } from './tags';

function bumpOf(commit: ReleaseCommit, grammar: Grammar, rules: readonly ReleaseRule[]): CommitBump {
  const { sha, message, isMerge } = commit;
  const header = firstLine(message);
  const parsed = parseMessage(cleanUp(message.replace(/^\ufeff/, ''), AS_STORED).text, grammar);
  const bump = parsed.ok ? statedBump(parsed) : 'none';
  const parts = parsed.ok && rules.length > 0 ? toCommit(parsed) : undefined;
  const fields = {
    header,
    message,
    ...(parts && { type: parts.type?.toLowerCase(), scope: parts.scope ?? null, subject: parts.description }),
  };
  const isBreaking = bump === 'major';
  // For a breaking change, use only the rules that say `breaking`, so that a rule for its type cannot make it a patch.
  const applicable = isBreaking ? rules.filter(({ breaking }) => breaking) : rules;
  const rule = chooseRule(applicable, { fields, isBreaking, isRevert: isRevert(commit) });
  if (rule) return { sha, header, bump: rule.release || 'none', why: `by the rule ${describeRule(rule)}` };
  const why = parsed.ok ? 'no feature, fix or breaking change' : isMerge ? 'a merge' : 'not a conventional commit';
  return { sha, header, bump, why: bump === 'none' ? why : undefined };
}

async function bumpsOf(
  { repository }: VersionRequest,
  counted: readonly ReleaseCommit[],
  config: ResolvedConfig,
): Promise<CommitBump[]> {
  // Use the `spec` grammar in place of `strict`, so that a commit that only `strict` rejects still counts.
  const named = grammarWith(config.grammar === 'strict' ? 'spec' : config.grammar, config['header-prefix']);
  const grammar: Grammar = { ...named, rejectedControls: 'none' };
  const leftOut = await leftOutByReverts(repository, counted);
  return counted.map((commit) => {
    const entry = bumpOf(commit, grammar, config['release-options']?.releaseRules ?? []);
    const why = leftOut.get(commit.sha);
    return why ? { ...entry, bump: 'none', why } : entry;
  });
}

/**
 * Returns a function that reads releases from tags. Build metadata, as in `1.2.3+b5`, does not affect the order. With
 * no `tagFormat`, a leading `v` is optional.
 */
function readerOf(tagFormat: string | undefined): TagReader {
  const { rcompare, valid } = semver();
  const [before, after] = tagFormat?.split(VERSION_PLACEHOLDER).map((piece) => anyOf([piece])) ?? ['v?', ''];
  const pattern = new RegExp(String.raw`^${before}([\d.]+(?:\+.*)?)${after}$`);
  return (tags) =>
    tags
      .flatMap(({ name, sha }) => {
        const version = valid(pattern.exec(name)?.[1]);
        return version ? { version, tag: name, sha } : [];
      })
      .sort((a, b) => rcompare(a.version, b.version));
}

/**
 * Computes the next version when ccval follows no release tool. It takes the highest release, and bumps it as the
 * messages or the team's rules say. `tools` lists the project's release tools that ccval has no model of.
 */
export async function nextBySpecification(
  request: VersionRequest,
  config: ResolvedConfig,
  tools: readonly UnfollowedTool[],
): Promise<Answer> {
  checkCommitsDecide(tools);
  const [tool] = tools;
  const { tagFormat, bumpMinorPreMajor } = config['release-options'] ?? {};
  const read = readerOf(tagFormat);
  const form = tagFormat?.replace(VERSION_PLACEHOLDER, '1.2.3') ?? '1.2.3 or v1.2.3';
  const tags = tagsWithin(request);
  const [last] = read(tags);
  const counted = await commitsToCount(request, last?.sha);
  const others = last ? [] : tags.filter(looksLikeVersion).map(({ name }) => name);
  const isFormatSure = tagFormat !== undefined && config['release-tool'] === 'specification';
  if (others.length > 0 && !isFormatSure) throw unknownLastRelease(others, form, config);
  const later = laterRelease(request, defaultBranch(request.repository)?.name, last, read);
  const notes = [...checkTagsAreHere(request, last ?? null, counted), ...later];

  const commits = await bumpsOf(request, counted, config);
  const highest = commits.reduce<Bump>((most, commit) => higher(most, commit.bump), 'none');
  const base = last?.version ?? '0.0.0';
  const breaksBeforeOne = highest === 'major' && semver().major(base) === 0;
  if (breaksBeforeOne && tool && bumpMinorPreMajor === undefined) throw unknownBreakingBump(tool, config);
  const bump = breaksBeforeOne && bumpMinorPreMajor ? 'minor' : highest;
  if (bump !== highest) notes.push('By "bumpMinorPreMajor", a breaking change below 1.0.0 makes a minor release.');
  const version = bump === 'none' ? null : semver().inc(base, bump);
  // Throw if this version already has a tag elsewhere. Skip that for a range, which may lie in the past.
  // Also skip it if `later` already tells the user that the release branch has a newer release.
  if (version && !request.isRange && later.length === 0) checkVersionIsFree(request, version, read);
  const deciding = commits.flatMap((commit) => (version && commit.bump === highest ? commit.sha : []));

  const unfollowed = tool && { name: tool.name, path: shownPath(tool.path) };
  const caveats = [
    ...(unfollowed
      ? [`${unfollowed.path} sets up ${unfollowed.name}, whose settings are not read, so its version may differ.`]
      : []),
    ...passedOver(request, tags, last, read, form),
  ];
  return {
    tool: 'specification',
    isFromTool: false,
    unfollowed,
    releases: [{ path: '.', version, bump, last: last ?? null, commits, deciding }],
    caveats,
    notes,
  };
}
