import type { FieldName } from '../../fields/fields';
import type { LIST_KINDS, OptionTypes, Setting } from '../constraint';
import { exclamationMark, paired } from './breaking';
import { forbiddenCase, letterCase } from './case';
import { fullStop, trimmed } from './edges';
import { imperative } from './imperative';
import { delimiters, leadingBlank } from './layout';
import { maxLength, maxLineLength, minLength } from './length';
import { paths } from './paths';
import { matches } from './person';
import { forbidden, required } from './presence';
import { forbiddenRegexes, regexes } from './regexes';
import { softLineLength } from './soft-length';
import { forbiddenValues, values } from './values';

/**
 * The table of constraints. The config's schema, its TypeScript type and its checks are all derived from this table.
 */
export const CONSTRAINTS = {
  required,
  forbidden,
  values,
  'forbidden-values': forbiddenValues,
  regexes,
  'forbidden-regexes': forbiddenRegexes,
  'max-length': maxLength,
  'min-length': minLength,
  'max-line-length': maxLineLength,
  'soft-line-length': softLineLength,
  case: letterCase,
  'forbidden-case': forbiddenCase,
  trimmed,
  'full-stop': fullStop,
  'leading-blank': leadingBlank,
  delimiters,
  'exclamation-mark': exclamationMark,
  paired,
  paths,
  matches,
  imperative,
};

/** Settings that change how a field or its constraints are read, and that are not rules themselves. */
const MODIFIERS = {
  'ignore-case': { option: 'flag', description: 'Compare values in any letter case.' },
  'values-from': { option: 'source', description: 'Add the names of the workspace packages to values.' },
  'paths-from': { option: 'source', description: "Add each workspace package's folder to paths.", only: ['scope'] },
  'spare-url-lines': { option: 'flag', description: 'Let any line that holds a URL pass soft-line-length.' },
  spare: {
    option: 'lines',
    description: 'Lines that pass max-line-length: those with a URL, and trailers that end in an address.',
    only: ['message', 'body', 'footer'],
  },
  'from-branch': {
    option: 'flag',
    description: "Require the branch's ticket. --fix adds it as the prefix, or as a Refs footer.",
    only: ['prefix', 'references'],
  },
  remove: {
    option: 'flag',
    description: 'Let --fix remove each footer that a forbidden rule refuses.',
    only: ['footers'],
  },
  'split-at': { option: 'words', description: 'Where a scope divides into parts.', only: ['scope'], unset: [','] },
  prefixes: { option: 'words', description: 'What stands before an issue number.', only: ['references'], unset: ['#'] },
} as const satisfies Record<string, Setting>;

type Settings = typeof CONSTRAINTS & typeof MODIFIERS;

type ListKey = {
  [Key in keyof Settings]: Settings[Key]['option'] extends (typeof LIST_KINDS)[number] ? Key : never;
}[keyof Settings];

/** What a config says about one field. */
export type FieldRules = { -readonly [Key in keyof Settings]?: OptionTypes[Settings[Key]['option']] } & {
  [Key in ListKey as `extend-${Key}`]?: OptionTypes[Settings[Key]['option']];
};

export const SETTINGS: Record<string, Setting> = { ...CONSTRAINTS, ...MODIFIERS };

/** Returns the settings that a field accepts. With no `field`, it returns those of `footers.<Token>`. */
export function settingsOf(field?: FieldName): [string, Setting][] {
  return Object.entries(SETTINGS).filter(([key, { only, onAnyField }]) => {
    if (field === 'merge') return key === 'forbidden';
    return only ? only.includes(field ?? 'footers') : onAnyField || field !== 'breaking';
  });
}
