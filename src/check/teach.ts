// Rules say what is wrong. This turns their hints into ones that hold in this repository.

import type { Facts } from '../fields/facts';
import { leadingPrefix } from '../parse/prefix';
import { NO_TYPE, tryHint } from '../parse/repair';
import { type Choice, type ChoiceField, choicesFor } from '../policy/choices';
import type { Policy } from '../policy/policy';
import type { RuleSet } from '../policy/rule-set';
import { firstLine } from '../text/lines';
import { clip, list } from '../text/phrases';
import { applyEdits } from '../text/span';
import { applyAllFixes } from './fix';
import { type DraftVerdict, judge } from './judge';
import type { CodedProblem } from './problems';

/** The values that the author has to pick from. */
export interface Menu {
  field: ChoiceField;
  choices: Choice[];
  /** Whether no other value passes. */
  isClosed: boolean;
  /** The end of the hint that lists them. */
  phrase: string;
}

const ABOUT_THE_HEADER = /^(?:header|prefix|type|scope|description)\./;
const LIKELY_TYPES: [pattern: RegExp, types: string[]][] = [
  [/\b(?:readme|docs?|documentation|changelog)\b/i, ['docs']],
  [/\btests?\b/i, ['test']],
  [/^(?:fix|correct|repair|prevent|avoid|handle)/i, ['fix', 'bug', 'bugfix']],
  [/^(?:add|implement|support|introduce|allow|create)/i, ['feat', 'feature']],
  [/^(?:refactor|rename|move|extract|simplify)/i, ['refactor']],
  [/^(?:bump|upgrade)/i, ['build']],
  [/^/, ['chore', 'fix']],
];

/** Rewrites the hints of `draft`, and returns the menus that they mention. */
export function teach(text: string, draft: DraftVerdict, policy: Policy, facts: Facts): Menu[] {
  const rules = draft.syntax ? policy.rulesFor(draft.syntax, facts.author) : policy.baseRules;
  const menus = new Map<ChoiceField, Menu>();
  for (const problem of draft.problems) {
    const { fix, code } = problem;
    if (fix && problem.hint === tryHint(fix.text)) {
      const header = passingHeader(applyEdits(firstLine(text), [fix]), policy, facts);
      problem.hint = header === undefined ? 'write "type: description" or "type(scope): description"' : tryHint(header);
    }
    const field = fieldToChoose(problem);
    const menu = field && menuOf(field, rules, policy);
    if (menu && menu.choices.length > 0) {
      menus.set(menu.field, menu);
      const lacksType = menu.field === 'type' && code !== 'type.values';
      const opening = lacksType ? exampleHint(firstLine(text), menu, rules, policy, facts) : problem.hint;
      problem.hint = code.endsWith('.values') ? menu.phrase.slice('; '.length) : `${opening}${menu.phrase}`;
    }
    problem.hint = rules.messageOf(code) ?? problem.hint;
  }
  return [...menus.values()];
}

function fieldToChoose({ code, message, fix }: CodedProblem): ChoiceField | undefined {
  if (fix) return undefined;
  if (code === 'scope.required' || code === 'scope.values') return 'scope';
  const lacksType =
    code === 'missing-type' || code === 'empty-message' || code === 'type.required' || message === NO_TYPE;
  return lacksType || code === 'type.values' ? 'type' : undefined;
}

const knownMenus = new WeakMap<RuleSet, Partial<Record<ChoiceField, Menu>>>();

/** History asks for the same menu thousands of times. */
function menuOf(field: ChoiceField, rules: RuleSet, policy: Policy): Menu {
  const known = knownMenus.get(rules) ?? {};
  knownMenus.set(rules, known);
  known[field] ??= buildMenu(field, rules, policy);
  return known[field];
}

function buildMenu(field: ChoiceField, { given }: RuleSet, { descriptions }: Policy): Menu {
  const choices = choicesFor(field, given, descriptions);
  const isClosed = given[field]?.values !== undefined;
  const phrase = `; ${isClosed ? 'use one of' : `usual ${field}s are`}: ${list(choices.map(({ value }) => value))}`;
  return { field, choices, isClosed, phrase };
}

/** The author's own words under a likely type. The type is too much of a guess to be a suggestion. */
function exampleHint(header: string, { choices }: Menu, { given }: RuleSet, policy: Policy, facts: Facts): string {
  const lead = leadingPrefix(header, policy.grammar.prefix);
  const words = header.slice(lead.length, 200).trim();
  const allowed = choices.map(({ value }) => value);
  const likely = LIKELY_TYPES.flatMap(([pattern, types]) => (pattern.test(words) ? types : []));
  const type = likely.find((name) => allowed.includes(name)) ?? allowed[0];
  const scope = given.scope?.required ? `(${given.scope.values?.[0] ?? 'core'})` : '';
  const shape = `write "type${scope && '(scope)'}: description"`;
  for (const description of [words, 'trim the input']) {
    const example = description && passingHeader(`${lead}${type}${scope}: ${description}`, policy, facts);
    if (example) return `${shape}, such as "${clip(example, 120)}"`;
  }
  return shape;
}

/** The header with its own faults mended, if none is left. What a body or a footer lacks is not its fault. */
function passingHeader(header: string, policy: Policy, facts: Facts): string | undefined {
  const text = `${header}\n`;
  const mended = applyAllFixes(text, judge(text, policy, facts), policy, facts);
  const fails = ({ kind, severity, code }: CodedProblem): boolean =>
    kind === 'parse' || (severity === 'error' && ABOUT_THE_HEADER.test(code));
  return mended && !mended.verdict.problems.some(fails) ? firstLine(mended.text) : undefined;
}
