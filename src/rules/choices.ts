import type { Config, Rules } from './config';
import { STANDARD_TYPES } from './presets';

export type ChoiceField = 'type' | 'scope';

export interface Choice {
  value: string;
  /** A few words on when to use it. */
  words?: string;
}

const TYPE_WORDS: Record<string, string> = {
  feat: 'a new feature',
  fix: 'a bug fix',
  docs: 'documentation only',
  style: 'formatting only',
  refactor: 'same behaviour, new code',
  perf: 'faster or leaner',
  test: 'tests only',
  build: 'build or dependencies',
  ci: 'CI configuration',
  chore: 'other upkeep',
  revert: 'undoes a commit',
};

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
