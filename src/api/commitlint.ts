// `ccval/commitlint`: runs a rule that was written for commitlint as a custom rule.
import { CommitParser, type ParserOptions } from 'conventional-commits-parser';
import type { CustomRule } from '../core/rules/custom';

/** The commit as commitlint hands it to a rule. A `headerCorrespondence` adds keys. */
export interface ParsedCommit {
  [part: string]: unknown;
  raw: string;
  header: string | null;
  type: string | null;
  scope: string | null;
  subject: string | null;
  body: string | null;
  footer: string | null;
}

export type RuleOutcome = readonly [passes: boolean, message?: string];
export type Condition = 'always' | 'never';

export interface CommitlintRuleOptions<Value> {
  /** The default is `always`. */
  when?: Condition;
  value?: Value;
  /** The same options as under commitlint's `parserPreset`. The default is that of config-conventional. */
  parserOpts?: object;
}

const CONVENTIONAL: ParserOptions = {
  headerPattern: /^(\w*)(?:\((.*)\))?!?: (.*)$/,
  revertPattern: /^(?:Revert|revert:)\s"?([\s\S]+?)"?\s*This reverts commit (\w*)\./i,
  fieldPattern: undefined,
};
const BREAKING_HEADER = /^(\w*)(?:\((.*)\))?!: (.*)$/;

function failureOf(outcome: unknown): string | undefined {
  if (!Array.isArray(outcome)) throw new Error('it must return [true], or [false, message]');
  return outcome[0] ? undefined : String(outcome[1] || 'the message breaks this rule');
}

export function commitlintRule<Value>(
  rule: (parsed: ParsedCommit, when: Condition, value: Value) => RuleOutcome | Promise<RuleOutcome>,
  { when = 'always', value, parserOpts = {} }: CommitlintRuleOptions<Value> = {},
): CustomRule {
  if (typeof rule !== 'function') throw new Error('commitlintRule() needs a function; does the plugin have that rule?');
  const breakingHeaderPattern = 'headerPattern' in parserOpts ? undefined : BREAKING_HEADER;
  const parser = new CommitParser({ ...CONVENTIONAL, breakingHeaderPattern, ...parserOpts });
  return (_, { message }) => {
    if (message.trim() === '') return undefined;
    const parsed = { type: null, scope: null, subject: null, ...parser.parse(message), raw: message };
    // The cast is safe because the config supplies a value to any rule that takes one.
    const outcome = rule(parsed, when, value as Value);
    return outcome instanceof Promise ? outcome.then(failureOf) : failureOf(outcome);
  };
}
