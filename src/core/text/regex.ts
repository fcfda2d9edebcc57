import type { RE2JS } from 're2js';
import { re2 } from '../lazy';
import type { Span } from './span';

export type Matcher = (text: string) => boolean;

const PLAIN_TEXT = /^(?:[\w @:<>=/#!,-]|\\[.[\]()+*?])*$/;

const compiled = new Map<string, Matcher>();

/**
 * Compiles an unanchored RE2 pattern, and throws if it is invalid. RE2 runs in linear time, even on a hostile message.
 */
export function compileRegex(source: string): Matcher {
  let matcher = compiled.get(source);
  if (!matcher) {
    matcher = PLAIN_TEXT.test(source) ? plainMatcher(source.replaceAll('\\', '')) : engineMatcher(source);
    compiled.set(source, matcher);
  }
  return matcher;
}

/** Matches literal text, such as the pattern `\[bot\]`, without the cost of loading the RE2 engine. */
function plainMatcher(plain: string): Matcher {
  return (text) => text.includes(plain);
}

function engineMatcher(source: string): Matcher {
  const regex = re2().RE2JS.compile(source);
  return (text) => regex.test(text);
}

export function matchesAny(sources: readonly string[] = []): Matcher {
  const matchers = sources.map(compileRegex);
  return (text) => matchers.some((matches) => matches(text));
}

export interface Captures {
  numbered: (string | undefined)[];
  /** Absent if the pattern names no group. */
  named?: Record<string, string | undefined>;
}

const capturing = new Map<string, RE2JS>();

function engineFor(source: string): RE2JS {
  const regex = capturing.get(source) ?? re2().RE2JS.compile(source);
  capturing.set(source, regex);
  return regex;
}

/** Returns the span of the pattern's first match, or undefined. */
export function findMatch(source: string, text: string): Span | undefined {
  const matcher = engineFor(source).matcher(text);
  return matcher.find() ? { start: matcher.start(), end: matcher.end() } : undefined;
}

/** The groups of the first match. Throws on a bad pattern. */
export function captures(source: string, text: string): Captures | undefined {
  const regex = engineFor(source);
  const match = regex.exec(text);
  if (!match) return undefined;
  const names = Object.entries(regex.namedGroups());
  const named = names.length > 0 ? Object.fromEntries(names.map(([name, index]) => [name, match[index]])) : undefined;
  return { numbered: match.slice(1), named };
}
