import { CcvalError, messageOf } from '../errors';
import type { Facts, Files } from '../fields/facts';
import { TEXT_FIELDS, type TextFieldName, vacancyOf, valuesOf } from '../fields/fields';
import { type Commit, toCommit } from '../parse/commit';
import type { Syntax } from '../parse/syntax';
import type { Problem } from '../text/span';

export interface CustomFailure {
  message: string;
  hint?: string;
  /** The field to point at. The default is the header. */
  field?: TextFieldName;
}

export interface CustomContext {
  message: string;
  author: string | undefined;
  /** Set for a pull request's title, which has no body and no footers. */
  title?: true;
  /** The paths that the commit changes, relative to the repository's root. Undefined if they are not known. */
  readonly files?: Files | undefined;
}

type Answer = string | CustomFailure | null | undefined;

/** Returns nothing to pass, or says what is wrong. Only a rule in a config file may return a promise. */
export type CustomRule = (commit: Commit, context: CustomContext) => Answer | Promise<Answer>;

const HOW_TO_ANSWER = 'return nothing to pass, and a string or { message, hint, field } to fail';

function isFailure(value: unknown): value is CustomFailure {
  if (typeof value !== 'object' || value === null) return false;
  const { message, hint, field } = value as Record<string, unknown>;
  const isField = field === undefined || (typeof field === 'string' && Object.hasOwn(TEXT_FIELDS, field));
  return typeof message === 'string' && (hint === undefined || typeof hint === 'string') && isField;
}

/** Calls a function from a JS config. If the function throws or returns a promise, this throws a config error. */
export function callConfig(name: string, howToAnswer: string, call: () => unknown): unknown {
  let returned: unknown;
  try {
    returned = call();
  } catch (error) {
    if (error instanceof CcvalError) throw error;
    throw new CcvalError('config', `${name} threw: ${messageOf(error)}`, 'fix it in your config');
  }
  if (!(returned instanceof Promise)) return returned;
  // An unhandled rejection of the promise would end the process with a stack trace.
  returned.catch(() => undefined);
  throw new CcvalError('config', `${name} returned a promise`, howToAnswer);
}

export function runCustomRule(id: string, rule: CustomRule, syntax: Syntax, facts: Facts): Problem | undefined {
  const context: CustomContext = {
    message: syntax.text,
    author: facts.author,
    ...(facts.isTitle && { title: true }),
    get files(): Files | undefined {
      const possible = facts.possibleFiles?.();
      return possible?.length === 1 ? possible[0] : undefined;
    },
  };
  const name = `the custom rule "${id}"`;
  const returned = callConfig(name, HOW_TO_ANSWER, () => rule(toCommit(syntax), context));
  if (returned === undefined || returned === null) return undefined;

  const failure = typeof returned === 'string' ? { message: returned } : returned;
  if (!isFailure(failure)) {
    throw new CcvalError('config', `${name} returned an unexpected ${typeof returned}`, HOW_TO_ANSWER);
  }
  if (facts.isTitle && /^(?:body|footer)/.test(failure.field ?? '')) return undefined;
  const field = TEXT_FIELDS[failure.field ?? 'header'];
  const { start, end } = valuesOf(field, syntax)[0] ?? vacancyOf(field, syntax);
  return { start, end, message: failure.message, hint: failure.hint };
}
