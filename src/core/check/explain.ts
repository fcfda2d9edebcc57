// A rule reports what is wrong and which kind of help fits. This file writes the hint, using the repository's config.
import type { Facts } from '../fields/facts';
import { leadingPrefix } from '../parse/prefix';
import { type Menu, menuOf } from '../policy/choices';
import type { Policy } from '../policy/policy';
import type { RuleSet } from '../policy/rule-set';
import { firstLine } from '../text/lines';
import { clip } from '../text/phrases';
import { applyEdits } from '../text/span';
import type { Cleaned } from './cleanup';
import { placeProblems } from './diagnostics';
import { type DraftVerdict, draftVerdict } from './draft-verdict';
import { applyAllFixes } from './fix';
import type { CodedProblem } from './problems';
import type { Diagnostic } from './result';

/** A hint, along with its separate parts for reporters that lay them out differently. */
interface Advice {
  hint?: string;
  /** The corrected header. Set if the hint does nothing but offer this header. */
  offered?: string;
  menu?: Menu;
  /** The hint without its list of allowed types or scopes. */
  besideMenu?: string;
  /** True if the hint comes from `messages` in the config. */
  isTeamsOwn?: boolean;
}

export interface Explanation extends Advice {
  diagnostic: Diagnostic;
}

interface Case {
  text: string;
  rules: RuleSet;
  policy: Policy;
  facts: Facts;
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

export function offering(header: string): Advice {
  return { hint: `try: ${clip(header, 120)}`, offered: header };
}

export function explain(cleaned: Cleaned, draft: DraftVerdict, policy: Policy, facts: Facts): Explanation[] {
  const rules = draft.syntax ? policy.rulesFor(draft.syntax, facts.author) : policy.baseRules;
  return placeProblems(draft.problems, cleaned, (problem): Advice => {
    const advice = adviceOn(problem, { text: cleaned.text, rules, policy, facts });
    const own = rules.messageOf(problem.code);
    return own === undefined ? advice : { hint: own, besideMenu: own, menu: advice.menu, isTeamsOwn: true };
  });
}

function adviceOn({ help, hint, fix }: CodedProblem, given: Case): Advice {
  // Only a message given on the command line can lack a final newline, so the hint names a flag.
  if (help === 'final-newline') return { hint: `${hint}, or give the text with --message, which supplies it` };
  if (fix && help === 'fixed-header') {
    const header = passingHeader(applyEdits(firstLine(given.text), [fix]), given);
    return header === undefined
      ? { hint: 'write "type: description" or "type(scope): description"' }
      : offering(header);
  }
  if (fix || !help) return { hint };
  const menu = menuOf(help === 'a-scope' || help === 'another-scope' ? 'scope' : 'type', given.rules, given.policy);
  if (menu.choices.length === 0) return { hint };
  const values = `${menu.isClosed ? 'use one of' : `usual ${menu.field}s are`}: ${menu.listed}`;
  const besideMenu = help === 'a-type' ? exampleHint(menu, given) : help === 'a-scope' ? hint : undefined;
  return { hint: besideMenu ? `${besideMenu}; ${values}` : values, menu, besideMenu };
}

function likelyType(words: string, allowed: readonly string[]): string | undefined {
  for (const [pattern, types] of LIKELY_TYPES) {
    const type = pattern.test(words) ? types.find((name) => allowed.includes(name)) : undefined;
    if (type) return type;
  }
  return undefined;
}

/**
 * Returns a hint with an example header, made of a likely type and the author's own words.
 * The type is only a guess, so the example is not offered as a fix.
 */
function exampleHint({ values }: Menu, given: Case): string {
  const header = firstLine(given.text);
  const lead = leadingPrefix(header, given.policy.grammar.prefix);
  const words = header.slice(lead.length, 200).trim();
  const type = likelyType(words, values) ?? values[0];
  const rules = given.rules.given.scope;
  const scope = rules?.required ? `(${rules.values?.[0] ?? 'core'})` : '';
  const shape = `write "type${scope && '(scope)'}: description"`;
  for (const description of [words, 'trim the input']) {
    const example = description && passingHeader(`${lead}${type}${scope}: ${description}`, given);
    if (example) return `${shape}, such as "${clip(example, 120)}"`;
  }
  return shape;
}

/**
 * Returns the header with all fixes applied, or undefined if it still fails. Errors in the body or footers are ignored.
 */
function passingHeader(header: string, { policy, facts }: Case): string | undefined {
  const text = `${header}\n`;
  const fixed = applyAllFixes(text, draftVerdict(text, policy, facts), policy, facts);
  const fails = ({ kind, severity, code }: CodedProblem): boolean =>
    kind === 'parse' || (severity === 'error' && ABOUT_THE_HEADER.test(code));
  return fixed && !fixed.verdict.problems.some(fails) ? firstLine(fixed.text) : undefined;
}
