import { bothReadings, sentenceGoesOn, sentenceLeadsOn } from '../../parse/marker-prose';
import type { Syntax } from '../../parse/syntax';
import { guess, type Problem, textOf } from '../../text/span';
import { afterEscape, isDenial, JOINT, MARKER, mayDeny, nameMarker, QUOTE_THEM } from './marker';

const CAPITALS = `BREAKING(?:${JOINT}CHANGES?)?`;
// A regex lookahead that fails if a word such as "footer" follows.
// In "BREAKING CHANGE footer is ignored", the commit is about the marker, and is not itself breaking.
const AS_SUBJECT =
  '(?! (?:CHANGE|footer|token|note|marker|section|heading|keyword|trailer|detection|parsing|is |are |in ))';
const IN_DESCRIPTION = [
  new RegExp(String.raw`^(?:[^\w\s"'\`]{1,4} )?(${MARKER})(?: ?[:：!]| [-–—]) *`, 'di'),
  new RegExp(String.raw`^(?:[^\w\s"'\`]{1,4} )?(${CAPITALS})${AS_SUBJECT}(?: +|$)`, 'd'),
  new RegExp(String.raw` ?(?<![\w\`])(?:[[(]|\*\*)(${MARKER})!?(?:[\])]|\*\*):?`, 'di'),
  new RegExp(String.raw`(?:[.,;]| [-–—|]) (${CAPITALS})(?::(?= )|!?(?=(?: \(#\d+\))?$))`, 'd'),
];
/** Matches a marker that only a space sets apart, either at the end of the description or before `: `. */
const UNMARKED = new RegExp(String.raw` (BREAKING${JOINT}CHANGES?)(?::(?= )|[!.:]?(?=(?: \(#\d+\))?$))`, 'd');
/** Matches a word that makes the marker after it the object of the sentence, as in "detect BREAKING CHANGE". */
const ABOUT_IT =
  /\b(?:(?:pars|detect|handl|support|recogni[sz]|explain|document|mention|describ|ignor|requir|match|read|writ|treat|avoid|prevent|allow|render|highlight|spell|misspel|accept|reject|find|show|list|flag)\w*|an?|the|this|that|any|each|every|missing|empty|accidental|unintended|false|multi-?line|multiple)$/i;
const AS_SCOPE = new RegExp(`^(?:${CAPITALS}|[Bb]reaking)$`);
const HINT = 'put "!" before the colon';
// A commit of these types that mentions a breaking change is more often describing one than making one.
const DESCRIBING_TYPE = /^(?:docs?|tests?)$/i;

export function nearMissInHeader(syntax: Syntax): Problem | undefined {
  const { text, header } = syntax;
  const { type, scope, description, colon } = header;
  const marksNothing = (marker: string): string => `${nameMarker(marker)} in the header marks no breaking change`;
  const isDescribing = type !== null && DESCRIBING_TYPE.test(textOf(text, type));

  if (scope && text[scope.end - 1] === '!' && scope.end - scope.start > 1) {
    const span = { start: scope.end - 1, end: scope.end };
    const fix = guess({ ...span, end: span.end + 1 }, ')!', 'moved "!" after the scope');
    const found = { ...span, message: '"!" inside the scope marks no breaking change', hint: 'put it after ")"' };
    // In `fix(login fails!)` the "!" may be an exclamation, so offer the fix only if the scope looks like a name.
    const isName = /^[^\s!]+(?:, [^\s!]+)*!$/.test(textOf(text, scope));
    return isName ? { ...found, fix } : { ...found, hint: bothReadings(found.hint, 'remove it') };
  }
  if (scope && AS_SCOPE.test(textOf(text, scope))) {
    const fix = guess({ start: scope.start - 1, end: scope.end + 1 }, '!', 'added "!" to the header');
    const found = { ...scope, message: marksNothing(textOf(text, scope)) };
    const mayBeTopic = isDescribing || !textOf(text, scope).startsWith('BREAKING');
    return mayBeTopic ? { ...found, hint: bothReadings(HINT, 'choose another scope') } : { ...found, hint: HINT, fix };
  }
  if (type && /^BREAKING(?:[_-]CHANGES?)?$/.test(textOf(text, type))) {
    return { ...type, message: marksNothing(textOf(text, type)), hint: 'write a type and "!", as in "feat!:"' };
  }

  const written = textOf(text, description);
  const escaped = afterEscape({ ...description, text: written }, text);
  const match =
    IN_DESCRIPTION.map((pattern) => pattern.exec(written)).find(Boolean) ??
    (isDescribing ? undefined : unmarked(written));
  const [from, to] = match?.indices?.[1] ?? [];
  if (escaped || !match || from === undefined || to === undefined) return escaped;
  const after = written.slice(match.index + match[0].length);
  const rest = `${written.slice(0, match.index)}${match.index > 0 && match[0].endsWith(':') ? ',' : ''}${after}`.trim();
  const fix =
    colon && rest ? guess({ start: colon.start, end: header.end }, `!: ${rest}`, 'added "!" to the header') : undefined;
  const span = { start: description.start + from, end: description.start + to };
  const found = { ...span, message: marksNothing(textOf(text, span)) };
  if (isDescribing || !isLabel(written.slice(0, match.index), match[0], after)) {
    return { ...found, hint: bothReadings(HINT, QUOTE_THEM) };
  }
  return { ...found, hint: HINT, fix };
}

function unmarked(description: string): RegExpExecArray | undefined {
  const match = UNMARKED.exec(description);
  if (!match) return undefined;
  const [before, after] = [description.slice(0, match.index), description.slice(match.index + match[0].length)];
  const isQuoted = (before.match(/[`"]/g)?.length ?? 0) % 2 === 1;
  const isProse = sentenceLeadsOn(before) || sentenceGoesOn(after);
  const lead = before.slice(-200);
  // With no colon after it, "BREAKING CHANGE" is probably just the topic of the commit in two more cases. Only one word
  // precedes it, or one word stands between it and a verb such as "detect", as in "detect the BREAKING CHANGE".
  const isNear = !match[0].endsWith(':') && (!lead.trim().includes(' ') || ABOUT_IT.test(lead.replace(/ \w+$/, '')));
  const isItsObject = ABOUT_IT.test(lead) || isNear;
  return isQuoted || isProse || isItsObject ? undefined : match;
}

/**
 * True if the words are a label, as in "[BREAKING] drop v1". A label stands at the start or the end of a complete
 * description, and punctuation sets it apart.
 */
function isLabel(before: string, written: string, after: string): boolean {
  if (sentenceGoesOn(after) || isDenial(after) || mayDeny(after)) return false;
  if (!/\w/.test(before)) return /[:：!\])*–—-]$/.test(written.trimEnd());
  const endsIt = written.endsWith(':') || (/^(?: \(#\d+\))?$/.test(after) && !written.startsWith(' BREAKING'));
  return endsIt && before.trim().includes(' ') && !written.startsWith(',') && !sentenceLeadsOn(before);
}
