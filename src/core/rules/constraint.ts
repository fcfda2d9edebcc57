import type { Facts } from '../fields/facts';
import type { Field, FieldName, FieldValue } from '../fields/fields';
import type { Syntax } from '../parse/syntax';
import type { CaseName } from '../text/letter-case';
import { quote } from '../text/phrases';
import type { Problem } from '../text/span';

/** What a config may give a constraint. The schema has one validator for each kind. */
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
  /** For editors, through the JSON Schema. */
  description: string;
  /** The fields that accept it. The default is every field that holds text. */
  only?: readonly (FieldName | 'footers')[];
  /** It makes sense on `breaking`, which holds no text. */
  onAnyField?: boolean;
  /** For a list, what holds where no layer gives one. The default is an empty list. */
  unset?: readonly string[] | 'anything';
}

export type Report = (problem: Problem) => void;
export type Check = (values: FieldValue[], report: Report, syntax: Syntax, facts: Facts) => void;

export interface RuleContext {
  /** Undefined for `footers.<Token>`. */
  name: FieldName | undefined;
  field: Field;
  ignoreCase: boolean;
  exemptsUrlLines: boolean;
  exemptLines: readonly LineKind[];
  /** The parts of a list such as `api, ui`; for any field but the scope, the value itself. */
  partsOf(value: FieldValue): FieldValue[];
}

/** A setting that is checked. Its rule id is the field's name, a dot, and its own. */
export interface Constraint<Kind extends OptionKind = OptionKind> extends Setting<Kind> {
  /** It is about how the text is set, and not about what it says. A body that a forge made is spared these. */
  isLayout?: boolean;
  /** Undefined where the option switches the check off. */
  compile(option: OptionTypes[Kind], context: RuleContext): Check | undefined;
}

export function defineConstraint<Kind extends OptionKind>(constraint: Constraint<Kind>): Constraint<Kind> {
  return constraint;
}

/** Offers `meant` in place of a value. Only a change to a type's letter case is mechanical. */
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

/** A check on each value alone, which so skips an absent field. */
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
