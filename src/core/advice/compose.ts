import type { Command } from './command';

/**
 * Returns the command that starts the composer, with its `own` options, then `--` and the options for git. `ccval` is
 * the command with which the user starts ccval.
 */
export function composeWith(ccval: Command, own: readonly string[], forGit: readonly string[]): Command {
  return [...ccval, ...own, '--', ...forGit];
}

/** Opens a saved message in the editor, then makes the commit that `forGit` describes. */
export function editComposed(draft: string, forGit: readonly string[]): Command {
  // A line of the message may start with "#". Scissors mode keeps that line, and still drops the text that git adds.
  return ['git', '-c', 'commit.cleanup=scissors', 'commit', '--edit', '--file', draft, ...forGit];
}
