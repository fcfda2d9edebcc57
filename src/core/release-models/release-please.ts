// A model of how release-please 17 splits a message into commits. test/peers/release.test.ts compares the model with
// the real tool.

import { type Bump, higher } from '../fields/bump';
import type { FieldValue } from '../fields/fields';
import { STANDARD_TYPES } from '../fields/standard-types';
import type { Span } from '../text/span';
import type { Reading } from './reading';
import { type ReadCommit, readCommits, unclosedScopes } from './release-please-commit';

const [BEGIN, END] = ['BEGIN_NESTED_COMMIT', 'END_NESTED_COMMIT'];

export function readAsReleasePlease(message: string): Reading {
  const reading: Reading = {
    reader: 'release-please',
    dropsCommit: true,
    bump: 'none',
    unasked: 'none',
    markers: [],
    obstacles: [],
  };
  partsOf(message).forEach((lines, index) => {
    const unclosed = unclosedScopes(lines);
    for (const span of unclosed) reading.obstacles.push({ ...span, why: 'it drops a commit with a line like this' });
    if (unclosed.length === 0) for (const commit of readCommits(lines)) add(reading, commit, index === 0, message);
  });
  return reading;
}

/** Returns every commit that release-please finds in a message. */
export function commitsInMessage(message: string): ReadCommit[] {
  return partsOf(message).flatMap((lines) => (unclosedScopes(lines).length === 0 ? readCommits(lines) : []));
}

function add(reading: Reading, commit: ReadCommit, isFirstPart: boolean, message: string): void {
  const isOwn = isFirstPart && !commit.isFromFooter;
  const isAsked = !isOwn && (!commit.isFromFooter || /^(?:feature|deps)$/.test(commit.type) || isStandard(commit.type));
  // A marker in the middle of a sentence is an accident, even inside an extra commit that the author added on purpose.
  const accidents = commit.markers.filter((marker) => !isAsked || isInSentence(marker, message));
  const byType = bumpOfType(commit.type);
  reading.bump = higher(reading.bump, commit.markers.length > 0 ? 'major' : byType);
  reading.unasked = higher(reading.unasked, accidents.length > 0 ? 'major' : isOwn ? byType : 'none');
  reading.isForced ||= commit.releaseAs.length > 0;
  for (const marker of accidents) reading.markers.push(marker);
}

const isStandard = (type: string): boolean => STANDARD_TYPES.includes(type);

function isInSentence({ start }: Span, message: string): boolean {
  let at = start;
  while (message[at - 1] === ' ' || message[at - 1] === '\t') at--;
  return message.startsWith('BREAKING-', start) && message[at - 1] !== '\n';
}

/** Returns the bump for a type. release-please makes no release for a type that its changelog hides. */
function bumpOfType(type: string): Bump {
  if (type === 'feat' || type === 'feature') return 'minor';
  return /^(?:feat|feature|fix|perf|revert)$/i.test(type) ? 'patch' : 'none';
}

/** The lines of the main commit, of each paragraph that opens like a header, and of each nested block. */
function partsOf(message: string): FieldValue[][] {
  const outside: Span[] = [];
  const nested: Span[] = [];
  let start = 0;
  message.split(BEGIN).forEach((piece, index) => {
    const end = start + piece.length;
    const close = piece.indexOf(END);
    if (index > 0) nested.push({ start, end: close === -1 ? end : start + close });
    if (index === 0 || close !== -1) outside.push({ start: index === 0 ? 0 : start + close + END.length, end });
    start = end + BEGIN.length;
  });

  const main = outside.map((span) => message.slice(span.start, span.end)).join('');
  const inMessage = offsetMap(outside);
  const furtherCommit = new RegExp(String.raw`\n\r?\n(?=(?:${STANDARD_TYPES.join('|')})(?:\(.*?\))?: )`, 'g');
  const cuts = [0, ...Array.from(main.matchAll(furtherCommit), ({ index }) => index)];
  return [
    ...cuts.map((cut, index) => filledLines(main.slice(cut, cuts[index + 1]), (at) => inMessage(cut + at))),
    ...nested.map((span) => filledLines(message.slice(span.start, span.end), (at) => span.start + at)),
  ];
}

/**
 * Returns a function that maps an offset in the joined pieces to an offset in the message.
 * Pass offsets in rising order.
 */
function offsetMap(pieces: readonly Span[]): (offset: number) => number {
  let [index, passed] = [0, 0];
  return (offset) => {
    for (let piece = pieces[index]; piece; piece = pieces[++index]) {
      if (offset - passed < piece.end - piece.start) return piece.start + offset - passed;
      passed += piece.end - piece.start;
    }
    return offset;
  };
}

function filledLines(part: string, locate: (offset: number) => number): FieldValue[] {
  const lead = part.length - part.trimStart().length;
  return Array.from(part.trim().matchAll(/[^\r\n]+/g), ({ 0: text, index }) => {
    const start = locate(lead + index);
    return { start, end: start + text.length, text };
  });
}
