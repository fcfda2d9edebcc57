import type * as z from 'zod/mini';
import { version } from '../../../package.json';
import { CcvalError } from '../../core/errors';
import { likelyMeant } from '../../core/text/nearest';
import { clip, quote } from '../../core/text/phrases';

type Issue = z.core.$ZodIssue;

const KINDS: Record<string, string> = {
  boolean: 'true or false',
  number: 'a number',
  int: 'a whole number',
  string: 'text',
  array: 'a list',
  object: 'a mapping of keys to values',
  record: 'a mapping of keys to values',
};

/**
 * Returns the hint for an unknown key. It mentions ccval's version, as a shared config may be written for a newer one.
 */
export function adviceOnUnknown(name: string, valid: readonly string[]): string {
  const meant = likelyMeant(name, valid);
  const listed = valid.filter((key) => !key.startsWith('extend-'));
  return [
    meant ? `did you mean "${meant}"? If not, this` : 'this',
    `ccval (${version}) may be too old for the config.`,
    ...(listed.length <= 24 ? [`Valid here: ${listed.join(', ')}`] : []),
  ].join(' ');
}

function keyPath(path: readonly PropertyKey[]): string {
  const steps = path.map((key) => (typeof key === 'number' ? `[${key}]` : `.${clip(String(key), 60)}`));
  return steps.join('').replace(/^\./, '');
}

/** Of the errors from a union's branches, returns the one from the branch that the value was probably meant for. */
function innermost(issue: Issue): Issue {
  if (issue.code !== 'invalid_union') return issue;
  const branches = issue.errors.flatMap((errors) => errors.slice(0, 1));
  const meant = branches.find((branch) => branch.path.length > 0) ?? branches[0];
  return meant ? innermost({ ...meant, path: [...issue.path, ...meant.path] }) : issue;
}

export function explainIssue(file: string, reported: Issue): CcvalError {
  const issue = innermost(reported);
  const key = issue.path.length > 0 ? `"${keyPath(issue.path)}"` : 'the config';
  const fail = (problem: string): CcvalError =>
    new CcvalError('config', `${file}: ${key} ${problem}`, 'VALIDATION.md in the ccval package describes every key');

  switch (issue.code) {
    case 'unrecognized_keys': {
      const [name = ''] = issue.keys;
      return new CcvalError('config', `${file}: unknown key "${keyPath([...issue.path, name])}"`, issue.message);
    }
    case 'invalid_value': {
      const given = typeof issue.input === 'object' ? JSON.stringify(issue.input) : String(issue.input);
      return new CcvalError(
        'config',
        `${file}: ${key} cannot be ${quote(given)}`,
        adviceOnUnknown(given, issue.values.map(String)),
      );
    }
    case 'invalid_type':
      return fail(issue.input === undefined ? 'is missing' : `must be ${KINDS[issue.expected] ?? issue.expected}`);
    case 'too_small':
      return fail(`must be at least ${issue.minimum}`);
    case 'too_big':
      return fail('is too large');
    default:
      return fail(issue.message);
  }
}
