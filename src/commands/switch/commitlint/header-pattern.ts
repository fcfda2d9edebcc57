// A parser's `headerPattern`, as a header prefix and a regex rule.
import { compileRegex } from '../../../core/text/regex';
import type { Plan } from './plan';

const USUAL = String.raw`(\w*)(?:\((.*)\))?: (.*)$`;
/** An escape, a class, or one character. */
const TOKEN = /\\.|\[(?:\\.|[^\]\\])*\]|\((?:\?(?:[:=!]|<[=!]|<\w+>))?|./gs;
/** The space that ends a prefix, inside any groups that close there. */
const LAST_SPACE = /(?:\\s| )[*+?]?((?:\)\??)*)$/;

/** Where the nth capturing group opens, if that is outside every other group. */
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

/** Undefined if RE2 has no way to say it. */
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

/** A value for `header-prefix`, given the pattern for all that stands before the type. */
function prefixKind(source: string, flags: string): string | undefined {
  const pattern = new RegExp(`^(?:${source})$`, flags);
  const takes = (text: string): boolean => pattern.test(`${text} `);
  if (['✨', '🐛', ':bug:'].some(takes) && !['word', 'PROJ-1', '[PROJ-1]'].some(takes)) return 'emoji';
  return LAST_SPACE.test(source) ? toRe2(source.replace(LAST_SPACE, '$1'), flags) : undefined;
}

/** The pattern before and after its nth capturing group. */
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

/** The team's rules on a part hold for ccval only where the pattern means the same text by it. */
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

/** Headers that a pattern may take, and the grammar does not. */
const LOOSE_HEADERS = ['fix:a', 'fix : a', 'fix：a'];

/** `parts` names the pattern's groups. `breaking` is a second pattern, which commitlint tries first. */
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
  // To commitlint, a header that does not match is one with no type and no subject.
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
