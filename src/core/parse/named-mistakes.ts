// Recognises common mistakes that affect the whole header, such as wrapping it in quotes, and offers a fix for each.
import { quote } from '../text/phrases';
import { guess, type Problem, type Span, textOf } from '../text/span';
import { bothReadings, sentenceGoesOn } from './marker-prose';

export type Repair = Pick<Problem, 'message' | 'hint' | 'help' | 'fix'>;

const WRAPPERS: [opening: string, closing: string, name: string][] = [
  ['```', '```', 'backticks'],
  ['`', '`', 'backticks'],
  ['"', '"', 'quotes'],
  ["'", "'", 'quotes'],
  ['“', '”', 'quotes'],
  ['‘', '’', 'quotes'],
  ['**', '**', '"**"'],
];
const OPENS_WITH_TYPE = /^([\w-]+)(?:\([^()]*\))?!? ?: ?\S/;

export function nameMistake(text: string, line: Span, isType: (word: string) => boolean): Repair | undefined {
  const header = textOf(text, line);
  if (header === 'Squashed commit of the following:') {
    const hint = 'replace it with one message that says what the commits do together';
    return { message: 'this is the text that "git merge --squash" offers', hint };
  }
  return (
    fenced(text) ??
    hereString(text) ??
    wrapped(header, line, isType) ??
    severalScopes(header, line) ??
    markerAsHeader(header, line, isType)
  );
}

function rewriting(line: Span, header: string, message: string, safe = false): Repair {
  return { message, fix: { ...guess(line, header, `rewrote the header, where ${message}`), safe } };
}

function fenced(text: string): Repair | undefined {
  const opening = /^```\w*\n/.exec(text)?.[0];
  const end = text.trimEnd().length;
  if (!opening || !text.startsWith('\n```', end - 4)) return undefined;
  const fix = guess({ start: 0, end }, text.slice(opening.length, end - 4), 'removed the fence');
  return { message: 'the message is inside a code fence', hint: 'remove its first and last lines', fix };
}

/** Detects a PowerShell here-string, `@'…'@`, that was run in another shell and so ended up in the message. */
function hereString(text: string): Repair | undefined {
  const opening = /^@['"]?\s*\n(?=\S)/.exec(text)?.[0];
  if (!opening) return undefined;
  const end = text.trimEnd().length;
  const inner = text
    .slice(opening.length, end)
    .replace(/\n['"]?@$/, '')
    .trimEnd();
  const hint = inner.length < end - opening.length ? 'remove it, and the "@" on the last line' : 'remove it';
  return {
    message: 'a stray "@" stands above the header',
    hint,
    fix: guess({ start: 0, end }, inner, 'removed a stray "@"'),
  };
}

const TAGGED =
  /^((?:(?:\[[^\]]{1,60}\]|\([^()]{1,60}\)|(?:WIP|Draft|Backport)\b):? *)+|\w+\/\S+ |[@*#>•+-]+ *)(\S.*?)( \(#\d+\))?$/is;
const BRANCH_NAME = /^([a-z]+)\/([^\s./]+(?: .*?)??)( \(#\d+\))?$/is;
const LONG_FORMS: Record<string, string> = { feature: 'feat', bugfix: 'fix', hotfix: 'fix', doc: 'docs' };

/** Returns a fix for a header that has a known type, but not at its start or not followed by a colon. */
export function findOwnType(text: string, line: Span, isType: (word: string) => boolean): Repair | undefined {
  const header = textOf(text, line);
  if (header.length > 500 || !/[:/]/.test(header)) return undefined;
  const [, lead = '', rest = '', request = ''] = TAGGED.exec(header) ?? [];
  if (isType(OPENS_WITH_TYPE.exec(rest)?.[1] ?? '')) {
    const tag = lead.replace(/:? *$/, '');
    const kept = !/\w/.test(tag) ? '' : /^\w/.test(tag) ? ` (${tag})` : ` ${tag}`;
    return rewriting(line, rest + kept + request, `the type must come first, before ${quote(tag)}`);
  }
  const [, written = '', name = '', suffix = ''] = BRANCH_NAME.exec(header) ?? [];
  const type = [written.toLowerCase(), LONG_FORMS[written.toLowerCase()]].find((word) => word && isType(word));
  const [first = ''] = name.split(' ', 1);
  // `fix/login` looks like a branch's name, but `CI/CD` and `Build/test` are ordinary words, so offer no fix for them.
  if (!type || /^[A-Z]+:?$/.test(first) || isType(first)) return undefined;
  const message = "the type is followed by a slash, as in a branch's name";
  if (first.endsWith(':')) return rewriting(line, `${type}(${name.replace(':', '):')}${suffix}`, message);
  // Turn hyphens and underscores into spaces, except the hyphen in a ticket such as `PROJ-12`.
  const words = name.includes(' ') ? name : name.replace(/_|(?<![A-Z])-|-(?!\d)/g, ' ');
  return rewriting(line, `${type}: ${words}${suffix}`, message);
}

function wrapped(header: string, line: Span, isType: (word: string) => boolean): Repair | undefined {
  if (/^\w/.test(header)) return undefined;
  const [opening, closing = '', name] = WRAPPERS.find(([mark]) => header.startsWith(mark)) ?? [];
  if (!opening) return undefined;
  const inner = header.slice(opening.length);
  // The marks may enclose the whole header, only its type, or the whole message.
  const isWhole = inner.endsWith(closing);
  const bare = isWhole && OPENS_WITH_TYPE.test(inner) ? inner.slice(0, -closing.length) : inner.replace(closing, '');
  const type = OPENS_WITH_TYPE.exec(bare)?.[1];
  if (!type) return undefined;
  const safe = isWhole && isType(type) && !bare.includes(closing) && !bare.includes(opening);
  return rewriting(line, bare, `the header is wrapped in ${name}`, safe);
}

function severalScopes(header: string, line: Span): Repair | undefined {
  const [written, type, scopes = ''] = /^([\w-]+)\(([^():]+(?:\)[, ]{0,2}\([^():]+){1,9})\)(?=!?:)/.exec(header) ?? [];
  if (!written) return undefined;
  const joined = `${type}(${scopes.replace(/\)[, ]*\(/g, ',')})${header.slice(written.length)}`;
  return rewriting(line, joined, 'the scopes go in one pair of parentheses');
}

function markerAsHeader(header: string, line: Span, isType: (word: string) => boolean): Repair | undefined {
  const description = /^breaking[ _-]changes?!?: *(\S.*)$/is.exec(header)?.[1];
  if (!description) return undefined;
  const message = '"BREAKING CHANGE" is a footer, not a type';
  const hint = 'write a type, then "!: " and the description';
  if (sentenceGoesOn(description)) return { message, hint: bothReadings(hint, 'put a type and ": " before the words') };
  if (isType(OPENS_WITH_TYPE.exec(description)?.[1] ?? '')) {
    return { ...rewriting(line, description.replace(/^([\w-]+(?:\([^()]*\))?)!? ?: ?/, '$1!: '), message), hint };
  }
  return isType('feat') ? { ...rewriting(line, `feat!: ${description}`, message), hint } : { message, hint };
}
