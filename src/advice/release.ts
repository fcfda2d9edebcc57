// What a clone needs before it can tell the next version.
import type { Command } from './command';
import { fetchAllHistory } from './history';

export function fetchTags(git: Command, remote: string, isShallow: boolean): Command {
  return isShallow ? [...fetchAllHistory(git, remote), '--tags'] : [...git, 'fetch', '--tags', remote];
}
