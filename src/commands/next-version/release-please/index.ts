// A model of how release-please 17 chooses versions.
// test/peers/next-version-release-please.test.ts compares the model with the real tool.
import { defaultBranch } from '../../../adapters/git/branches';
import type { ReleaseSetup } from '../../../adapters/project/release-setup/find';
import type { Answer, Release, VersionRequest } from '../request';
import { checkTagsAreHere } from '../tags';
import { releaseOf } from './bump';
import { type Package, readConfig } from './config';
import { ProjectFiles } from './files';
import { assignCommits } from './history';
import { findLastReleases } from './last-release';
import { applyPlugins } from './plugins';
import { CONFIG_FILE, findStart, type RunInputs } from './run-inputs';

const FROM_PULL_REQUEST = /\(#\d+\)$|^Merge pull request #/;

function notesOnStart(
  { repository, branches }: VersionRequest,
  { source, branch, lone }: RunInputs,
  files: ProjectFiles,
): string[] {
  const notes: string[] = [];
  const main = branch ?? defaultBranch(repository)?.name;
  if (main ? !branches.includes(main) : branches.length === 0) {
    notes.push(`This is answered as if on ${main ?? 'the release branch'}.`);
  }
  if (lone && files.has(CONFIG_FILE)) notes.push(`${source} gives a release type, so ${CONFIG_FILE} is not read.`);
  return notes;
}

export async function nextByReleasePlease(request: VersionRequest, setup: ReleaseSetup): Promise<Answer> {
  const files = new ProjectFiles(request, setup.folder);
  const start = findStart(setup, files, request.branches);
  const config = readConfig(start, files);
  const notes = notesOnStart(request, start, files);

  const last = findLastReleases(request, config, files, notes);
  const assigned = await assignCommits(request, config, last);
  // Either a tag or a release commit marks a package's last release.
  // If some package has neither, check whether this clone simply did not fetch the tags.
  if (config.packages.some((own) => !last.get(own)?.sha)) checkTagsAreHere(request, null, []);

  const releases = new Map<Package, Release>();
  for (const [own, commits] of assigned) {
    const release = releaseOf(own, last.get(own), commits);
    releases.set(own, release);
    if (own.releaseAs && release.version)
      notes.push(`"release-as" sets ${release.version} for "${own.path}" until it is removed.`);
  }
  applyPlugins(config.plugins, { releases, files, notes });

  if ([...releases.values()].some(({ commits }) => commits.some(({ header }) => FROM_PULL_REQUEST.test(header)))) {
    notes.push(
      'A BEGIN_COMMIT_OVERRIDE in the body of a pull request would change this, and cannot be seen from here.',
    );
  }
  return { tool: 'release-please', isFromTool: false, releases: [...releases.values()], notes };
}
