import { shownPath } from '../../adapters/io/files';
import { foldersUp } from '../../adapters/io/folders';
import { findReleaseSetup, type ReleaseSetup } from '../../adapters/project/release-setup/find';
import { findUnfollowedTools } from '../../adapters/project/release-setup/unfollowed';
import type { ResolvedConfig } from '../../core/policy/config';
import { nextByReleasePlease } from './release-please';
import type { Answer, VersionRequest } from './request';
import { nextBySemanticRelease } from './semantic-release';
import { nextBySpecification } from './specification';

/**
 * Returns a default setup for a tool that ccval's config names but that has no files. The preset comes from the name.
 */
function byDefaults(named: string, start: string): ReleaseSetup {
  const folder = [...foldersUp(start)].at(-1)?.path ?? start;
  const tool = named === 'release-please' ? named : 'semantic-release';
  const [, preset] = named.split('/');
  return {
    tool,
    folder,
    path: folder,
    isConfig: false,
    calls: preset ? [{ tool, path: folder, folder, options: { preset } }] : [],
  };
}

/** Computes the next version. The search for the release tool's config begins in the folder `start`. */
export async function nextVersion(request: VersionRequest, config: ResolvedConfig, start: string): Promise<Answer> {
  const named = config['release-tool'];
  if (named === 'specification') return nextBySpecification(request, config, []);
  const setup = findReleaseSetup(start, named) ?? (named && byDefaults(named, start));
  if (!setup) return nextBySpecification(request, config, findUnfollowedTools(start));
  const answer = await (setup.tool === 'release-please'
    ? nextByReleasePlease(request, setup)
    : nextBySemanticRelease(request, setup, config));
  if (request.namedBy)
    answer.notes.unshift(`HEAD is detached, and ${request.namedBy} names the branch ${request.branches[0]}.`);
  if (named && !named.startsWith(setup.tool)) {
    answer.notes.push(`"release-tool: ${named}" is stale: ${shownPath(setup.path)} sets up ${setup.tool}.`);
  }
  return answer;
}
