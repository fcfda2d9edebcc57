// The commands and config snippets that ccval suggests when it cannot work out the next version.
import type { Command } from './command';
import { fetchAllHistory } from './history';

export function fetchTags(git: Command, remote: string, isShallow: boolean): Command {
  return isShallow ? [...fetchAllHistory(git, remote), '--tags'] : [...git, 'fetch', '--tags', remote];
}

/** Returns an entry for commit-analyzer's `releaseRules`. The text is valid as JSON, YAML and JavaScript. */
export function breakingRule(): string {
  return '{"breaking": true, "release": "major"}';
}
