// Models which commits release-please reads, and which packages it assigns each commit to.
import { once } from '../../../core/once';
import { commitsToCount, type ReleaseCommit, type VersionRequest } from '../request';
import { type Config, type Package, withoutEndSlashes } from './config';
import type { LastReleases } from './last-release';

export interface Assigned {
  commit: ReleaseCommit;
  /** The reason why the commit does not count for the package, whatever its message says. */
  leftOut?: string;
}

/**
 * Returns each commit's files as GitHub lists them: a merge against its first parent, and a rename under
 * its new name only.
 */
function filesOf({ repository }: VersionRequest, hashes: readonly string[]): Map<string, string[]> {
  const parents = repository.resolveAll(hashes.map((sha) => `${sha}^`));
  const input = hashes.map((sha, index) => `${[sha, parents[index] ?? []].flat().join(' ')}\n`).join('');
  const options = ['--stdin', '-r', '--root', '--always', '--name-only', '-z', '-M', '--ignore-submodules=none'];
  const found = new Map(hashes.map((sha): [string, string[]] => [sha, []]));
  let files: string[] = [];
  for (const field of repository.git
    .readFiles(['diff-tree', ...options], input)
    .toString()
    .split('\0')) {
    if (found.has(field)) files = found.get(field) ?? [];
    else if (field) files.push(field);
  }
  return found;
}

const isIn = (file: string, folder: string): boolean => folder === '.' || file.startsWith(`${folder}/`);

function nearestFolder(file: string, folders: ReadonlySet<string>): string | undefined {
  for (let end = file.lastIndexOf('/'); end > 0; end = file.lastIndexOf('/', end - 1)) {
    if (folders.has(file.slice(0, end))) return file.slice(0, end);
  }
  return undefined;
}

/**
 * Returns the index in `order` at which release-please stops reading. It walks the history by date, not by ancestry.
 */
function endOfWalk(order: readonly string[], config: Config, releases: LastReleases): number {
  const placeOf = (sha: string | undefined): number => (sha && order.includes(sha) ? order.indexOf(sha) : config.depth);
  const released = config.packages.map((own) => releases.get(own)?.sha);
  const ownEnd = released.every(Boolean) ? Math.max(...released.map(placeOf)) : placeOf(config.bootstrapSha);
  return Math.min(ownEnd, placeOf(config.lastReleaseSha));
}

export async function assignCommits(
  request: VersionRequest,
  config: Config,
  releases: LastReleases,
): Promise<Map<Package, Assigned[]>> {
  const order = request.repository.git.lines(['rev-list', `--max-count=${config.depth + 1}`, ...request.tips, '--']);
  const places = new Map(order.map((sha, place) => [sha, place]));
  const end = endOfWalk(order, config, releases);
  const commits = await commitsToCount(request, order[end]);
  // A range's commits are not in `order`. Treat them as newer than every commit that is.
  const placeOf = (sha: string): number => places.get(sha) ?? (request.counted ? -1 : Infinity);

  const allFiles = once(() =>
    filesOf(request, [...new Set([...commits.map(({ sha }) => sha), ...order.slice(0, end)])]),
  );
  const filesIn = (sha: string): string[] => allFiles().get(sha) ?? [];
  const folders = new Set(config.packages.map(({ path }) => withoutEndSlashes(path)).filter((path) => path !== '.'));
  const owners = new Map<string, Set<string>>();
  const ownersOf = (sha: string): Set<string> => {
    const files = filesIn(sha);
    const found =
      owners.get(sha) ??
      (files.length === 0 ? folders : new Set(files.flatMap((file) => nearestFolder(file, folders) ?? [])));
    owners.set(sha, found);
    return found;
  };

  const assign = (own: Package): Assigned[] => {
    const { path, excludePaths } = own;
    const touches = (sha: string): boolean => path === '.' || ownersOf(sha).has(path);
    const isExcluded = (sha: string): boolean =>
      excludePaths !== undefined &&
      filesIn(sha).every((file) => !isIn(file, path) || excludePaths.some((folder) => isIn(file, folder)));
    const released = releases.get(own)?.sha;
    const place = places.get(released ?? '') ?? end;
    // release-please stops at the package's last release commit only if that commit changed the package's files.
    // Otherwise it counts every commit of the package that it has read.
    const ownEnd = released && place < end && touches(released) ? place : end;

    return commits.flatMap((commit): Assigned[] => {
      const { sha } = commit;
      if (ownEnd < end && placeOf(sha) >= ownEnd) return [];
      if (!touches(sha)) return ownersOf(sha).size > 0 ? [] : [{ commit, leftOut: `changes nothing in ${path}` }];
      if (placeOf(sha) >= end)
        return [{ commit, leftOut: `dated before ${order[end]?.slice(0, 7)}, where release-please stops reading` }];
      return [{ commit, leftOut: isExcluded(sha) ? 'changes nothing outside exclude-paths' : undefined }];
    });
  };
  return new Map(config.packages.map((own) => [own, assign(own)]));
}
