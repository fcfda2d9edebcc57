// Finds each package's last release. release-please asks GitHub for releases, but we use the tags instead.
import { isData } from '../../../adapters/project/data-files';
import { type LastRelease, type Tag, tagsWithin, type VersionRequest } from '../request';
import type { Config, Package } from './config';
import type { ProjectFiles } from './files';
import { highestVersion, readVersion } from './version';

export type LastReleases = Map<Package, LastRelease>;

/** The number of commits that release-please searches for a release if it has no manifest. */
const RECENT = 250;
const TAG = /^(?:(.*)[^a-zA-Z\d])?v?(\d+\.\d+\.\d+.*)$/;
const TITLE = /^chore(?:\([^)]*\))?: release(?: |$)/;

function versionInTag({ name }: Tag, { component }: Package): string | undefined {
  const [, named = '', version] = TAG.exec(name) ?? [];
  return version && named === component ? readVersion(version, name) : undefined;
}

/** True if the subject is the title of a release pull request. */
function isReleaseTitle(subject: string, patterns: readonly (string | undefined)[]): boolean {
  const fits = (pattern: string): boolean => {
    let at = 0;
    return pattern.split(/\$\{\w+\}/).every((piece, index) => {
      const found = subject.indexOf(piece.trim(), at);
      at = found + piece.trim().length;
      return index === 0 ? found === 0 : found !== -1;
    });
  };
  return TITLE.test(subject) || patterns.some((pattern) => pattern && fits(pattern));
}

function subjectsOf({ repository, tips }: VersionRequest, options: string[], paths: string[] = []): [string, string][] {
  return repository.git
    .lines(['log', '--no-show-signature', '--no-follow', '--format=%H %s', ...options, ...tips, '--', ...paths])
    .map((line) => [line.slice(0, line.indexOf(' ')), line.slice(line.indexOf(' ') + 1)]);
}

/**
 * Returns the merged release pull request that wrote this version into the manifest. release-please tags that commit
 * before it counts commits.
 */
function releaseCommitOf(request: VersionRequest, config: Config, own: Package, version: string): string | undefined {
  const { manifestFile = '', groupTitlePattern } = config;
  const versionAt = (revision: string): unknown => {
    try {
      const manifest: unknown = JSON.parse(
        request.repository.git.query(['cat-file', 'blob', `${revision}:${manifestFile}`]) ?? '',
      );
      return isData(manifest) ? (manifest[own.path] ?? null) : undefined;
    } catch {
      // That commit has no manifest, or an invalid one.
      return undefined;
    }
  };
  const naming = ['--no-textconv', `-G"${own.path.replace(/[^\w/-]/g, '.')}" *: *"${version.replace(/\W/g, '.')}"`];
  return subjectsOf(request, naming, [`:(top,literal)${manifestFile}`]).find(
    ([sha, subject]) =>
      isReleaseTitle(subject, [own.titlePattern, groupTitlePattern]) &&
      versionAt(sha) === version &&
      ![version, undefined].includes(versionAt(`${sha}^`) as string | undefined),
  )?.[0];
}

function byManifest(
  request: VersionRequest,
  config: Config,
  own: Package,
  version: string,
  tags: Tag[],
): LastRelease | undefined {
  const root = own.isTagged ? undefined : config.packages.find(({ path }) => path === '.');
  const named = (owner: Package | undefined): Tag | undefined =>
    owner && tags.find(({ name }) => name === owner.tagPrefix + version);
  const tag = named(own) ?? tags.find((other) => versionInTag(other, own) === version) ?? named(root);
  if (tag) return { version, tag: tag.name, sha: tag.sha };
  return version === '0.0.0' ? undefined : { version, sha: releaseCommitOf(request, config, own, version) };
}

function byRecentHistory(request: VersionRequest, own: Package, tags: Tag[]): LastRelease | undefined {
  const recent = new Map(subjectsOf(request, [`--max-count=${RECENT}`]));
  const found: LastRelease[] = tags.flatMap((tag) => {
    const version = recent.has(tag.sha) && versionInTag(tag, own);
    return version ? [{ version, tag: tag.name, sha: tag.sha }] : [];
  });
  for (const [sha, subject] of recent) {
    const [, component = '', version] =
      /^chore\([^)]*\): release (?:(\S+) )?v?(\d+\.\d+\.\d+\S*)(?: \(#\d+\))?$/.exec(subject) ?? [];
    if (!version || component !== own.component || version.endsWith('SNAPSHOT')) continue;
    if (found.some((tagged) => tagged.version === version)) break;
    // Skip a commit with `Release-As`: a person who asks for a version writes the same header as a release commit.
    const message = request.repository.git.output(['log', '-1', '--no-show-signature', '--format=%B', sha, '--']);
    if (/^release-as:/im.test(message)) continue;
    found.push({ version, sha });
    break;
  }
  const highest = highestVersion(found.map(({ version }) => version));
  return found.find(({ version }) => version === highest);
}

export function findLastReleases(
  request: VersionRequest,
  config: Config,
  files: ProjectFiles,
  notes: string[],
): LastReleases {
  const tags = tagsWithin(request);
  const { manifestFile } = config;
  // A range may start before the project had its manifest.
  const manifests = manifestFile ? files.atTips(manifestFile) : [];
  const lastOf = (own: Package): LastRelease | undefined => {
    if (manifests.length === 0) return byRecentHistory(request, own, tags);
    const listed = manifests.filter((manifest) => Object.hasOwn(manifest, own.path));
    const version = highestVersion(
      listed.map((manifest) => readVersion(manifest[own.path], `"${own.path}" in ${manifestFile}`)),
    );
    return version ? byManifest(request, config, own, version, tags) : undefined;
  };

  const releases: LastReleases = new Map();
  for (const own of config.packages) {
    const last = lastOf(own);
    if (last) releases.set(own, last);
    const tag = own.tagPrefix + last?.version;
    const unseen = !last && tags.findLast((other) => versionInTag(other, own));
    if (unseen) {
      const reason =
        manifests.length > 0
          ? `${manifestFile} has no version for "${own.path}"`
          : `it looks only ${RECENT} commits back`;
      notes.push(`release-please does not count from ${unseen.name}: ${reason}.`);
    } else if (last?.sha && !last.tag) {
      notes.push(
        `${last.sha.slice(0, 7)} releases ${last.version}, but the tag ${tag} is not here. It is taken as released.`,
      );
    } else if (last && !last.sha) {
      notes.push(`${manifestFile} names ${last.version}, but the tag ${tag} is not here, so older commits count too.`);
    }
  }
  return releases;
}
