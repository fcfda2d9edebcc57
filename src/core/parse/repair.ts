import { endOfLine } from '../text/lines';
import { type Fix, type Span, textOf } from '../text/span';
import type { Grammar } from './grammars';
import { parseHeader } from './header';
import { type LooseHeader, readLooseHeader } from './loose-header';
import { bothReadings } from './marker-prose';
import { findOwnType, nameMistake, type Repair } from './named-mistakes';
import { leadingPrefix } from './prefix';
import { type ParseError, parseError } from './syntax';

const ONE_SPACE = 'one space goes between the prefix and the type';

/** Rewords an error in the header to name the real mistake, and attaches the fix where one is known. */
export function explainParseError(text: string, error: ParseError, grammar: Grammar, types: string[]): ParseError {
  const start = grammar.trimsMessage ? text.length - text.trimStart().length : 0;
  const line = { start, end: endOfLine(text, start) };
  if (error.code === 'empty-message' || error.fix || error.start > line.end) return error;

  const firstText = text.length - text.trimStart().length;
  if (firstText > line.end) {
    const edit = { start: 0, end: text.lastIndexOf('\n', firstText) + 1, text: '' };
    const fix = { ...edit, safe: true, summary: 'removed the blank line above the header' };
    return { ...error, message: 'the message starts with a blank line', hint: 'remove it', fix };
  }
  const repair = repairHeader(text, line, grammar, types);
  if (repair) return { ...error, ...repair };
  const header = textOf(text, line);
  const bare = header.slice(leadingPrefix(header, grammar.prefix).length);
  if (error.code === 'missing-separator' && isPlainSentence(bare, types)) {
    const { code, start, end, hint } = error;
    return parseError(code, { start, end, message: 'the header has no type and colon', hint, help: 'a-type' });
  }
  return error;
}

function isPlainSentence(line: string, types: string[]): boolean {
  const header = readLooseHeader(line);
  return header === null ? !/[:(]/.test(line) : !namesAType(header, types);
}

function namesAType(header: LooseHeader, types: string[]): boolean {
  return header.evidence === 'colon' || hasKnownType(header, types);
}

function hasKnownType(header: Pick<LooseHeader, 'type'>, types: string[]): boolean {
  const type = header.type.toLowerCase();
  return types.some((known) => known.toLowerCase() === type);
}

/** Returns a repair for a malformed header, or null. A word in `types` counts as a type even with no colon after it. */
export function repairHeader(text: string, line: Span, grammar: Grammar, types: string[]): Repair | null {
  const lead = leadingPrefix(textOf(text, line), grammar.prefix);
  const repair = repairBareHeader(text, { start: line.start + lead.length, end: line.end }, grammar, types);
  if (!lead || !repair?.fix) return repair;
  const fix = { ...repair.fix, start: line.start, text: lead + repair.fix.text };
  const message = text[line.start + lead.length] === ' ' ? ONE_SPACE : repair.message;
  return { ...repair, message, fix };
}

function repairBareHeader(text: string, line: Span, grammar: Grammar, types: string[]): Repair | null {
  const isType = (type: string): boolean => hasKnownType({ type }, types);
  const named = nameMistake(text, line, isType);
  if (named) return named.hint ? named : { ...named, help: 'fixed-header' };
  const header = readLooseHeader(textOf(text, line));
  const [mistake] = header?.mistakes ?? [];
  const own = header && mistake && hasKnownType(header, types) ? undefined : findOwnType(text, line, isType);
  if (own) return { ...own, help: 'fixed-header' };
  if (!header || !mistake || !namesAType(header, types)) return null;

  const prefix = text[line.start - 1] === ' ' ? undefined : allowedPrefix(header, grammar);
  const repaired = prefix ? `${prefix} ${write({ ...header, decoration: '' })}` : write(header);
  const isDecorated = header.opensWithDecoration;
  const message = !isDecorated ? mistake : prefix ? ONE_SPACE : `${mistake}, unless "header-prefix" allows it`;
  const parsed = parseHeader(repaired, { start: 0, end: repaired.length }, grammar);
  if ('code' in parsed) {
    // `fix (types/jsx): x` has two errors under `strict`. Still offer the fix for the first, which uncovers the second.
    if (parsed.code !== 'invalid-scope') return null;
  } else if (!parsed.type) return null;
  if (repaired === textOf(text, line)) return null;

  if (header.mayExclaim) {
    const opening = (breaking: boolean): string => write({ ...header, decoration: '', breaking, description: '…' });
    return { message, hint: bothReadings(`write "${opening(true)}"`, `write "${opening(false)}"`) };
  }
  const isPlain = hasKnownType(header, types) || !(header.mayBeCode || header.breaking);
  const safe = isPlain && !header.guessed && header.evidence !== 'none';
  const summary = `rewrote the header, where ${header.mistakes.join(' and ')}`;
  const fix: Fix = { start: line.start, end: line.end, text: repaired, safe, summary };
  return { message, help: 'fixed-header', fix };
}

/**
 * Returns the ticket or emoji that starts the header, if the config allows it as a prefix.
 * A wrong separator after it is ignored, such as the colon in `PROJ-1: fix: x`.
 */
function allowedPrefix({ decorationAsWritten }: LooseHeader, { prefix }: Grammar): string | undefined {
  const forms = [decorationAsWritten, decorationAsWritten.replace(/:?(?: -)?$/, '')];
  return forms.find((form) => prefix?.holds(form));
}

function write({ decoration, type, scope, breaking, description }: LooseHeader): string {
  const words = decoration.startsWith('(') ? [description, decoration] : [decoration, description];
  return `${type}${scope && `(${scope})`}${breaking ? '!' : ''}: ${words.filter(Boolean).join(' ')}`;
}
