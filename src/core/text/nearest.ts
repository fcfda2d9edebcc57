import { distance } from 'fastest-levenshtein';

const LONGEST_COMPARED = 64;

const lettersOf = (word: string): string => [...word].sort().join('');

function difference(typed: string, name: string): number {
  if (typed === name) return 0;
  // Swapped letters (feta) and a longer or shorter form (feature, bugfix, doc) count as a distance of 1.
  if (lettersOf(typed) === lettersOf(name)) return 1;
  const [short, long] = typed.length < name.length ? [typed, name] : [name, typed];
  if (short.length >= 3 && (long.startsWith(short) || long.endsWith(short))) return 1;
  return distance(typed, name);
}

function rank(typed: string, names: readonly string[]): { name: string; difference: number } | undefined {
  const folded = typed.slice(0, LONGEST_COMPARED).toLowerCase();
  let best: { name: string; difference: number } | undefined;
  for (const name of names) {
    const found = difference(folded, name.toLowerCase());
    if (!best || found < best.difference) best = { name, difference: found };
  }
  return best;
}

export function nearest(typed: string, names: readonly string[]): string | undefined {
  return rank(typed, names)?.name;
}

/** Returns the most similar name, if it is close enough to be what the writer meant. */
export function likelyMeant(typed: string, names: readonly string[]): string | undefined {
  const best = rank(typed, names);
  const tolerance = typed.length <= 2 ? 0 : typed.length <= 5 ? 1 : 2;
  return best && best.difference <= tolerance ? best.name : undefined;
}
