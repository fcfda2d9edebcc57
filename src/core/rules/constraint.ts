import type { Facts } from '../fields/facts';
import type { Field, FieldName, FieldValue } from '../fields/fields';
import type { Syntax } from '../parse/syntax';
import type { CaseName } from '../text/letter-case';
import { quote } from '../text/phrases';
import type { Problem } from '../text/span';

/** The kinds of value that a config may give a constraint. The schema has one validator for each kind. */
export interface OptionTypes {
  flag: boolean;
  count: number;
  words: readonly string[];
  regexes: readonly string[];
  cases: CaseName | readonly CaseName[];
  source: 'workspaces';
  globs: Record<string, string | readonly string[]>;
  lines: readonly LineKind[];
  person: Role | readonly Role[];
}

export type Role = 'author' | 'committer';

/** The kinds that hold a list. For each such setting, `extend-<name>` adds to the inherited list. */
export const LIST_KINDS = ['words', 'regexes', 'cases', 'lines', 'person'] as const;

export type LineKind = 'urls' | 'people';

export type OptionKind = keyof OptionTypes;

/** A key that a field accepts in a config. */
export interface Setting<Kind extends OptionKind = OptionKind> {
  option: Kind;
  /** The text that editors show for the key, through the JSON Schema. */
  description: string;
  /** The fields that accept this setting. The default is every field that holds text. */
  only?: readonly (FieldName | 'footers')[];
  /** True if the setting is also accepted on `breaking`, which holds no text. */
  onAnyField?: boolean;
  /** The value of a list setting that no config sets. The default is an empty list. */
  unset?: readonly string[] | 'anything';
}

export type Report = (problem: Problem) => void;
export type Check = (values: FieldValue[], report: Report, syntax: Syntax, facts: Facts) => void;

export interface RuleContext {
  /** The field's name, or undefined for `footers.<Token>`. */
  name: FieldName | undefined;
  field: Field;
  ignoreCase: boolean;
  followsCommitlint: boolean;
  exemptsUrlLines: boolean;
  exemptLines: readonly LineKind[];
  /** Splits a scope such as `api, ui` into its parts. For any other field, it returns the value as the only part. */
  partsOf(value: FieldValue): FieldValue[];
}

/** A setting that ccval checks. Its rule id is `<field>.<setting>`, such as `scope.required`. */
export interface Constraint<Kind extends OptionKind = OptionKind> extends Setting<Kind> {
  /** True if the constraint checks formatting and not content. A body that a host such as GitHub wrote is exempt. */
  isLayout?: boolean;
  /** Returns the check, or undefined if the option switches the check off. */
  compile(option: OptionTypes[Kind], context: RuleContext): Check | undefined;
}

export function defineConstraint<Kind extends OptionKind>(constraint: Constraint<Kind>): Constraint<Kind> {
  return constraint;
}

/**
 * Returns a problem that suggests `meant` in place of the value.
 * `--fix` applies the suggestion only if it just changes the letter case of a type, as from `Feat` to `feat`.
 */
export function misspelt(
  { start, end, text }: FieldValue,
  meant: string,
  message: string,
  context: RuleContext,
): Problem {
  const safe = context.name === 'type' && meant.toLowerCase() === text.toLowerCase();
  const fix = { start, end, text: meant, safe, summary: `changed ${quote(text)} to ${quote(meant)}` };
  return { start, end, message, hint: `did you mean ${quote(meant)}?`, fix };
}

/** Returns a check that tests each value separately. An absent field has no values, so it passes. */
export function each(findProblem: (value: FieldValue, syntax: Syntax) => Problem | undefined): Check {
  return (values, report, syntax) => {
    for (const value of values) {
      const problem = findProblem(value, syntax);
      if (problem) report(problem);
    }
  };
}

/** A check on each part of each value. */
export function eachPart(context: RuleContext, findProblem: (part: FieldValue) => Problem | undefined): Check {
  const check = each(findProblem);
  return (values, report, syntax, facts) => check(values.flatMap(context.partsOf), report, syntax, facts);
}
