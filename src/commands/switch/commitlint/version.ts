// Works out a project's commitlint version from its lock file or package.json, if commitlint is not installed.

import { join } from 'node:path';
import { foldersUp } from '../../../adapters/io/folders';
import { readFiles } from '../../../adapters/project/files';
import { dependenciesIn } from '../../../adapters/project/manifest';
import type { LineKind } from '../../../core/rules/constraint';

export type Version = [major: number, minor: number];

const LOCK_FILES = ['package-lock.json', 'npm-shrinkwrap.json', 'pnpm-lock.yaml', 'yarn.lock', 'bun.lock'];
/** Patterns for the version of @commitlint/ensure: in the lock files of npm and yarn, and in those of pnpm and Bun. */
const LOCKED = [
  /@commitlint\/ensure[^\n]*[:{]\r?\n\s*"?version"?:? "?(\d+)\.(\d+)/,
  /@commitlint\/ensure[@/](\d+)\.(\d+)/,
];
const OWN_PACKAGE = /^(?:@commitlint\/(?:cli|config-\w+)|commitlint)$/;

export function findVersion(start: string): Version | undefined {
  const lockFiles = [...foldersUp(start)].flatMap(({ path }) => LOCK_FILES.map((name) => join(path, name)));
  for (const { text } of readFiles(lockFiles)) {
    const found = LOCKED.map((pattern) => pattern.exec(text)).find(Boolean);
    if (found) return [Number(found[1]), Number(found[2])];
  }
  // commitlint depends on its own packages by range, so assume the newest release of the major version.
  const found = [...foldersUp(start)]
    .flatMap(({ path }) => [...dependenciesIn(path)])
    .map(([name, range]) => OWN_PACKAGE.test(name) && /^[\^~=v]*(\d+)/.exec(range))
    .find(Boolean);
  return found ? [Number(found[1]), Number.POSITIVE_INFINITY] : undefined;
}

/** True if the version is at least `major.minor`. An unknown version counts as the newest. */
export function isAtLeast(version: Version | undefined, [major, minor]: Version): boolean {
  return !version || version[0] > major || (version[0] === major && version[1] >= minor);
}

export function exemptLinesOf(version: Version | undefined): LineKind[] {
  if (isAtLeast(version, [21, 3])) return ['urls', 'people'];
  return isAtLeast(version, [20, 0]) ? ['urls'] : [];
}
