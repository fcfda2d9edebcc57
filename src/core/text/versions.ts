export const VERSION: RegExp = /^\d+\.\d+\.\d+$/;

/** Compares two of ccval's own versions by their three numbers. The result is positive if `one` is the later. */
export function compareVersions(one: string, other: string): number {
  const [left = [], right = []] = [one, other].map((text) => (text.match(/\d+/g) ?? []).map(Number));
  return [0, 1, 2].map((index) => (left[index] ?? 0) - (right[index] ?? 0)).find(Boolean) ?? 0;
}
