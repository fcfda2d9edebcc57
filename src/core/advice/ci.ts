// What lets a shared branch pass again.
import type { ConfigEntry } from './hooks';

export function ignoreEntry(spared: { commits: string[] } | { until: string }): ConfigEntry {
  return 'until' in spared
    ? { path: ['ignore', 'until'], value: spared.until }
    : { path: ['ignore', 'commits'], value: spared.commits, isWhole: true };
}
