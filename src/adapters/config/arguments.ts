// The library's arguments, as a caller without types may give them. This file uses nothing of Node's.
import { CcvalError } from '../../core/errors';

type Kind = 'string' | 'boolean' | 'object' | 'list';

const kindOf = (value: unknown): string => (value === null ? 'null' : Array.isArray(value) ? 'list' : typeof value);
const named = (kind: string): string =>
  ({ object: 'an object', list: 'a list', null: 'null', undefined: 'undefined' })[kind] ?? `a ${kind}`;

/** `what` is the subject of the error's sentence. */
export function mustBe(kind: Kind, value: unknown, what: string): void {
  if (value instanceof Promise) throw new CcvalError('usage', `${what} is a promise`, 'await it first');
  if (kindOf(value) === kind && (!Array.isArray(value) || value.every((item) => typeof item === 'string'))) return;
  const wanted = kind === 'list' ? 'a list of strings' : named(kind);
  throw new CcvalError(
    'usage',
    `${what} must be ${wanted}, but it is ${named(kindOf(value))}`,
    'see docs/api.md in the ccval package',
  );
}

/** An option that is null counts as left out, and a key that is not listed is left alone. */
export function checkOptions(options: unknown, kinds: Record<string, Kind>): void {
  mustBe('object', options, 'the options argument');
  for (const [name, kind] of Object.entries(kinds)) {
    const value: unknown = Object(options)[name];
    if (value !== undefined && value !== null) mustBe(kind, value, `the option "${name}"`);
  }
}
