// Making a commit.
import type { Command } from './command';

export function commitWithSignOff(): Command {
  return ['git', 'commit', '-s'];
}

/** `globals` stood before the subcommand, and `args` after it. */
export function editDraft(globals: readonly string[], draft: string, args: readonly string[]): Command {
  return ['git', ...globals, 'commit', '--edit', '--file', draft, ...args];
}

/** The same, with no editor. */
export function commitFile(globals: readonly string[], path: string, args: readonly string[]): Command {
  return ['git', ...globals, 'commit', '--file', path, ...args];
}
