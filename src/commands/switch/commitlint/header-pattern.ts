// Translates the `headerPattern` of commitlint's parser into a header prefix and a regex rule.
import { compileRegex } from '../../../core/text/regex';
import type { Plan } from './plan';

const USUAL = String.raw`(\w*)(?:\((.*)\))?: (.*)$`;
/** Matches one token of a regex: an escape, a character class, a group's opening, or a single character. */
const TOKEN = /\\.|\[(?:\\.|[^\]\\])*\]|\((?:\?(?:[:=!]|<[=!]|<\w+>))?|./gs;
/** Matches the space at the end of a prefix's pattern, and any groups that close after it. */
const LAST_SPACE = /(?:\\s| )[*+?]?((?:\)\??)*)$/;

/** Returns the offset of the nth capturing group, or undefined if that group is nested or follows a top-level `|`. */
function startOfGroup(source: string, nth: number): number | undefined {
  let depth = 0;
  let count = 0;
  for (const { 0: token, index } of source.matchAll(TOKEN)) {
    if (/^\((?:\?<\w+>)?$/.test(token) && count++ === nth) return depth === 0 ? index : undefined;
    if (token.startsWith('(')) depth += 1;
    if (token === ')') depth -= 1;
    if (token === '|' && depth === 0) return undefined;
  }
  return undefined;
}

function isUsual(source: string): boolean {
  return source.replace(/\?<\w+>|!\?/g, '').replace(/\\s/g, ' ') === USUAL;
}

/** Converts a JavaScript regex to RE2 syntax. Undefined if RE2 cannot express it. */
function toRe2(source: string, flags: string): string | undefined {
  const plain = source
    .replace(/\(\?<\w+>/g, '(')
    .replace(/\(\?:\(\?!(\\[sdw]|[\w#@ ])\)\.\)/g, '[^$1]')
    .replace(/\\u\{?([\da-f]{4,6}(?=\})|[\da-f]{4})\}?/gi, '\\x{$1}');
  const pattern = (flags.includes('i') ? '(?i)' : '') + plain;
  try {
    compileRegex(pattern);
    return /\\x\{d[89a-f]..\}/i.test(pattern) ? undefined : pattern;
  } catch {
    return undefined;
  }
}

/** Returns a value for `header-prefix`, given the part of the pattern before the type. */
function prefixKind(source: string, flags: string): string | undefined {
  const pattern = new RegExp(`^(?:${source})$`, flags);
  const takes = (text: string): boolean => pattern.test(`${text} `);
  if (['✨', '🐛', ':bug:'].some(takes) && !['word', 'PROJ-1', '[PROJ-1]'].some(takes)) return 'emoji';
  return LAST_SPACE.test(source) ? toRe2(source.replace(LAST_SPACE, '$1'), flags) : undefined;
}

/** Returns the parts of the pattern before and after its nth capturing group. */
function around(source: string, nth: number): [before: string, after: string] | undefined {
  const tokens = [...source.matchAll(TOKEN)];
  const open = tokens.filter(([token]) => /^\((?:\?<\w+>)?$/.test(token))[nth];
  if (!open) return undefined;
  let depth = 0;
  const close = tokens.find(({ 0: token, index }) => {
    if (index < open.index) return false;
    depth += token.startsWith('(') ? 1 : token === ')' ? -1 : 0;
    return depth === 0;
  });
  return close && [source.slice(0, open.index), source.slice(close.index + 1)];
}

/**
 * Drops the rules on the scope or the subject if the team's `headerPattern` and ccval's parser disagree on which text
 * that part is. In ccval those rules would check the wrong text.
 */
function dropRulesOnOtherText(source: string, parts: readonly string[], plan: Plan): void {
  const drop = (ids: RegExp, part: string): void => {
    const taken = [...plan.take(ids).keys()].filter((id) => !id.endsWith('split-at'));
    // commitlint never runs a rule on a part that the pattern lacks.
    if (taken.length === 0 || !parts.includes(part)) return;
    plan.lost.push(
      `headerPattern: its ${part} is not the same text as ccval's, so these are left out: ${taken.join(', ')}`,
    );
  };
  const [beforeScope = '', afterScope = ''] = around(source, parts.indexOf('scope')) ?? [];
  if (!/(?:\\\(|\[\(\])\??$/.test(beforeScope) || !/^\??(?:\\\)|\[\)\])/.test(afterScope)) drop(/^scope\./, 'scope');
  const [before = '', after = ''] = around(source, parts.indexOf('subject')) ?? [];
  const startsAlike = /:(?:(?:\\s| )[*+?]?|[)?])*$/.test(before);
  const endsAlike = /^(?:\\s\*|[)?$])*$/.test(after);
  const isOnFirstLetter = /^\w+-first$/.test(String(plan.get('description.case')?.value));
  if (startsAlike && endsAlike) return;
  drop(startsAlike && isOnFirstLetter ? /^description\..*length/ : /^description\..*(?:length|case)/, 'subject');
}

/** Headers that a custom pattern may accept, but that ccval's grammar rejects. */
const LOOSE_HEADERS = ['fix:a', 'fix : a', 'fix：a'];

/**
 * Adds the translation of a header pattern to the plan. `parts` names the pattern's groups. `breaking` is a second
 * pattern, which commitlint tries first.
 */
export function carryHeaderPattern(
  { source, flags: given }: RegExp,
  parts: readonly string[],
  breaking: RegExp | undefined,
  plan: Plan,
): void {
  const flags = given.replace(/[gy]/g, '');
  const start = startOfGroup(source, parts.indexOf('type'));
  const before = source.slice(0, start).replace(/^\^/, '');
  const rest = source.slice(start);
  const hasColon = [...rest.matchAll(TOKEN)].some(([token]) => token === ':' || token === '\\:');
  const isConventional = start !== undefined && hasColon;
  const kind = isConventional && before ? prefixKind(before, flags) : undefined;
  const isReadable = isConventional && (before === '' || kind !== undefined);
  // If a header does not match the pattern, commitlint only sees it as having no type and no subject.
  // So commitlint rejects that header only if a rule requires a type or a subject.
  const demands = ['type.required', 'description.required'].filter((id) => plan.get(id));
  const isWarning = !demands.some((id) => plan.isError(id));

  if (kind) {
    plan.keys['header-prefix'] = kind;
    const isOptional = new RegExp(`^(?:${before})$`, flags).test('');
    if (!isOptional && demands.length > 0) plan.add({ field: 'prefix', key: 'required', value: true }, isWarning);
  }
  const whole = kind === 'emoji' ? String.raw`^(?:\S+ )?${rest}` : source;
  const either = [whole, ...(breaking && !kind && !isUsual(rest) ? [breaking.source] : [])];
  const regex = toRe2(either.map((one) => one.replace(/(?<!\\)\$$/, '\\n?$')).join('|'), flags);
  const loose = LOOSE_HEADERS.find((header) => isReadable && new RegExp(`^${rest}`, flags).test(header));
  if (loose && !isWarning)
    plan.stricter.push(`": " must follow the type, where the headerPattern also took "${loose}"`);
  if (regex) plan.typedHeader = regex;
  if (demands.length > 0 && !(isReadable && isUsual(rest))) {
    if (regex) plan.add({ field: 'header', key: 'regexes', value: [regex] }, isWarning);
    else plan.lost.push('headerPattern: RE2 has no lookaround or backreferences; write it as a custom rule');
  }
  if (isReadable) {
    if (!isUsual(rest)) dropRulesOnOtherText(source, parts, plan);
    return;
  }

  const missed = [...plan.take().keys()].filter((id) => !demands.includes(id));
  if (missed.length > 0) {
    plan.lost.push(`headerPattern: ccval finds no type in such a header, so these are left out: ${missed.join(', ')}`);
  }
}
