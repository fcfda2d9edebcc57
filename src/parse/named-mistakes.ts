// Headers that are wrong as a whole, in a way that has a name.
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
    fenced(text) ?? wrapped(header, line, isType) ?? severalScopes(header, line) ?? markerAsHeader(header, line, isType)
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

function wrapped(header: string, line: Span, isType: (word: string) => boolean): Repair | undefined {
  const [opening, closing = '', name] = WRAPPERS.find(([mark]) => header.startsWith(mark)) ?? [];
  if (!opening) return undefined;
  const inner = header.slice(opening.length);
  // Around the whole header, around its type alone, or on to the end of the message.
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
  return isType('feat') ? { ...rewriting(line, `feat!: ${description}`, message), hint } : { message, hint };
}
