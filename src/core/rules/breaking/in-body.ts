import { proseLines } from '../../fields/code-blocks';
import type { FieldValue } from '../../fields/fields';
import { STANDARD_TYPES } from '../../fields/standard-types';
import { once } from '../../once';
import { followsBlankLine } from '../../parse/footers';
import { bothReadings, mayBeProse, mayContinueSentence, sentenceGoesOn } from '../../parse/marker-prose';
import type { Syntax } from '../../parse/syntax';
import { skip } from '../../text/patterns';
import { guess, type Problem } from '../../text/span';
import {
  AS_FOOTER_OR_PROSE,
  addingBang,
  afterEscape,
  isDenial,
  isMistypedMarker,
  JOINT,
  MARKER,
  mayDeny,
  nameMarker,
  RIGHT,
  VERSION_HEADING,
} from './marker';

const EMOJI = String.raw`(?:(?:[\u203c\u2600-\u27bf\u2b50\ufe0f\u200d\ud800-\udfff]{1,12}|:[a-z_]{2,30}:) ?){0,3}`;
// Matches a miswritten marker, such as `Breaking change:`,
// `## ⚠ BREAKING CHANGES`, `* **Breaking:**` or `BRAKING CHANGE(api):`.
const NEAR_MISS = new RegExp(
  [
    String.raw`^ {0,3}(?<opening>#{1,6} |[*-] )?${EMOJI}(?<bold>\*\*|__|\[)?${EMOJI}`,
    String.raw`(?:(?<marker>${MARKER})\b(?! c[a-z]{3,7}[:：])|(?<typo>b[a-z]{4,9}[ _-]{0,2}c[a-z]{3,7}))`,
    String.raw`(?: ?\([^()]{1,40}\))?!?(?:\*\*|__|\])?(?<colon>[ \u00a0\u202f]?[:：](?:\*\*|__)?|(?= |$)) *${EMOJI}`,
  ].join(''),
  'i',
);
const AFTER_A_SENTENCE = new RegExp(`(?<=[.!?] )BREAKING${JOINT}CHANGES?: `);
const SQUASHED_HEADER = new RegExp(String.raw`^(?: ?[*-] )?(?:${STANDARD_TYPES.join('|')})(?:\([^()]*\))?!(?=: )`);
const SQUASHED_REVERT = /^(?: ?[*-] )?Revert "(.*)"$/gm;
// Matches a real `<details>` tag, but not one that a sentence only mentions.
const OPENS_DETAILS = /^\s*<details(?: [^<>]*)?>\s*(?:<|$)|<details(?: [^<>]*)?>\s*<summary/;
// Matches what a pull request template leaves below a heading: whitespace, HTML comments and unticked boxes.
const UNANSWERED = /(?:\s|<!--[^>]{0,2000}-->|[*-] \[ \].*)+/y;

