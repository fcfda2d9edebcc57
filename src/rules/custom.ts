import { CcvalError, messageOf } from '../errors';
import { type Commit, toCommit } from '../parse/commit';
import type { Syntax } from '../parse/syntax';
import type { Problem } from '../text/span';
import { TEXT_FIELDS, type TextFieldName, vacancyOf, valuesOf } from './fields';

export interface CustomFailure {
  message: string;
  hint?: string;
  /** The field to point at. The default is the header. */
  field?: TextFieldName;
}

/** Returns nothing to pass, or says what is wrong. */
export type CustomRule = (
  commit: Commit,
  context: { message: string; author: string | undefined },
) => string | CustomFailure | null | undefined;

function isFailure(value: unknown): value is CustomFailure {
  if (typeof value !== 'object' || value === null) return false;
  const { message, hint, field } = value as Record<string, unknown>;
  const isField = field === undefined || (typeof field === 'string' && Object.hasOwn(TEXT_FIELDS, field));
  return typeof message === 'string' && (hint === undefined || typeof hint === 'string') && isField;
}

export function runCustomRule(id: string, rule: CustomRule, syntax: Syntax, author?: string): Problem | undefined {
  let returned: unknown;
  try {
    returned = rule(toCommit(syntax), { message: syntax.text, author });
  } catch (error) {
    throw new CcvalError('config', `the custom rule "${id}" threw: ${messageOf(error)}`, 'mend it in your config');
  }
  if (returned === undefined || returned === null) return undefined;

  const failure = typeof returned === 'string' ? { message: returned } : returned;
  if (!isFailure(failure)) {
    // Left unhandled, an async rule's rejection would end the process with a stack trace.
    if (returned instanceof Promise) returned.catch(() => undefined);
    const what = returned instanceof Promise ? 'a promise' : `an unexpected ${typeof returned}`;
    const hint = 'return nothing to pass, and a string or { message, hint, field } to fail';
    throw new CcvalError('config', `the custom rule "${id}" returned ${what}`, hint);
  }
  const field = TEXT_FIELDS[failure.field ?? 'header'];
  const { start, end } = valuesOf(field, syntax)[0] ?? vacancyOf(field, syntax);
  return { start, end, message: failure.message, hint: failure.hint };
}
