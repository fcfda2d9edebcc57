// What lets a shared branch pass again.
import type { ConfigEntry } from './hooks';

export function ignoreEntry(skipped: { commits: string[] } | { until: string }): ConfigEntry {
  return 'until' in skipped
    ? { path: ['ignore', 'until'], value: skipped.until }
    : { path: ['ignore', 'commits'], value: skipped.commits, isWhole: true };
}
