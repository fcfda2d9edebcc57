// Returns the config entry that skips bad commits, so that CI passes again on a shared branch.
import type { ConfigEntry } from './hooks';

export function ignoreEntry(skipped: { commits: string[] } | { until: string }): ConfigEntry {
  return 'until' in skipped
    ? { path: ['ignore', 'until'], value: skipped.until }
    : { path: ['ignore', 'commits'], value: skipped.commits, isWhole: true };
}
