import type { Facts } from '../../fields/facts';
import type { FieldValue } from '../../fields/fields';
import { howToAdd } from '../../fields/fields';
import { firstLine } from '../../text/lines';
import { type Check, defineConstraint } from '../constraint';

/** Limits the signers that we look up in the mailmap, because each lookup runs git. */
const MOST_SIGNERS = 20;

const addressOf = (person: string): string | undefined => /<([^<>]+)>$/.exec(person)?.[1]?.toLowerCase();

function isNamed(person: string, values: readonly FieldValue[], { canonical }: Facts): boolean {
  const address = addressOf(person) ?? '';
  const namesPerson = (text: string): boolean =>
    text.includes(`<${address}>`) || text.split(/[\s(),;]+/).includes(address);
  if (values.some(({ text }) => namesPerson(firstLine(text).toLowerCase()))) return true;
  const signers = values.slice(0, MOST_SIGNERS).flatMap(({ text }) => /^[^<>\n]*<[^<>\n]+>/.exec(text)?.[0] ?? []);
  return canonical !== undefined && signers.some((one) => addressOf(canonical(one)) === addressOf(canonical(person)));
}

export const matches = defineConstraint({
  option: 'person',
  unset: 'anything',
  description: "One of these footers must hold this person's email address, or that of either person in a list.",
  only: ['footers'],
  compile:
    (roles, { field }): Check =>
    (values, report, _, facts) => {
      const last = values.at(-1);
      if (!last) return;
      const people = [roles]
        .flat()
        .map((role) => ({ role, person: (role === 'author' ? facts.author : facts.committer?.()) ?? '' }));
      // Pass if the author's or committer's address is unknown, because that person may be the one who signed.
      if (people.length === 0 || people.some(({ person }) => !addressOf(person) || isNamed(person, values, facts)))
        return;
      // Offer no fix, because only the author or the committer may add their own sign-off.
      const message = `no ${field.label} names ${people.map(({ role, person }) => `the ${role}, ${person}`).join(', or ')}`;
      report({
        start: last.start,
        end: last.start + firstLine(last.text).length,
        message,
        hint: howToAdd(field, facts),
      });
    },
});