export function* nearMissesInBody(syntax: Syntax): Generator<Problem> {
  const reverted = once(() => new Set(Array.from(syntax.text.matchAll(SQUASHED_REVERT), ([, header]) => header)));
  // Skip `<details>` blocks and changelog entries, where update bots quote other projects' release notes.
  let [isQuoted, isChangelog] = [false, false];
  for (const line of proseLines(syntax.text, { start: syntax.header.end + 1, end: syntax.text.length })) {
    isQuoted ||= OPENS_DETAILS.test(line.text);
    isChangelog ||= VERSION_HEADING.test(line.text);
    const isEntry = isChangelog && /^[#*-]/.test(line.text);
    const found =
      isQuoted || isEntry
        ? undefined
        : (atLineStart(line, syntax) ??
          afterSentence(line, syntax) ??
          afterEscape(line, syntax.text) ??
          squashedHeader(line, syntax, reverted));
    if (found) yield found;
    if (line.text.lastIndexOf('</details') > line.text.lastIndexOf('<details')) isQuoted = false;
  }
}

function atLineStart(line: FieldValue, { text: message, grammar }: Syntax): Problem | undefined {
  const match = NEAR_MISS.exec(line.text);
  if (!match) return undefined;
  const [written] = match;
  const { opening, bold, marker = '', typo, colon } = match.groups ?? {};
  const isAlone = written.length === line.text.length;
  const isCapitals = marker === marker.toUpperCase() && (marker.length > 'BREAKING'.length || bold === '[');
  const isHeading = isAlone && (opening?.startsWith('#') || bold !== undefined);
  if (typo ? !colon || !isMistypedMarker(typo) : !colon && !isCapitals && !isHeading) return undefined;

  const valueStart = isAlone ? skip(UNANSWERED, message, line.end) : line.start + written.length;
  const value = message.slice(valueStart, isAlone ? valueStart + 200 : line.end);
  const isEmpty = isAlone && /^(?:$|#{1,6} )/.test(value);
  if (isDenial(value.replace(/^[*-] \[x\] /i, '')) || (isEmpty && isHeading)) return undefined;
  const opensParagraph = followsBlankLine(message, line.start);
  // Ignore a lower-case "breaking change:" that continues the sentence on the line above. It was only wrapped there.
  if (line.text.startsWith('b') && !opensParagraph && /[a-z,]/.test(message.charAt(line.start - 2))) return undefined;

  const span = { start: line.start, end: line.start + written.trimEnd().length };
  const isSpeltRight = /^BREAKING[ -]CHANGE: ?$/.test(written);
  if (isSpeltRight && grammar.footersBegin === 'after-bad-key') {
    const hint = 'move it to the end, or put "!" before the colon of the header';
    return { ...span, message: 'a later line makes this part of the body, where it marks no breaking change', hint };
  }
  // Without a colon, the words count as a label only if they stand alone on a line or in square brackets.
  const isLabel = Boolean(colon) || isAlone || bold === '[';
  const followsWords = !opening && mayContinueSentence(message, line.start);
  if (!isLabel || followsWords || mayDeny(value) || (!isAlone && sentenceGoesOn(value))) {
    return {
      ...span,
      message: `${nameMarker(written.trim())} marks no breaking change here`,
      hint: AS_FOOTER_OR_PROSE,
    };
  }
  // The fix moves the value up onto the marker's line, because git would strip a trailing space after the colon.
  const fix = isEmpty
    ? undefined
    : guess({ ...span, end: valueStart }, `${opensParagraph ? '' : '\n'}${RIGHT}`, 'wrote a footer');
  if (!opensParagraph && isSpeltRight) {
    const hint = 'put a blank line above it, so that it is a footer';
    return { ...span, message: 'inside a paragraph, this marks no breaking change', hint, fix };
  }
  const hint = `write "${RIGHT}" and then what breaks, as a footer`;
  return { ...span, message: `${nameMarker(written.trim())} marks no breaking change`, hint, fix };
}

function afterSentence(line: FieldValue, { text }: Syntax): Problem | undefined {
  const match = AFTER_A_SENTENCE.exec(line.text);
  if (!match) return undefined;
  const start = line.start + match.index;
  const end = start + match[0].length;
  const found = { start, end: end - 1, message: 'inside a line, this marks no breaking change' };
  if (mayBeProse(text, found)) return { ...found, hint: AS_FOOTER_OR_PROSE };
  return {
    ...found,
    hint: 'move it below a blank line, so that it is a footer',
    fix: guess({ start: start - 1, end }, `\n\n${RIGHT}`, 'wrote a footer'),
  };
}

/** Reports a breaking header in the body, such as `* feat!: drop v1`. GitHub lists the commits of a squash that way. */
function squashedHeader(
  { start, text }: FieldValue,
  { header, text: whole }: Syntax,
  reverted: () => Set<unknown>,
): Problem | undefined {
  const written = SQUASHED_HEADER.exec(text)?.[0];
  if (!written || reverted().has(text.replace(/^ ?[*-] /, ''))) return undefined;
  const fix = addingBang(header);
  const message = 'this commit was breaking, but the header above it is not';
  const found = { start, end: start + written.length, message, hint: 'put "!" before the colon of the header' };
  // A host sets each squashed commit apart with a bullet or a blank line. A header that follows a colon or continues a
  // sentence may be only an example, so it gets no fix.
  const isAnnounced = /:\n+$/.test(whole.slice(Math.max(0, start - 3), start));
  const followsWords = !/^ ?[*-]/.test(text) && mayContinueSentence(whole, start);
  if (!isAnnounced && !followsWords && !sentenceGoesOn(text.slice(written.length))) return { ...found, fix };
  const hint = bothReadings(found.hint, 'put the example in backticks');
  return { ...found, message: 'this reads as a breaking commit, but the header above it is not one', hint };
}
