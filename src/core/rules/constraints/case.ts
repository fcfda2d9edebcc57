import type { FieldValue } from '../../fields/fields';
import { isCaseless, isInCaselessScript, LETTER_CASES } from '../../text/letter-case';
import { quote } from '../../text/phrases';
import type { Problem } from '../../text/span';
import { asVerb, mayOpenWithSubject, openingWord } from '../../text/verbs';
import { type Check, defineConstraint, eachPart, misspelt } from '../constraint';

/** These fields hold prose, which may contain names whose letter case a fix must not change. */
const PROSE: readonly unknown[] = ['description', 'body', 'header', 'message'];

/**
 * Returns the letter-case problem for prose. The fix changes only the first letter, and only of a known verb, because
 * any other first word may be a name.
 */
function inProse({ start, end, text }: FieldValue, message: string, passes: (text: string) => boolean): Problem {
  const word = openingWord(text) ?? '';
  const first = word.charAt(0);
  const flipped = first === first.toLowerCase() ? first.toUpperCase() : first.toLowerCase();
  if (!asVerb(word) || !passes(flipped + text.slice(1))) {
    const isAtStart = passes(`\`x\` ${text.replace(/^\S*/, '')}`);
    return {
      start,
      end,
      message,
      hint: isAtStart
        ? 'start with a verb, or put the name in backticks (in a shell, inside single quotes)'
        : 'reword it, or put each name in backticks (in a shell, inside single quotes)',
    };
  }
  const meant = flipped + word.slice(1);
  const span = { start, end: start + word.length };
  const fix = {
    ...span,
    text: meant,
    safe: flipped !== flipped.toLowerCase() || !mayOpenWithSubject(text),
    summary: `changed ${quote(word)} to ${quote(meant)}`,
  };
  return { ...span, message, hint: `write ${quote(meant)}`, fix };
}

export const letterCase = defineConstraint({
  isLayout: true,
  option: 'cases',
  unset: 'anything',
  description: 'The field must be in this letter case, or in one of these.',
  compile(names, context): Check | undefined {
    const cases = [names].flat().map((name) => LETTER_CASES[name]);
    const [preferred] = cases;
    if (!preferred) return undefined;
    const message = `the ${context.field.label} must ${cases.map(({ phrase }) => phrase).join(' or ')}`;
    const isAboutFirstLetter = PROSE.includes(context.name) && [names].flat().some((name) => name.endsWith('-first'));
    return eachPart(context, (part) => {
      // Ignore spaces around the text, which the `trimmed` rule reports.
      const text = part.text.trim();
      if (cases.some(({ holds }) => holds(text)) || isCaseless(text)) return undefined;
      if (isAboutFirstLetter && !context.followsCommitlint && isInCaselessScript(text)) return undefined;
      const start = part.start + part.text.indexOf(text);
      const end = start + text.length;
      if (PROSE.includes(context.name))
        return inProse({ start, end, text }, message, (other) => cases.some(({ holds }) => holds(other)));
      const converted = preferred.convert(text);
      if (!preferred.holds(converted)) return { start, end, message, hint: 'reword it' };
      return misspelt({ start, end, text }, converted, message, context);
    });
  },
});

export const forbiddenCase = defineConstraint({
  isLayout: true,
  option: 'cases',
  description: 'The field must not be in this letter case, nor in any of these.',
  compile(names, context): Check {
    const cases = [names].flat().map((name) => LETTER_CASES[name]);
    return eachPart(context, ({ start, end, text }) => {
      const found = isCaseless(text) ? undefined : cases.find(({ holds }) => holds(text.trim()));
      if (!found) return undefined;
      const message = `the ${context.field.label} must not ${found.phrase}`;
      if (!PROSE.includes(context.name)) return { start, end, message, hint: 'change its letter case' };
      return inProse(
        { start, end, text },
        message,
        (other) => other.startsWith('`') || !cases.some(({ holds }) => holds(other)),
      );
    });
  },
});
