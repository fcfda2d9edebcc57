import { howToAdd, vacancyOf } from '../../fields/fields';
import { isOnlyCherryPickNote } from '../../fields/named-footer';
import { isBlank } from '../../text/lines';
import { type Check, defineConstraint, each } from '../constraint';

export const required = defineConstraint({
  option: 'flag',
  description: 'The field must be present.',
  onAnyField: true,
  compile(on, { field, name }): Check | undefined {
    if (!on) return undefined;
    // A footer with an empty value counts as present, but a blank body or description counts as missing.
    const blankCounts = name !== 'body' && name !== 'description';
    return (values, report, syntax, facts) => {
      const isThere = values.some((value) => blankCounts || !isBlank(value.text));
      if (isThere && !(name === 'body' && isOnlyCherryPickNote(syntax))) return;
      const message = `the ${field.label} is missing`;
      report({ ...vacancyOf(field, syntax), message, hint: howToAdd(field, facts), help: field.help?.missing });
    };
  },
});

export const forbidden = defineConstraint({
  option: 'flag',
  description: 'The field must be absent.',
  onAnyField: true,
  compile(on, { field }): Check | undefined {
    const message = `no ${field.label} is allowed`;
    return on ? each(({ start, end }) => ({ start, end, message, hint: 'remove it' })) : undefined;
  },
});
