import type { FieldValue } from '../../fields/fields';
import { likelyMeant } from '../../text/nearest';
import { list, quote } from '../../text/phrases';
import type { Problem } from '../../text/span';
import { type Check, defineConstraint, each, misspelt, type RuleContext } from '../constraint';

/** Limits the "did you mean" suggestions, because a message may have thousands of unknown values. */
const MOST_GUESSES = 20;

function membership(words: readonly string[], { ignoreCase }: RuleContext): (value: FieldValue) => boolean {
  // Some keyboards put the invisible U+FE0F after an emoji and some do not, so compare the values without it.
  const fold = (text: string): string => (ignoreCase ? text.toLowerCase() : text).replaceAll('\ufe0f', '');
  const listed = new Set(words.map(fold));
  return (value) => listed.has(fold(value.text));
}

function unknownValue(value: FieldValue, allowed: readonly string[], context: RuleContext, guess: boolean): Problem {
  const { start, end, text } = value;
  const message = `unknown ${context.field.label} ${quote(text)}`;
  const meant = guess ? likelyMeant(text, allowed) : undefined;
  if (meant === undefined) {
    const hint = allowed.length > 0 ? `use one of: ${list(allowed)}` : 'no value is allowed';
    return { start, end, message, hint, help: context.field.help?.unknown };
  }
  return misspelt(value, meant, message, context);
}

export const values = defineConstraint({
  option: 'words',
  unset: 'anything',
  description: 'The field must be one of these. A scope passes whole, or if each of its parts does.',
  compile(allowed, context): Check {
    const isListed = membership(allowed, context);
    return (found, report) => {
      let unknown = 0;
      for (const value of found) {
        if (isListed(value)) continue;
        for (const part of context.partsOf(value)) {
          if (!isListed(part)) report(unknownValue(part, allowed, context, unknown++ < MOST_GUESSES));
        }
      }
    };
  },
});

export const forbiddenValues = defineConstraint({
  option: 'words',
  description: 'Neither the field nor any part of a scope may be one of these.',
  compile(words, context): Check {
    const isListed = membership(words, context);
    return each((value) => {
      const found = isListed(value) ? value : context.partsOf(value).find(isListed);
      if (!found) return undefined;
      const message = `the ${context.field.label} ${quote(found.text)} is not allowed`;
      return { start: found.start, end: found.end, message, hint: `use none of: ${list(words)}` };
    });
  },
});
