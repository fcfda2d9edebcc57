import { followsBlankLine } from '../parse/footers';
import type { Syntax } from '../parse/syntax';
import { quote } from '../text/phrases';
import { type Problem, textOf } from '../text/span';
import { proseLines } from './code-blocks';
import type { Report } from './constraint';
import type { FieldValue } from './fields';

// `Breaking change:`, `* BREAKING_CHANGES :`, `**Breaking:**`, or capitals with no colon.
const NEAR_MISS = /^ {0,3}(?:[*-] )?(?:\*\*)?(breaking(?:[ _-]{0,2}changes?)?)(?:\*\*)?( ?[:：](?:\*\*)?|(?= |$)) */i;
const AFTER_A_SENTENCE = /(?<=[.!?] )BREAKING[ -]CHANGES?: /;
const NOTHING_BREAKS = /^(?:none|no|nothing|n\/a|no breaking changes?)\.?$/i;
const RIGHT = 'BREAKING CHANGE: ';

/** Finds a breaking change that the grammar does not count as one, and that would ship as a minor or a patch. */
export function checkBreakingSpelling(syntax: Syntax, report: Report): void {
  if (syntax.breaking) return;
  const problem = inHeader(syntax);
  if (problem) report(problem);
  if (!/breaking/i.test(syntax.text)) return;

  // Update bots quote other projects' release notes in <details>.
  let isQuoted = false;
  for (const line of proseLines(syntax.text, { start: syntax.header.end + 1, end: syntax.text.length })) {
    if (/<\/?details/.test(line.text)) {
      isQuoted = line.text.lastIndexOf('<details') > line.text.lastIndexOf('</details');
    }
    const found = isQuoted ? undefined : (atLineStart(line, syntax) ?? withinLine(line));
    if (found) report(found);
  }
}

function inHeader({ text, header: { scope, description } }: Syntax): Problem | undefined {
  if (scope && text[scope.end - 1] === '!' && scope.end - scope.start > 1) {
    const span = { start: scope.end - 1, end: scope.end };
    const fix = { start: span.start, end: span.end + 1, text: ')!', safe: false, summary: 'moved "!" after the scope' };
    return { ...span, message: '"!" inside the scope marks no breaking change', hint: 'put it after ")"', fix };
  }
  const marker = /^BREAKING[ _-]CHANGES?(?=:)/.exec(textOf(text, description))?.[0];
  if (!marker) return undefined;
  const message = `${quote(marker)} in the header marks no breaking change`;
  return {
    start: description.start,
    end: description.start + marker.length,
    message,
    hint: 'put "!" before the colon',
  };
}

function atLineStart(line: FieldValue, { text: message, grammar }: Syntax): Problem | undefined {
  const [written, marker = '', colon] = NEAR_MISS.exec(line.text) ?? [];
  if (written === undefined) return undefined;
  const value = line.text.slice(written.length).trim();
  const opensParagraph = followsBlankLine(message, line.start);
  const isCapitals = marker === marker.toUpperCase() && marker.length > 'BREAKING'.length;
  if (NOTHING_BREAKS.test(value) || (!colon && !isCapitals)) return undefined;
  // A sentence may wrap so that a line starts with "breaking change:".
  if (line.text.startsWith('b') && !opensParagraph && /[a-z,]/.test(message.charAt(line.start - 2))) return undefined;

  const span = { start: line.start, end: line.start + written.trimEnd().length };
  const isSpeltRight = /^BREAKING[ -]CHANGE: ?$/.test(written);
  if (isSpeltRight && grammar.footersBegin === 'after-bad-key') {
    const hint = 'move it to the end, or put "!" before the colon of the header';
    return { ...span, message: 'a line below makes this body, where it marks no breaking change', hint };
  }
  const text = `${opensParagraph ? '' : '\n'}${RIGHT}`;
  const fix = { start: line.start, end: line.start + written.length, text, safe: false, summary: 'wrote a footer' };
  if (!opensParagraph && isSpeltRight) {
    const hint = 'put a blank line above it, so that it is a footer';
    return { ...span, message: 'inside a paragraph, this marks no breaking change', hint, fix };
  }
  const hint = `write "${RIGHT}" and then what breaks, as a footer`;
  return { ...span, message: `${quote(written.trim())} marks no breaking change`, hint, fix };
}

function withinLine(line: FieldValue): Problem | undefined {
  const match = AFTER_A_SENTENCE.exec(line.text);
  if (!match) return undefined;
  const start = line.start + match.index;
  const end = start + match[0].length;
  return {
    start,
    end: end - 1,
    message: 'inside a line, this marks no breaking change',
    hint: 'move it below a blank line, so that it is a footer',
    fix: { start: start - 1, end, text: `\n\n${RIGHT}`, safe: false, summary: 'wrote a footer' },
  };
}
