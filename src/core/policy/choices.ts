import { STANDARD_TYPES, TYPE_WORDS } from '../fields/standard-types';
import { list } from '../text/phrases';
import type { Config, Rules } from './config';
import type { Policy } from './policy';
import type { RuleSet } from './rule-set';

export type ChoiceField = 'type' | 'scope';

export interface Choice {
  value: string;
  /** A short description of when to use the value. */
  words?: string;
}

/**
 * Returns the types or scopes to offer. If the rules list no values, it returns those under `descriptions` in the
 * config, plus the standard types.
 */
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
  /** The first few values, joined for use in a message. */
  listed: string;
  /** True if only these values are allowed. */
  isClosed: boolean;
}

const knownMenus = new WeakMap<RuleSet, Partial<Record<ChoiceField, Menu>>>();

/**
 * Returns the menu for a field. Menus are cached, because a check of history asks for the same one thousands of times.
 */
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
