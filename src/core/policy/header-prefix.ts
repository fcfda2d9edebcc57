import { GRAMMARS, type Grammar, type GrammarName } from '../parse/grammars';
import { NAMED_PREFIXES, type PrefixRule } from '../parse/prefix';
import { clip } from '../text/phrases';
import { compileRegex } from '../text/regex';

/** `emoji`, `ticket`, an RE2 pattern, or a list of those. */
export type HeaderPrefix = string | readonly string[];

export function isNamedPrefix(kind: string): kind is keyof typeof NAMED_PREFIXES {
  return Object.hasOwn(NAMED_PREFIXES, kind);
}

function ruleFor(kind: string): PrefixRule {
  if (isNamedPrefix(kind)) return NAMED_PREFIXES[kind];
  const matches = compileRegex(`^(?:${kind})$`);
  // Some keyboards put the invisible U+FE0F after an emoji and some do not, so try the text with and without it.
  const holds = (text: string): boolean =>
    [text, text.replaceAll('\ufe0f', '')].some(matches) || (/[^ -~]$/.test(text) && matches(`${text}\ufe0f`));
  return { holds, described: `text that matches /${clip(kind, 80)}/` };
}

export function grammarWith(name: GrammarName, kinds: HeaderPrefix = []): Grammar {
  const rules = [kinds].flat().map(ruleFor);
  if (rules.length === 0) return GRAMMARS[name];
  const described = rules.map((rule) => rule.described).join(' or ');
  return {
    ...GRAMMARS[name],
    prefix: { holds: (text) => rules.some(({ holds }) => holds(text)), described, patterns: [kinds].flat() },
  };
}
