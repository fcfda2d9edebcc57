import {
  BREAKING_FIELD,
  COMMIT_FIELDS,
  FIELD_NAMES,
  type Field,
  type FieldName,
  type FieldValue,
  TEXT_FIELDS,
} from '../fields/fields';
import { foldFooterRule, namedFooterField } from '../fields/named-footer';
import { referencesField } from '../fields/references';
import type { Grammar } from '../parse/grammars';
import type { Check, Constraint, RuleContext } from '../rules/constraint';
import { CONSTRAINTS, type FieldRules } from '../rules/constraints';
import { removingFooters } from '../rules/remove-footer';
import { anyOf } from '../text/patterns';
import type { Rules, Severity } from './config';

/** The rules that apply even if no config mentions them, each with its default severity. */
export const STANDING_RULES = {
  'breaking.spelling': 'warning',
  'message.byte-order-mark': 'warning',
  'message.escaped-newline': 'warning',
  'prefix.from-branch': 'error',
  'references.from-branch': 'error',
  'header.fixup': 'error',
  'release.misread': 'error',
  'release.lost': 'error',
} as const;

interface FieldChecks {
  field: Field;
  checks: { id: string; check: Check; isLayout?: boolean }[];
}

/** The rules in force for one commit, ready to run. */
export interface RuleSet {
  fields: FieldChecks[];
  /** The config's rules, from which this set was compiled. */
  given: Rules;
  severityOf(id: string): Severity;
  /** Returns the hint that `messages` in the config gives for this rule, if any. */
  messageOf(id: string): string | undefined;
}

export function compileRuleSet(rules: Rules, grammar: Grammar): RuleSet {
  const fold = grammar.tokensIgnoreCase ? foldFooterRule : String;
  const entries = Object.entries<Severity>({ ...STANDING_RULES, ...rules.severity });
  const severities = new Map(entries.map(([id, severity]) => [fold(id), severity]));
  const severityOf = (id: string): Severity => severities.get(fold(id)) ?? 'error';

  const compileField = (path: string, name: FieldName | undefined, field: Field, given: FieldRules): FieldChecks => {
    const separators = name === 'scope' ? (given['split-at'] ?? given.delimiters ?? [',']) : [];
    const context: RuleContext = {
      name,
      field,
      ignoreCase: given['ignore-case'] ?? false,
      followsCommitlint: grammar.followsCommitlint === true,
      exemptsUrlLines: given['spare-url-lines'] ?? false,
      exemptLines: given.spare ?? [],
      partsOf: splitter(separators),
    };
    const checks = Object.entries<Constraint>(CONSTRAINTS).flatMap(([key, constraint]) => {
      const id = `${path}.${key}`;
      const option = given[key as keyof FieldRules];
      const check = option === undefined || severityOf(id) === 'off' ? undefined : constraint.compile(option, context);
      const removes = given.remove && key.startsWith('forbidden') && key !== 'forbidden-case';
      return check ? [{ id, check: removes ? removingFooters(check) : check, isLayout: constraint.isLayout }] : [];
    });
    return { field, checks };
  };

  const fields = [
    ...FIELD_NAMES.flatMap((name) => {
      const given = rules[name];
      return given ? [compileField(name, name, fieldNamed(name, given, grammar), given)] : [];
    }),
    ...Object.entries(rules.footers ?? {}).map(([token, given]) =>
      compileField(
        `footers.${token}`,
        undefined,
        namedFooterField(token, [given.matches ?? []].flat().sort().at(-1)),
        given,
      ),
    ),
  ];
  const messages = new Map(Object.entries(rules.messages ?? {}).map(([id, hint]) => [fold(id), hint]));
  const messageOf = (id: string): string | undefined => messages.get(fold(id));
  return { fields: fields.filter(({ checks }) => checks.length > 0), given: rules, severityOf, messageOf };
}

function fieldNamed(name: FieldName, given: FieldRules, { prefix }: Grammar): Field {
  if (name === 'references') return referencesField(given.prefixes, given['ignore-case']);
  if (name === 'prefix') return { ...TEXT_FIELDS.prefix, howToAdd: `start with ${prefix?.described}, then a space` };
  if (name === 'author' || name === 'merge') return COMMIT_FIELDS[name];
  return name === 'breaking' ? BREAKING_FIELD : TEXT_FIELDS[name];
}

function splitter(separators: readonly string[]): (value: FieldValue) => FieldValue[] {
  if (separators.length === 0) return (value) => [value];
  const pattern = new RegExp(`(${anyOf(separators)})`);
  return (value) => {
    const parts: FieldValue[] = [];
    let at = value.start;
    // The pattern has a capture group, so `split` returns the separators too, at the odd indexes.
    value.text.split(pattern).forEach((piece, index) => {
      const text = piece.trim();
      const start = at + piece.indexOf(text);
      if (index % 2 === 0) parts.push({ start, end: start + text.length, text });
      at += piece.length;
    });
    return parts;
  };
}
