// The verbs that commonly start a commit message. The rules never report a word that is not on this list.
import { once } from '../once';
import data from './verbs.json';

export interface VerbForm {
  imperative: string;
  /** True if the word can also be a noun or an adjective, like `tests` and `cached`. */
  isAmbiguous: boolean;
}

/** Returns the verb's other forms: `add` gives `adds`, `added` and `adding`. */
function formsOf(verb: string, doubles: boolean): string[] {
  if (/[^aeiou]y$/.test(verb)) return [verb.replace(/y$/, 'ies'), verb.replace(/y$/, 'ied'), `${verb}ing`];
  const stem = doubles || /^[^aeiou]*[aeiou][bgmnpt]$/.test(verb) ? verb + verb.at(-1) : verb.replace(/e$/, '');
  return [
    /(?:[sxzo]|[cs]h)$/.test(verb) ? `${verb}es` : `${verb}s`,
    `${stem}ed`,
    `${verb.endsWith('ee') ? verb : stem}ing`,
  ];
}

const forms = once((): Map<string, string> => {
  const verbs = data.verbs.split(' ');
  const doubling = data.doubleTheirLastLetter.split(' ');
  return new Map([
    ...verbs.flatMap((verb) => formsOf(verb, doubling.includes(verb)).map((form): [string, string] => [form, verb])),
    ...Object.entries(data.irregular),
    ...verbs.map((verb): [string, string] => [verb, verb]),
  ]);
});

/** Returns the first word if it is a plain word: `Added`, but not `added_at`, `adds-on` or `GitHub`. */
export function openingWord(text: string): string | undefined {
  return /^[A-Za-z][a-z]+(?=[ ,]|$)/.exec(text)?.[0];
}

export function asVerb(word: string): VerbForm | undefined {
  const lower = word.toLowerCase();
  const imperative = forms().get(lower);
  return imperative ? { imperative, isAmbiguous: ` ${data.alsoNounsOrAdjectives} `.includes(` ${lower} `) } : undefined;
}

/** The verbs that follow a subject, as in `Map keys are sorted`. A commit's own verb is never one of them. */
const AFTER_A_SUBJECT =
  "is|are|was|were|has|have|does|do|can|cannot|should|must|will|now|no longer|returns|throws|fails|\\w+n't";
const STARTS_AN_OBJECT = 'that|when|if|whether|what|why|how|a|an|the|sure|to';
const SUBJECT_REST = new RegExp(
  `^(?:,| (?:and|or)\\b|(?: (?!(?:${STARTS_AN_OBJECT}) )\\S+){0,2} (?:${AFTER_A_SUBJECT})(?: |$))`,
);

/** True if the text's first word may be the subject of a sentence, and so a name, as in `Set and Map are cloned`. */
export function mayOpenWithSubject(text: string): boolean {
  return SUBJECT_REST.test(text.slice(0, 200).replace(/^[^\s,]*/, ''));
}
