// The files that a commit changes. A rename counts under both its names.
import type { Git } from './git';

/** They make git list the same paths whatever its config says. */
export const NAME_OPTIONS: readonly string[] = ['-z', '--name-only', '--no-renames', '--ignore-submodules=none'];

const pathsIn = (output: string): string[] => output.split('\0').filter(Boolean);

export function filesOfCommit(git: Git, sha: string): string[] {
  return pathsIn(git.output(['diff-tree', '-r', '--root', '--no-commit-id', ...NAME_OPTIONS, sha, '--']));
}

/** In a hook, the index is the one that git prepared for this commit, with `-a` and given paths applied. */
export function filesInIndex(git: Git, parent: string | undefined): string[] {
  const base = parent ?? git.output(['hash-object', '-t', 'tree', '--stdin'], '').trimEnd();
  return pathsIn(git.output(['diff-index', '--cached', '--ita-invisible-in-index', ...NAME_OPTIONS, base, '--']));
}

/** As the commit records them, which a shallow clone hides from `git log`. */
export function recordedParents(git: Git, commit: string): string[] {
  const [headers = ''] = git.output(['cat-file', 'commit', commit]).split('\n\n', 1);
  return headers.match(/(?<=^parent )[\da-f]+/gm) ?? [];
}

export function hasUncommittedChanges(git: Git): boolean {
  return git.output(['--no-optional-locks', 'status', '--porcelain', '--untracked-files=no']) !== '';
}
