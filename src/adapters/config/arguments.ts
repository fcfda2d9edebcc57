// Checks the types of the library's arguments, for callers without TypeScript. This file uses no Node built-in.
import { CcvalError } from '../../core/errors';

type Kind = 'string' | 'boolean' | 'object' | 'list';

const kindOf = (value: unknown): string => (value === null ? 'null' : Array.isArray(value) ? 'list' : typeof value);
const named = (kind: string): string =>
  ({ object: 'an object', list: 'a list', null: 'null', undefined: 'undefined' })[kind] ?? `a ${kind}`;

/** Throws a usage error unless the value is of this kind. `what` names the value in the error, as in "the message". */
export function mustBe(kind: Kind, value: unknown, what: string): void {
  if (value instanceof Promise) throw new CcvalError('usage', `${what} is a promise`, 'await it first');
  if (kindOf(value) === kind && (!Array.isArray(value) || value.every((item) => typeof item === 'string'))) return;
  const wanted = kind === 'list' ? 'a list of strings' : named(kind);
  throw new CcvalError(
    'usage',
    `${what} must be ${wanted}, but it is ${named(kindOf(value))}`,
    'see docs/reference/api.md in the ccval package',
  );
}

/** Checks the type of each option that `kinds` lists. A null option counts as absent, and other keys are ignored. */
export function checkOptions(options: unknown, kinds: Record<string, Kind>): void {
  mustBe('object', options, 'the options argument');
  for (const [name, kind] of Object.entries(kinds)) {
    const value: unknown = Object(options)[name];
    if (value !== undefined && value !== null) mustBe(kind, value, `the option "${name}"`);
  }
}
