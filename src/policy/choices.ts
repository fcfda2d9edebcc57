import { STANDARD_TYPES, TYPE_WORDS } from '../fields/standard-types';
import type { Config, Rules } from './config';

export type ChoiceField = 'type' | 'scope';

export interface Choice {
  value: string;
  /** A few words on when to use it. */
  words?: string;
}

/** The values to offer. Where the rules list none: those that the team describes, and for a type the usual ones. */
export function choicesFor(field: ChoiceField, rules: Rules, descriptions: Config['descriptions']): Choice[] {
  const own = descriptions?.[field] ?? {};
  const words = new Map(Object.entries({ ...(field === 'type' && TYPE_WORDS), ...own }));
  const { values, 'forbidden-values': forbidden = [] } = rules[field] ?? {};
  const offered = values ?? new Set([...(field === 'type' ? STANDARD_TYPES : []), ...Object.keys(own)]);
  return [...offered]
    .filter((value) => !forbidden.includes(value))
    .map((value) => ({ value, words: words.get(value) }));
}
