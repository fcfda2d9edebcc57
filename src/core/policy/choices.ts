import { STANDARD_TYPES, TYPE_WORDS } from '../fields/standard-types';
import { list } from '../text/phrases';
import type { Config, Rules } from './config';
import type { Policy } from './policy';
import type { RuleSet } from './rule-set';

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

/** The values that the author has to pick from. */
export interface Menu {
  field: ChoiceField;
  choices: Choice[];
  values: string[];
  /** The first of them, as a phrase. */
  listed: string;
  /** Whether no other value passes. */
  isClosed: boolean;
}

const knownMenus = new WeakMap<RuleSet, Partial<Record<ChoiceField, Menu>>>();

/** History asks for the same menu thousands of times. */
export function menuOf(field: ChoiceField, rules: RuleSet, { descriptions }: Policy): Menu {
  const known = knownMenus.get(rules) ?? {};
  knownMenus.set(rules, known);
  if (known[field]) return known[field];
  const choices = choicesFor(field, rules.given, descriptions);
  const isClosed = rules.given[field]?.values !== undefined;
  const values = choices.map(({ value }) => value);
  known[field] = { field, choices, values, listed: list(values), isClosed };
  return known[field];
}
