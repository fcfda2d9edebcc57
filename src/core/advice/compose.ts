import type { Command } from './command';

/** The composer's own options, and git's after `--`. `ccval` is how the user starts it. */
export function composeWith(ccval: Command, own: readonly string[], forGit: readonly string[]): Command {
  return [...ccval, ...own, '--', ...forGit];
}

/** Opens a saved message in the editor, then makes the commit that `forGit` describes. */
export function editComposed(draft: string, forGit: readonly string[]): Command {
  // A line may start with "#". This mode keeps it, and still drops what git adds for an editor.
  return ['git', '-c', 'commit.cleanup=scissors', 'commit', '--edit', '--file', draft, ...forGit];
}
