import { quote } from '../../text/phrases';
import { asVerb, openingWord } from '../../text/verbs';
import { type Check, defineConstraint, each, misspelt } from '../constraint';

/**
 * Matches a word such as "the", which shows that the word before it is a verb. "updates" is a verb in
 * `updates the docs`, but a noun in `updates are lost`.
 */
const OBJECT = /^ (?:an?|the|all|some|our|its|new)\b/;

export const imperative = defineConstraint({
  option: 'flag',
  description: 'If it opens with a known verb, that verb is in the imperative: "add", not "added", "adds" or "adding".',
  only: ['description'],
  compile(on, context): Check | undefined {
    if (!on) return undefined;
    return each(({ start, text }) => {
      const word = openingWord(text) ?? '';
      const verb = asVerb(word);
      if (!verb || verb.imperative === word.toLowerCase()) return undefined;
      if (verb.isAmbiguous && !OBJECT.test(text.slice(word.length))) return undefined;
      const meant = /^[A-Z]/.test(word)
        ? verb.imperative.replace(/^./, (first) => first.toUpperCase())
        : verb.imperative;
      return misspelt(
        { start, end: start + word.length, text: word },
        meant,
        `${quote(word)} is not in the imperative`,
        context,
      );
    });
  },
});
