// The files that a commit changes. A rename counts under both its names.
import type { Git } from './git';

/** Options that make git list the same paths whatever its config says. */
const EVERY_PATH = ['-z', '--no-renames', '--ignore-submodules=none'];

/** Returns the files that each commit changes, by hash. A commit that changes nothing is left out. */
export function filesOfCommits(git: Git, hashes: readonly string[]): Map<string, string[]> {
  const input = hashes.map((sha) => `${sha}\n`).join('');
  // In the raw format, every path follows a field that starts with ":", so a path cannot be mistaken for a hash.
  const fields = git.output(['diff-tree', '--stdin', '-r', '--root', '--raw', ...EVERY_PATH], input).split('\0');
  const found = new Map<string, string[]>();
  let files: string[] = [];
  for (let at = 0; at < fields.length - 1; at++) {
    const field = fields[at] ?? '';
    if (field.startsWith(':')) files.push(fields[++at] ?? '');
    else {
      files = [];
      found.set(field, files);
    }
  }
  return found;
}

/**
 * Returns the files that differ between `parent` and the index. In a hook, git has already applied `-a` and any given
 * paths to the index.
 */
export function filesInIndex(git: Git, parent: string | undefined): string[] {
  const base = parent ?? git.output(['hash-object', '-t', 'tree', '--stdin'], '').trimEnd();
  const options = ['--cached', '--ita-invisible-in-index', '--name-only', ...EVERY_PATH];
  return git
    .output(['diff-index', ...options, base, '--'])
    .split('\0')
    .filter(Boolean);
}

/** Returns the parents in the commit object. At the edge of a shallow clone, `git log` would show none. */
export function recordedParents(git: Git, commit: string): string[] {
  const [headers = ''] = git.output(['cat-file', 'commit', commit]).split('\n\n', 1);
  return headers.match(/(?<=^parent )[\da-f]+/gm) ?? [];
}

export function hasUncommittedChanges(git: Git): boolean {
  return git.output(['--no-optional-locks', 'status', '--porcelain', '--untracked-files=no']) !== '';
}
