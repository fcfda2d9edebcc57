// A commit may name a workspace package that it removes, or that a later one does.
import { isAbsolute, posix } from 'node:path';
import type { LoadedConfig } from '../config/load';
import { findWorkspaces } from '../config/workspaces';
import { CcvalError } from '../errors';
import { Git, NoRepository } from '../git/git';
import type { LogArguments } from '../git/log-arguments';
import { Tree } from '../git/tree';
import { storeOf } from './tree-store';

/** A manifest that goes, or whose name changes. */
const LOSES_A_NAME = [
  '--no-renames',
  '--diff-filter=DM',
  '-G"name"',
  '--',
  ':(top)*package.json',
  ':(top)*project.json',
];

/** The parents of the selected commits that remove or rename a package. */
export function commitsBeforeRemovals(git: Git, { args, input }: LogArguments): string[] {
  const hashes = git
    .lines(['log', '--no-show-signature', '--format=%H', ...args], input)
    .filter((line) => /^[\da-f]{40,}$/.test(line));
  const changes = git.lines(['diff-tree', '--stdin', '-r', '--raw', ...LOSES_A_NAME], `${hashes.join('\n')}\n`);
  return changes.flatMap((line) => (line.startsWith(':') ? [] : `${line}^`));
}

/** What the commit that is being made will follow. */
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
    if (error instanceof CcvalError && error.kind === 'config') return [];
    throw error;
  }
}

/** Lets the config take the packages that these commits had. Says whether there were any. */
export function addPackagesOf(commits: readonly string[], git: Git, { workspaceLists }: LoadedConfig): boolean {
  if (!workspaceLists || commits.length === 0) return false;
  const { rules, start } = workspaceLists;
  // A config that was read from a commit is at its root.
  const prefix = isAbsolute(start)
    ? new Git({ ...git.options, directory: start }).attempt(['rev-parse', '--show-prefix']).stdout
    : '';
  const names = commits.flatMap((commit) =>
    namesAt(commit, git, posix.join(`${prefix}`.trimEnd(), '.').replace(/\/$/, '')),
  );
  for (const one of rules) one.values = [...new Set([...(one.values ?? []), ...names])];
  return names.length > 0;
}
