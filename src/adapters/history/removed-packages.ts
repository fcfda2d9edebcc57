// Finds workspace packages that no longer exist. A commit's scope may name a package that it or a later commit removes.

import { isAbsolute, relative } from 'node:path';
import type { LoadedConfig } from '../config/load';
import { storeOf } from '../config/tree-store';
import { type Git, NoRepository } from '../git/git';
import type { LogArguments } from '../git/log-arguments';
import { Tree } from '../git/tree';
import { withSlashes } from '../io/files';
import { checkoutAround } from '../io/folders';
import { isMissingOrInvalid } from '../project/data-files';
import { findWorkspaces } from '../project/workspaces';

/** Arguments for `git diff-tree` that select a manifest that is deleted, or whose "name" changes. */
const LOSES_A_NAME = [
  '--no-renames',
  '--diff-filter=DM',
  '-G"name"|^name *=|^module ',
  '--',
  ':(top)*package.json',
  ':(top)*project.json',
  ':(top)*Cargo.toml',
  ':(top)*pyproject.toml',
  ':(top)*go.mod',
];

/** The parents of the selected commits that remove or rename a package. */
export function commitsBeforeRemovals(git: Git, { args, input }: LogArguments): string[] {
  const hashes = git
    .lines(['log', '--no-show-signature', '--format=%H', ...args], input)
    .filter((line) => /^[\da-f]{40,}$/.test(line));
  const changes = git.readFiles(['diff-tree', '--stdin', '-r', '--raw', ...LOSES_A_NAME], `${hashes.join('\n')}\n`);
  return (`${changes}`.match(/^[\da-f]+$/gm) ?? []).map((sha) => `${sha}^`);
}

/** Returns the revisions that precede the commit being made: HEAD, and for an amend also HEAD's parent. */
export function commitsBehindWorkTree(git: Git, isAmending: boolean): string[] {
  try {
    return ['HEAD', ...(isAmending ? ['HEAD^'] : [])].filter((name) =>
      git.query(['rev-parse', '--quiet', '--verify', name]),
    );
  } catch (error) {
    if (error instanceof NoRepository) return [];
    throw error;
  }
}

function namesAt(commit: string, git: Git, start: string): string[] {
  try {
    return findWorkspaces(start, 'values-from', storeOf(new Tree(git, commit), commit)).flatMap(({ names }) => names);
  } catch (error) {
    // That commit had no workspaces, or a broken manifest.
    if (isMissingOrInvalid(error)) return [];
    throw error;
  }
}

/**
 * Returns `start` relative to the repository's root. For a config read from a commit, it is relative already. A folder
 * outside any checkout counts as the root.
 */
function folderInCommit(start: string): string {
  if (!isAbsolute(start)) return start;
  const root = checkoutAround(start);
  return (root && withSlashes(relative(root, start))) || '.';
}

/** Adds the names of the packages at these commits to the config's allowed values. True if it found any. */
export function addPackagesOf(commits: readonly string[], git: Git, { workspaceLists }: LoadedConfig): boolean {
  if (!workspaceLists || commits.length === 0) return false;
  const { rules, start } = workspaceLists;
  const folder = folderInCommit(start);
  const names = commits.flatMap((commit) => namesAt(commit, git, folder));
  for (const one of rules) one.values = [...new Set([...(one.values ?? []), ...names])];
  return names.length > 0;
}
