import { howToAdd } from '../../fields/fields';
import { firstLine } from '../../text/lines';
import { type Check, defineConstraint } from '../constraint';

/** Git is asked about each. */
const MOST_SIGNERS = 20;

const addressOf = (person: string): string | undefined => /<([^<>]+)>$/.exec(person)?.[1]?.toLowerCase();

export const matches = defineConstraint({
  option: 'person',
  description: "One of these footers must hold this person's email address, in any letter case.",
  only: ['footers'],
  compile:
    (role, { field }): Check =>
    (values, report, _, facts) => {
      const last = values.at(-1);
      const person = last && (role === 'author' ? facts.author : facts.committer?.());
      const address = addressOf(person ?? '');
      if (!last || !person || !address) return;
      const namesPerson = (text: string): boolean =>
        text.includes(`<${address}>`) || text.split(/[\s(),;]+/).includes(address);
      if (values.some(({ text }) => namesPerson(firstLine(text).toLowerCase()))) return;
      const { canonical } = facts;
      const signers = values.slice(0, MOST_SIGNERS).flatMap(({ text }) => /^[^<>\n]*<[^<>\n]+>/.exec(text)?.[0] ?? []);
      if (canonical && signers.some((one) => addressOf(canonical(one)) === addressOf(canonical(person)))) return;
      // Only that person can sign, so there is no fix.
      const message = `no ${field.label} names the ${role}, ${person}`;
      report({
        start: last.start,
        end: last.start + firstLine(last.text).length,
        message,
        hint: howToAdd(field, facts),
      });
    },
});
