// The files that a commit changes. A rename counts under both its names.
import type { Git } from './git';

/** They make git list the same paths whatever its config says. */
const EVERY_PATH = ['-z', '--no-renames', '--ignore-submodules=none'];

/** By hash. A commit that changes nothing is left out. */
export function filesOfCommits(git: Git, hashes: readonly string[]): Map<string, string[]> {
  const input = hashes.map((sha) => `${sha}\n`).join('');
  // In the raw format a field that opens with ":" announces a path, so no path can pass for a hash.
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

/** In a hook, the index is the one that git prepared for this commit, with `-a` and given paths applied. */
export function filesInIndex(git: Git, parent: string | undefined): string[] {
  const base = parent ?? git.output(['hash-object', '-t', 'tree', '--stdin'], '').trimEnd();
  const options = ['--cached', '--ita-invisible-in-index', '--name-only', ...EVERY_PATH];
  return git
    .output(['diff-index', ...options, base, '--'])
    .split('\0')
    .filter(Boolean);
}

/** As the commit records them, which a shallow clone hides from `git log`. */
export function recordedParents(git: Git, commit: string): string[] {
  const [headers = ''] = git.output(['cat-file', 'commit', commit]).split('\n\n', 1);
  return headers.match(/(?<=^parent )[\da-f]+/gm) ?? [];
}

export function hasUncommittedChanges(git: Git): boolean {
  return git.output(['--no-optional-locks', 'status', '--porcelain', '--untracked-files=no']) !== '';
}
