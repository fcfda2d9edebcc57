// What a clone needs before it can tell the next version, and what a release tool's config may lack.
import type { Command } from './command';
import { fetchAllHistory } from './history';

export function fetchTags(git: Command, remote: string, isShallow: boolean): Command {
  return isShallow ? [...fetchAllHistory(git, remote), '--tags'] : [...git, 'fetch', '--tags', remote];
}

/** For commit-analyzer's `releaseRules`. It reads as JSON, YAML and JavaScript. */
export function breakingRule(): string {
  return '{"breaking": true, "release": "major"}';
}
