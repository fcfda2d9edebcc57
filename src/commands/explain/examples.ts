// A passing and a failing message for each kind of rule. --explain prints them, and the tables in the docs are made from them.

import { parseYaml } from '../../adapters/project/yaml';
import { checkMessage, type Verdict } from '../../core/check/check';
import { AS_STORED } from '../../core/check/cleanup';
import type { Facts } from '../../core/fields/facts';
import type { Config } from '../../core/policy/config';
import { resolveConfig } from '../../core/policy/merge';
import { compilePolicy } from '../../core/policy/policy';
import data from './examples.json';

export interface Example {
  /** What the rule asks, for one that is no constraint. A constraint describes itself. */
  checks?: string;
  /** One line of YAML. */
  config: string;
  passes: string;
  fails: string;
  /** What else is true of the failing commit, and the words for that. */
  failsWith?: Pick<Facts, 'author' | 'isMerge' | 'isFinal' | 'hasByteOrderMark' | 'squash'> & { branch?: string };
  failsAs?: string;
  /** The ending of the text counts. */
  isVerbatim?: boolean;
}

// A JSON import widens "major" to string. A test runs each example instead.
export const EXAMPLES = data as Record<string, Example>;

/** Each is a commit by Zoë that changes api/user.ts. */
export function runExample(example: Example, which: 'passes' | 'fails', more: Config = {}): Verdict {
  const { branch, ...facts } = (which === 'fails' && example.failsWith) || {};
  const message = {
    source: { kind: 'argument' },
    text: example[which],
    cleanup: { ...AS_STORED, ...(example.isVerbatim && { ending: 'exact' as const }) },
    author: 'Zoë <zoe@example.com>',
    possibleFiles: (): string[][] => [['api/user.ts']],
    branch: (): string | undefined => branch,
    ...facts,
  } as const;
  return checkMessage(message, compilePolicy(resolveConfig([Object(parseYaml(example.config)), more])));
}
