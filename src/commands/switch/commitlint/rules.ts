import { isData } from '../../../adapters/project/data-files';
import type { FieldName } from '../../../core/fields/fields';
import type { LineKind } from '../../../core/rules/constraint';
import type { CaseName } from '../../../core/text/letter-case';
import { anyOf } from '../../../core/text/patterns';

interface CommitlintRule {
  never: boolean;
  value: unknown;
  /** The kinds of long line that this version of commitlint exempts from length limits. */
  exemptLines: readonly LineKind[];
}

/** One setting in the ccval config: a key of a field, and its value. */
export interface Assignment {
  field: FieldName | `footers.${string}`;
  key: string;
  value: unknown;
}

/** Translates one commitlint rule. Returns undefined if ccval has no equivalent for the rule with these options. */
type Translate = (rule: CommitlintRule) => Assignment[] | undefined;

const CASES: Record<string, CaseName> = {
  lowercase: 'lower',
  uppercase: 'upper',
  camelcase: 'camel',
  kebabcase: 'kebab',
  snakecase: 'snake',
  pascalcase: 'pascal',
  sentencecase: 'upper-first',
  startcase: 'start',
};
const SCOPE_DELIMITERS = ['/', '\\', ','];

const set = (field: Assignment['field'], key: string, value: unknown): Assignment[] => [{ field, key, value }];
const single = <T>(items: T[]): T | T[] => (items.length === 1 && items[0] ? items[0] : items);

function presence(field: FieldName): Translate {
  return ({ never }) => set(field, never ? 'required' : 'forbidden', true);
}

/** Translates a length rule. `newline` is 1 if ccval counts a final newline that commitlint does not. */
function length(field: FieldName, key: string, newline = 0): Translate {
  return ({ value }) => {
    // JSON has no Infinity, so `--print-config` shows "no limit" as null.
    if (value === null || value === Number.POSITIVE_INFINITY || value === 'Infinity') return [];
    return Number.isInteger(value) && Number(value) >= 0 ? set(field, key, Number(value) + newline) : undefined;
  };
}

function lineLength(field: FieldName): Translate {
  return (rule) =>
    length(field, 'max-line-length')(rule)?.flatMap((limit) => [limit, ...set(field, 'spare', rule.exemptLines)]);
}

function letterCase(field: FieldName): Translate {
  return ({ never, value }) => {
    const names = [value ?? []].flat().map((name) => CASES[String(name).toLowerCase().replace('-', '')]);
    if (!names.every((name) => name !== undefined)) return undefined;
    // With an empty list of cases, commitlint passes every message under `never`, and fails
    // every message under `always`.
    if (names.length === 0) return never ? [] : undefined;
    if (!never) return set(field, 'case', single(names));
    if (!names.includes('upper-first')) return set(field, 'forbidden-case', single(names));
    // Forbidding a leading capital already forbids every case that has one.
    const others = names.filter((name) => !['upper-first', 'upper', 'pascal', 'start'].includes(name));
    return [...set(field, 'case', 'lower-first'), ...(others.length > 0 ? set(field, 'forbidden-case', others) : [])];
  };
}

function listed(field: FieldName): Translate {
  return ({ never, value }) => {
    if (!Array.isArray(value)) return undefined;
    return value.length === 0 ? [] : set(field, never ? 'forbidden-values' : 'values', value.flat(2).map(String));
  };
}

/**
 * Wraps the translation of a scope rule. Such a rule takes a list or `{ [key]: list, delimiters }`, and checks each
 * part of the scope.
 */
function onScopeParts(key: string, translate: Translate): Translate {
  return (rule) => {
    const { value } = rule;
    const given = isData(value) && Array.isArray(value.delimiters) && value.delimiters.length > 0 && value.delimiters;
    const assignments = translate({ ...rule, value: isData(value) ? value[key] : value });
    return assignments?.length ? [...assignments, ...set('scope', 'split-at', given || SCOPE_DELIMITERS)] : assignments;
  };
}

function fullStop(field: FieldName): Translate {
  return ({ never, value = '.' }) =>
    value === '.'
      ? set(field, 'full-stop', !never)
      : set(field, never ? 'forbidden-regexes' : 'regexes', [`${anyOf([String(value)])}\\n?$`]);
}

function onlyAlways(field: FieldName, key: string): Translate {
  return ({ never }) => (never ? undefined : set(field, key, true));
}

const trailer: Translate = ({ never, value }) => {
  const token = /^([\w-]+):? ?$/.exec(String(value || 'Signed-off-by'))?.[1];
  return token ? set(`footers.${token}`, never ? 'forbidden' : 'required', true) : undefined;
};

/** The translation of each of commitlint's built-in rules. docs/reference/commitlint.md has the same table for users. */
export const TRANSLATIONS: Record<string, Translate> = {
  'header-breaking-change': ({ never }) =>
    set('header', never ? 'forbidden-regexes' : 'regexes', ['^BREAKING[ -]CHANGE:']),
  'header-case': letterCase('header'),
  'header-full-stop': fullStop('header'),
  'header-max-length': length('header', 'max-line-length'),
  'header-min-length': length('header', 'min-length', 1),
  'header-trim': () => set('header', 'trimmed', true),
  'type-case': letterCase('type'),
  'type-empty': presence('type'),
  'type-enum': listed('type'),
  'type-max-length': length('type', 'max-length'),
  'type-min-length': length('type', 'min-length'),
  'scope-case': onScopeParts('cases', letterCase('scope')),
  'scope-delimiter-style': ({ never, value }) =>
    never ? undefined : set('scope', 'delimiters', Array.isArray(value) && value.length > 0 ? value : SCOPE_DELIMITERS),
  'scope-empty': presence('scope'),
  'scope-enum': onScopeParts('scopes', listed('scope')),
  'scope-max-length': length('scope', 'max-length'),
  'scope-min-length': length('scope', 'min-length'),
  'subject-case': letterCase('description'),
  'subject-empty': presence('description'),
  'subject-exclamation-mark': ({ never }) => set('header', 'exclamation-mark', !never),
  'subject-full-stop': fullStop('description'),
  'subject-max-length': length('description', 'max-length'),
  'subject-min-length': length('description', 'min-length'),
  'body-case': letterCase('body'),
  'body-empty': presence('body'),
  'body-full-stop': fullStop('body'),
  'body-leading-blank': onlyAlways('body', 'leading-blank'),
  'body-max-length': length('body', 'max-length', 1),
  'body-max-line-length': lineLength('body'),
  'body-min-length': length('body', 'min-length', 1),
  'footer-empty': presence('footer'),
  'footer-leading-blank': onlyAlways('footer', 'leading-blank'),
  'footer-max-length': length('footer', 'max-length', 1),
  'footer-max-line-length': lineLength('footer'),
  'footer-min-length': length('footer', 'min-length', 1),
  'breaking-change-exclamation-mark': onlyAlways('breaking', 'paired'),
  'references-empty': presence('references'),
  'signed-off-by': trailer,
  'trailer-exists': trailer,
};
