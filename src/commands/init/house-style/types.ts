// Finds the non-standard types that the team uses regularly.
import { STANDARD_TYPES } from '../../../core/fields/standard-types';
import { toCommit } from '../../../core/parse/commit';
import { likelyMeant } from '../../../core/text/nearest';
import { byUse, plural } from '../../../core/text/phrases';
import type { Lesson, Observed } from './lesson';

const FEWEST_USES = 2;
/** People repeat typos, so a type that may be a typo needs more uses before we accept it. */
const [FEWEST_UNCERTAIN_USES, LEAST_UNCERTAIN_SHARE] = [5, 0.02];
/** Matches a type that is too short to compare with the known types, or that marks a commit meant to be squashed. */
const UNCERTAIN = /^(?:.{1,2}|wip|te?mp|fixup|squash)$/i;

export function learnTypes(parsed: Observed[]): Lesson[] {
  const used = parsed.flatMap(({ verdict: { syntax } }) => (syntax && toCommit(syntax).type) ?? []);
  const known = [...STANDARD_TYPES];
  const lessons: Lesson[] = [];
  // Go through the most used types first, so that a typo of a newly added type is recognised too.
  for (const type of byUse(used).filter((name) => !STANDARD_TYPES.includes(name))) {
    const count = used.filter((name) => name === type).length;
    const isUncertain = UNCERTAIN.test(type) || likelyMeant(type, known) !== undefined;
    if (count < (isUncertain ? Math.max(FEWEST_UNCERTAIN_USES, used.length * LEAST_UNCERTAIN_SHARE) : FEWEST_USES))
      continue;
    known.push(type);
    const evidence = `${count} of ${plural(used.length, 'commit')} have this type`;
    lessons.push({ section: 'type', key: 'extend-values', value: [type], evidence });
  }
  return lessons;
}
