import { CcvalError } from '../errors';
import { STANDARD_TYPES } from '../fields/standard-types';
import { toCommit } from '../parse/commit';
import type { Grammar } from '../parse/grammars';
import type { Syntax } from '../parse/syntax';
import type { Reading, ReleaseTool } from '../release-models/reading';
import { RELEASE_TOOLS } from '../release-models/tools';
import type { CustomRule } from '../rules/custom';
import { matchesAny } from '../text/regex';
import { textOf } from '../text/span';
import type { Rules } from './config';
import {
  type Condition,
  fieldRulesIn,
  forbidsMerges,
  isOff,
  namedReleaseTool,
  type ResolvedConfig,
  rulesIn,
} from './config';
import { grammarWith } from './header-prefix';
import { mergeRules } from './merge';
import { compileRuleSet, type RuleSet } from './rule-set';
import { compileSkipRule, type SkipRule } from './skip';

/** A config, compiled once for any number of messages. */
export interface Policy {
  grammar: Grammar;
  skipReason: SkipRule;
  releaseTool?: ReleaseTool;
  /** Words that are recognised as a type in a malformed header. */
  types: string[];
  customRules: [id: string, rule: CustomRule][];
  descriptions: ResolvedConfig['descriptions'];
  /** True if a rule needs the committer, so a check of history must read that from git too. */
  needsCommitter: boolean;
  /** True if any rule checks the Signed-off-by footer. */
  checksSignOff: boolean;
  /** True if every error is reported as a warning. */
  onlyWarns: boolean;
  forbidsMerges: boolean;
  /** The rules with no override applied. */
  baseRules: RuleSet;
  rulesFor(syntax: Syntax, author: string | undefined): RuleSet;
  /** True if this rule is changed by an override whose condition depends on the header. */
  dependsOnHeader(id: string): boolean;
}

type Applies = (syntax: Syntax, author: string | undefined) => boolean;

const isSignOff = (token: string): boolean => token.toLowerCase() === 'signed-off-by';

export function compilePolicy(config: ResolvedConfig): Policy {
  const overrides = (config.overrides ?? []).map((override) => ({
    override,
    applies: compileCondition(override.when),
  }));
  const grammar = grammarWith(config.grammar, config['header-prefix']);
  const needsPrefix = (rules: Rules): boolean =>
    (['required', 'from-branch'] as const).some((key) => rules.prefix?.[key] && !isOff(`prefix.${key}`, rules, config));
  if (!grammar.prefix && rulesIn(config).some(needsPrefix)) {
    const hint = 'set it to emoji, ticket or a pattern';
    throw new CcvalError('config', 'a "prefix" is required or added, but no "header-prefix" says what one is', hint);
  }
  const base = compileRuleSet(config, grammar);
  const tool = namedReleaseTool(config);
  const combinations = new Map<string, RuleSet>();

  return {
    grammar,
    skipReason: compileSkipRule(config),
    releaseTool: tool && ((text): Reading[] => RELEASE_TOOLS[tool](text, config['release-options'])),
    types: [...(config.type?.values ?? []), ...STANDARD_TYPES],
    customRules: Object.entries(config.rules ?? {}),
    descriptions: config.descriptions,
    needsCommitter: fieldRulesIn(config).some(({ matches, 'extend-matches': extended }) =>
      [matches, extended].flat().includes('committer'),
    ),
    checksSignOff: rulesIn(config).some(({ footers = {} }) => Object.keys(footers).some(isSignOff)),
    onlyWarns: config['warn-only'] === true,
    forbidsMerges: forbidsMerges(config),
    baseRules: base,
    dependsOnHeader: (id) =>
      overrides.some(
        ({ override }) =>
          Object.keys(override.when).some((part) => part !== 'author') &&
          ((id.split('.')[0] ?? '') in override || id in (override.severity ?? {})),
      ),
    rulesFor(syntax, author): RuleSet {
      if (overrides.length === 0) return base;
      const applying = overrides.map(({ applies }) => applies(syntax, author));
      if (!applying.includes(true)) return base;
      const key = applying.join();
      let rules = combinations.get(key);
      if (!rules) {
        const layers = overrides.filter((_, index) => applying[index]).map(({ override }) => override);
        rules = compileRuleSet(mergeRules([config, ...layers], config.grammar), grammar);
        combinations.set(key, rules);
      }
      return rules;
    },
  };
}

function compileCondition({ type, scope, breaking, author, header }: Condition): Applies {
  // Compare types in lower case, so that `FEAT` gets the overrides for `feat`.
  const types = type === undefined ? undefined : [type].flat().map((name) => name.toLowerCase());
  const scopes = scope === undefined ? undefined : [scope].flat();
  const isAuthor = author === undefined ? undefined : matchesAny([author].flat());
  const isHeader = header === undefined ? undefined : matchesAny([header].flat());

  const hasScope = (syntax: Syntax): boolean => {
    const commit = toCommit(syntax);
    return scopes?.some((name) => name === commit.scope || commit.scopes.includes(name)) ?? true;
  };
  return (syntax, writer) =>
    (breaking === undefined || breaking === syntax.breaking) &&
    (!types ||
      (syntax.header.type !== null && types.includes(textOf(syntax.text, syntax.header.type).toLowerCase()))) &&
    (!isAuthor || (writer !== undefined && isAuthor(writer))) &&
    (!isHeader || isHeader(textOf(syntax.text, syntax.header))) &&
    (!scopes || hasScope(syntax));
}
