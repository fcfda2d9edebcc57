import type { CompletionItem, Position } from 'vscode-languageserver-protocol';
import { originalLine } from '../../core/check/cleanup';
import { foldToken } from '../../core/fields/named-footer';
import { parseMessage } from '../../core/parse/parser';
import { leadingPrefix } from '../../core/parse/prefix';
import { type Choice, choicesFor } from '../../core/policy/choices';
import type { Rules } from '../../core/policy/config';
import type { CheckedDocument } from './findings';

/** The choices for the word that is being typed. */
interface Offer {
  choices: Choice[];
  typed: string;
  /** The text to insert after a choice. */
  ending?: string;
}

const FOOTER_WORDS: Record<string, string> = {
  'BREAKING CHANGE': 'what users must change',
  Refs: 'a related issue',
  Closes: 'an issue that this settles',
  'Co-authored-by': 'another author',
  'Signed-off-by': 'who vouches for it',
};
const ENUM_MEMBER = 20;

function inHeader(before: string, { policy, message }: CheckedDocument): Offer | undefined {
  const { grammar, descriptions, baseRules } = policy;
  const prefix = leadingPrefix(before, grammar.prefix);
  const [, type, scopes] = /^([^\s(:!]*)(?:\(([^()]*))?$/.exec(before.slice(prefix.length)) ?? [];
  if (type === undefined) return undefined;
  if (scopes === undefined) return { choices: choicesFor('type', baseRules.given, descriptions), typed: type };

  // Parse a sample header with this type, because an override in the config may allow other scopes for the type.
  const parsed = parseMessage(`${prefix}${type}: x\n`, grammar);
  const { given } = parsed.ok ? policy.rulesFor(parsed, message.author) : baseRules;
  const { forbidden, values, paths = {}, delimiters = [','], 'split-at': separators = delimiters } = given.scope ?? {};
  const known = {
    ...given,
    scope: { ...given.scope, values: values ?? [...new Set(Object.keys({ ...descriptions?.scope, ...paths }))] },
  };
  const typed = separators.reduce((rest, separator) => rest.split(separator).at(-1) ?? '', scopes).trimStart();
  return forbidden ? undefined : { choices: choicesFor('scope', known, descriptions), typed };
}

function footerTokens({ footers = {}, footer, breaking, 'footer-token': tokens }: Rules): Choice[] {
  const isSame = (a: string) => (b: string) => foldToken(a) === foldToken(b);
  const own = Object.keys(footers);
  const refused = [
    ...own.filter((token) => footers[token]?.forbidden),
    ...(tokens?.['forbidden-values'] ?? []),
    ...(breaking?.forbidden ? ['BREAKING CHANGE'] : []),
  ];
  const usual = Object.keys(FOOTER_WORDS);
  return (footer?.forbidden ? [] : (tokens?.values ?? [...own, ...usual]))
    .filter((token, at, all) => all.findIndex(isSame(token)) === at && !refused.some(isSame(token)))
    .map((value) => ({
      value,
      words: FOOTER_WORDS[usual.find(isSame(value)) ?? ''] ?? (footers[value]?.required ? 'required here' : undefined),
    }));
}

/** Offers footer tokens, if the line starts a paragraph or follows another footer. */
function inFooter(before: string, above: string, { policy, verdict, message }: CheckedDocument): Offer | undefined {
  if (!/^(?:\s*$|(?:[\w-]+|BREAKING CHANGE)(?:: | #))/.test(above)) return undefined;
  const { given } = verdict.syntax ? policy.rulesFor(verdict.syntax, message.author) : policy.baseRules;
  // A paragraph may also be prose, so offer only the tokens that start with the typed text.
  const choices = footerTokens(given).filter(({ value }) => foldToken(value).startsWith(foldToken(before)));
  return { choices, typed: before, ending: ': ' };
}

export function completionsAt(checked: CheckedDocument, position: Position): CompletionItem[] {
  const { message, verdict } = checked;
  const { line } = position;
  const lines = message.text.split(/\r?\n/);
  const text = lines[line];
  const isComment = (one: string): boolean => one.startsWith(message.cleanup.comment);
  if (text === undefined || isComment(text)) return [];
  const mark = line === 0 && message.hasByteOrderMark ? 1 : 0;
  const before = text.slice(0, position.character - mark);
  const isHeader = verdict.cleaned.text === '' || line < originalLine(verdict.cleaned, 1);
  const above = lines.slice(0, line).findLast((one) => !isComment(one)) ?? '';
  const {
    choices = [],
    typed = '',
    ending = '',
  } = (isHeader ? inHeader(before, checked) : inFooter(before, above, checked)) ?? {};

  const cursor = before.length + mark;
  // Replace the rest of the word after the cursor only if punctuation such as ":" follows it.
  // Otherwise that word is part of the author's description, and must stay.
  const [, rest = '', sign] = /^([\w-]*)([:(!),])/.exec(text.slice(before.length)) ?? [];
  const range = { start: { line, character: cursor - typed.length }, end: { line, character: cursor + rest.length } };
  return choices.map(({ value, words }, at) => ({
    label: value,
    kind: ENUM_MEMBER,
    detail: words,
    // Keep the choices in the config's order.
    sortText: `${at}`.padStart(4, '0'),
    textEdit: { range, newText: sign === ':' ? value : value + ending },
  }));
}
