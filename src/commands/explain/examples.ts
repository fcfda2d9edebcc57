// A passing and a failing example message for each kind of rule. --explain prints the examples, and the tables in the
// docs are generated from them.

import { parseYaml } from '../../adapters/project/yaml';
import { checkMessage, type Verdict } from '../../core/check/check';
import { AS_STORED } from '../../core/check/cleanup';
import type { Facts } from '../../core/fields/facts';
import type { Config } from '../../core/policy/config';
import { resolveConfig } from '../../core/policy/merge';
import { compilePolicy } from '../../core/policy/policy';
import data from './examples.json';

export interface Example {
  /** A description of the rule. A constraint's definition has one already, so only the other rules need this. */
  checks?: string;
  /** The example's config, as one line of YAML. */
  config: string;
  passes: string;
  fails: string;
  /** `failsWith` holds extra facts about the failing commit, and `failsAs` describes them for the user. */
  failsWith?: Pick<Facts, 'author' | 'isMerge' | 'isFinal' | 'hasByteOrderMark' | 'squash'> & { branch?: string };
  failsAs?: string;
  /** True if the text is checked with its exact ending. */
  isVerbatim?: boolean;
}

// The cast is needed because a JSON import widens "major" to string. A test runs each example.
export const EXAMPLES = data as Record<string, Example>;

/** Checks an example message, as a commit by Zoë that changes api/user.ts. */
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
