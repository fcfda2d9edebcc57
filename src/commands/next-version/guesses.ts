// Errors for the cases where ccval follows no release tool and could only guess the version. Each hint names a setting
// that removes the guess.

import { shownPath } from '../../adapters/io/files';
import { CHANGESETS, type UnfollowedTool } from '../../adapters/project/release-setup/unfollowed';
import { CcvalError } from '../../core/errors';
import type { ResolvedConfig } from '../../core/policy/config';
import { VERSION_PLACEHOLDER } from '../../core/release-models/options';
import { RELEASE_TOOLS } from '../../core/release-models/tools';
import { list } from '../../core/text/phrases';
import { allTags, type VersionRequest } from './request';
import type { TagReader } from './tags';

const PLAIN_BUMP = 'add this line to ccval\'s config: "release-tool: specification"';

function addOption(config: ResolvedConfig, option: string): string {
  return config['release-options']
    ? `set this under "release-options" in ccval's config: "${option}"`
    : `add this line to ccval's config: "release-options: {${option}}"`;
}

/** Throws if the project uses a release tool whose next version may not follow from the commit messages. */
export function checkCommitsDecide(tools: readonly UnfollowedTool[]): void {
  for (const { name, path } of tools) {
    if (name === CHANGESETS) {
      throw new CcvalError(
        'config',
        `${shownPath(path)} sets up changesets, where commits do not decide the next version`,
        `ask changesets itself; for the bump that the commits state, ${PLAIN_BUMP}`,
      );
    }
    if (name in RELEASE_TOOLS) {
      throw new CcvalError(
        'config',
        `${shownPath(path)} names ${name} in a way that ccval cannot follow, so the next version is not known`,
        `commit the config that ${name} runs with; or for the bump that the commits state, ${PLAIN_BUMP}`,
      );
    }
  }
}

export function unknownBreakingBump({ name, path }: UnfollowedTool, config: ResolvedConfig): CcvalError {
  return new CcvalError(
    'config',
    `release tools differ on a breaking change below 1.0.0, and ccval does not read the settings of ${name} (${shownPath(path)})`,
    `for a minor release, ${addOption(config, 'bumpMinorPreMajor: true')}; for 1.0.0, write false there`,
  );
}

/** Returns the `tagFormat` that fits the most of these tags, or undefined if no format fits any. */
function commonFormat(names: readonly string[]): string | undefined {
  const counts = new Map<string, number>();
  for (const name of names) {
    const prefix = /^(.*[^\d.])(?:0|[1-9]\d*)(?:\.(?:0|[1-9]\d*)){2}(?:\+[\w.-]+)?$/.exec(name)?.[1];
    if (prefix) counts.set(prefix, (counts.get(prefix) ?? 0) + 1);
  }
  const [prefix] = [...counts].sort(([, a], [, b]) => b - a)[0] ?? [];
  return prefix && prefix + VERSION_PLACEHOLDER;
}

/**
 * Returns the error for tags that look like versions but do not match the tag format.
 * `names` are those tags, and `form` is an example of a tag that would match.
 */
export function unknownLastRelease(names: readonly string[], form: string, config: ResolvedConfig): CcvalError {
  const format = commonFormat(names);
  const isStated = config['release-options']?.tagFormat !== undefined;
  const toCount = format
    ? `to count from those tags, ${addOption(config, `tagFormat: '${format.replaceAll("'", "''")}'`)}`
    : `give the last release a tag such as ${form}`;
  return new CcvalError(
    'config',
    `the last release is not known: there is no tag such as ${form}, only ${list(names, 3)}`,
    isStated ? `${toCount}; if this is the first release, ${PLAIN_BUMP}` : toCount,
  );
}

/**
 * Throws if the version already has a tag on another line of history, as happens after the release branch is rebased.
 */
export function checkVersionIsFree({ repository, tips }: VersionRequest, version: string, read: TagReader): void {
  const { tag, sha } = read(allTags(repository)).find((release) => release.version === version) ?? {};
  // It is no error if the tagged commit contains HEAD: the user has just checked out an older commit.
  if (!sha || tips.some((tip) => repository.contains(sha, tip))) return;
  throw new CcvalError(
    'config',
    `the commits lead to ${version}, but ${tag} exists already, on a commit that HEAD does not contain`,
    'merge the latest release into this branch, or move its tag to the commit that replaced it',
  );
}
