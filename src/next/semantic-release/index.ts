import { isScript } from '../../config/read';
import { surpriseOfBang } from '../../config/release/audit';
import type { ReleaseSetup } from '../../config/release/find';
import { UNFOUND_PRESET } from '../../config/release/follow';
import { openSemanticRelease, type SemanticRelease } from '../../config/release/run';
import { shownPath } from '../../io/files';
import type { ResolvedConfig } from '../../policy/config';
import { list } from '../../text/phrases';
import { type Answer, commitsToCount, type Question, tagsWithin, type Weighed } from '../question';
import { checkTagsAreHere } from '../tags';
import { type ReleaseBranch, refusalOf, releaseBranches } from './branches';
import { following, isStable, lastRelease, releasesAmong } from './versions';
import { HAS_BANG, weigh } from './weigh';

async function notesOn(
  tool: SemanticRelease,
  commits: readonly Weighed[],
  setup: ReleaseSetup,
  config: ResolvedConfig,
): Promise<string[]> {
  const named = config['release-tool'];
  const { model, unknown } = tool;
  const hasLostBang = commits.some(({ header, bump }) => HAS_BANG.test(header) && bump !== 'major');
  const isStale = isScript(setup.path) && named?.startsWith(setup.tool) && named !== model.name;
  const instead = model.name ? `write "${model.name}"` : 'ccval has no model of its preset, so remove it';
  return [
    hasLostBang && (await surpriseOfBang(tool)),
    unknown.length > 0 && `These plugins were not looked into, and may change the bump: ${list(unknown, 5)}.`,
    isStale && `"release-tool: ${named}" is stale for ${shownPath(setup.path)}: ${instead}.`,
    !setup.isConfig &&
      `No config of semantic-release was found, so its defaults apply, with the preset ${tool.config.preset ?? 'angular'}.`,
    config['release-options']?.unread === UNFOUND_PRESET &&
      '"release-tool" names another preset: set that in a config of semantic-release, or write "semantic-release".',
  ].filter((note) => typeof note === 'string');
}

export async function nextBySemanticRelease(
  question: Question,
  setup: ReleaseSetup,
  config: ResolvedConfig,
): Promise<Answer> {
  const { repository } = question;
  const tool = await openSemanticRelease(setup, question.mayRunCode);
  const { tagFormat } = tool.config;
  const branches = releaseBranches(tool.config, repository, question.branches);
  const own = question.branches.flatMap((name) => branches.find((branch) => branch.name === name) ?? [])[0];
  const main = branches.find(({ kind }) => kind === 'release');
  const branch: ReleaseBranch = own ?? main ?? { name: 'its main release branch', kind: 'release', channel: null };

  const releases = releasesAmong(tagsWithin(question), tagFormat);
  const last = lastRelease(repository, releases, branch);
  const counted = await commitsToCount(question, last?.sha);
  const notes = checkTagsAreHere(question, last ?? null, counted);
  const { bump, commits } = await weigh(counted, tool);
  const version = bump === 'none' ? null : following(last, releases[0], bump, branch);

  const versionsOn = (other: ReleaseBranch): string[] => {
    const tip = other === branch ? undefined : repository.findBranch(other.name)?.sha;
    const held = tip
      ? releasesAmong(tagsWithin({ repository, tips: [tip] }), tagFormat)
      : other === branch
        ? releases
        : [];
    return held
      .filter(isStable)
      .map((release) => release.version)
      .reverse();
  };
  // A range may lie in the past, when the other branches stood elsewhere.
  const refusal = version && own && !question.isRange ? refusalOf(version, own, branches, versionsOn) : undefined;
  if (refusal) notes.push(`semantic-release will refuse ${version} on ${branch.name}, and fail: ${refusal}.`);
  const [current] = question.branches;
  if (!own)
    notes.push(
      `${current ? `${current} is no release branch` : question.isRange ? 'The range names no branch' : 'HEAD is detached'}, so this is the answer for ${branch.name}.`,
    );
  notes.push(...(await notesOn(tool, commits, setup, config)));

  const deciding = commits.flatMap((commit) => (version && commit.bump === bump ? commit.sha : []));
  const release = { path: '.', version: refusal ? null : version, bump, last: last ?? null, commits, deciding };
  return { tool: 'semantic-release', isFromTool: tool.ask !== undefined, releases: [release], notes };
}
