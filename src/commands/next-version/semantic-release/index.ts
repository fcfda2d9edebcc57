import { UNFOUND_PRESET } from '../../../adapters/config/follow-release';
import { findBranch } from '../../../adapters/git/branches';
import { shownPath } from '../../../adapters/io/files';
import { isScript } from '../../../adapters/project/config-files';
import type { ReleaseSetup } from '../../../adapters/project/release-setup/find';
import type { ResolvedConfig } from '../../../core/policy/config';
import { list } from '../../../core/text/phrases';
import { type Answer, type CommitBump, commitsToCount, type Tag, tagsWithin, type VersionRequest } from '../request';
import { checkTagsAreHere, laterRelease, passedOver, type TagReader } from '../tags';
import { surpriseOfBang } from './audit';
import { checkBranches, type ReleaseBranch, refusalOf, releaseBranches } from './branches';
import { bumpOf, HAS_BANG } from './bump';
import { cannotFollow, openSemanticRelease, type SemanticRelease } from './open';
import { following, isStable, lastRelease, releasesAmong, type Tagged, tagFor } from './versions';

async function notesOn(
  tool: SemanticRelease,
  commits: readonly CommitBump[],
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
    !setup.isConfig &&
      setup.calls.length === 0 &&
      'No call of it was found either. Options in a shell script, a Makefile or a program are not seen.',
    config['release-options']?.unread === UNFOUND_PRESET &&
      '"release-tool" names another preset: set that in a config of semantic-release, or write "semantic-release".',
  ].filter((note) => typeof note === 'string');
}

/** Returns the notes for a request that names no release branch, and so is answered for the branch `main`. */
function notesOnBranch(
  { repository, tips, isRange, branches: [current] }: VersionRequest,
  main: ReleaseBranch,
  all: readonly ReleaseBranch[],
): string[] {
  const where = current
    ? `${current} is no release branch`
    : isRange
      ? 'The range names no branch'
      : 'HEAD is detached';
  const isAtTip = ({ name }: ReleaseBranch): boolean =>
    repository.resolveAll([`refs/heads/${name}`, `refs/remotes/${repository.remoteName}/${name}`]).includes(tips[0]);
  const others = current || isRange ? [] : all.filter((branch) => branch !== main && isAtTip(branch));
  return [
    `${where}, so this is the answer for ${main.name}.`,
    ...others.map(
      ({ name }) => `HEAD is the tip of ${name}, whose version may differ: switch to that branch to see it.`,
    ),
  ];
}

export async function nextBySemanticRelease(
  request: VersionRequest,
  setup: ReleaseSetup,
  config: ResolvedConfig,
): Promise<Answer> {
  const { repository } = request;
  const tool = await openSemanticRelease(setup, request.mayRunCode);
  const { tagFormat } = tool.config;
  const branches = releaseBranches(tool.config, repository, request.branches);
  const own = request.branches.flatMap((name) => branches.find((branch) => branch.name === name) ?? [])[0];
  const main = branches.find(({ kind }) => kind === 'release');
  const branch: ReleaseBranch = own ?? main ?? { name: 'its main release branch', kind: 'release', channel: null };

  const caveats = checkBranches(branches, repository, own);

  const read = (some: readonly Tag[]): Tagged[] => releasesAmong(some, tagFormat);
  const tags = tagsWithin(request);
  const releases = read(tags);
  const last = lastRelease(repository, releases, branch);
  const counted = await commitsToCount(request, last?.sha);
  const foreign = passedOver(request, tags, last, read, tagFor('1.2.3', tagFormat));
  // Version tags in another format suggest a `tagFormat` that is set where ccval does not look, such as
  // in a shell script.
  if (foreign[0] && !tagFormat && setup.calls.length === 0 && !setup.isConfig) {
    throw cannotFollow(
      'a set-up that has version tags of another form, and no call of semantic-release that it can find',
      `${foreign[0]} If it wrote those tags, put their "tagFormat" in its config file`,
    );
  }
  const notes = [...caveats, ...checkTagsAreHere(request, last ?? null, counted), ...foreign];
  const { bump, commits } = await bumpOf(counted, tool);
  const version = bump === 'none' ? null : following(last, releases[0], bump, branch);

  const versionsOn = (other: ReleaseBranch): string[] => {
    const tip = other === branch ? undefined : findBranch(repository, other.name)?.sha;
    const held = tip ? read(tagsWithin({ repository, tips: [tip] })) : other === branch ? releases : [];
    return held
      .filter(isStable)
      .map((release) => release.version)
      .reverse();
  };
  // Check whether semantic-release would refuse this version because of the versions on other branches.
  // Skip that for a range, which may lie in the past, when those branches had other versions.
  const why = version && own && !request.isRange ? refusalOf(version, own, branches, versionsOn) : undefined;
  const refusal = why && `semantic-release will refuse ${version} on ${branch.name}, and fail: ${why}.`;
  if (!own) {
    const stable: TagReader = (some) => read(some).filter(isStable);
    notes.push(...notesOnBranch(request, branch, branches), ...laterRelease(request, main?.name, last, stable));
  }
  notes.push(...(await notesOn(tool, commits, setup, config)));

  const deciding = commits.flatMap((commit) => (version && commit.bump === bump ? commit.sha : []));
  const release = {
    path: '.',
    version: refusal ? null : version,
    refusal,
    bump,
    last: last ?? null,
    commits,
    deciding,
  };
  return { tool: 'semantic-release', isFromTool: tool.ask !== undefined, releases: [release], notes };
}
