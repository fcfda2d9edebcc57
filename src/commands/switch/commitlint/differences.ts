// Explains why commitlint and ccval give a message different verdicts.
import type { Verdict } from '../../../core/check/check';
import { commitlintSkips } from '../../../core/policy/commitlint-ignores';
import { countGraphemes } from '../../../core/text/graphemes';
import { LETTER_CASES } from '../../../core/text/letter-case';
import { firstLine } from '../../../core/text/lines';

interface Case {
  text: string;
  header: string;
  verdict: Verdict;
  /** True if the new config takes its scopes from the workspaces. */
  followsWorkspaces: boolean;
}

/** A known cause of a difference: the rules that fail in only one tool, a test for the case, and the explanation. */
type Cause = [rules: RegExp, holds: (found: Case) => boolean, reason: string];

const always = (): boolean => true;
const description = ({ header }: Case): string => header.replace(/^.*?: /, '');

const ONLY_COMMITLINT: Cause[] = [
  [
    /./,
    ({ header, verdict }) =>
      verdict.status === 'skipped' &&
      (/^(?:[Rr]eapply |amend!)/.test(header) || (/skip/i.test(header) && commitlintSkips(header) === 'version')),
    'git or a release tool wrote this header, and newer commitlints skip it too',
  ],
  [/./, ({ verdict }) => verdict.reason === 'release', "it is the release tool's own commit"],
  [
    /^(?:type|subject)-empty$/,
    ({ header }) => /^\w+(?:\(.*\))?!: /.test(header),
    'its parser cannot read the "!" of a breaking change',
  ],
  [
    /^(?:type|subject)-empty$/,
    ({ header }) => /^[^\s(:]*[^\w\s(:!][^\s:]*(?:\(.*\))?: /.test(header),
    'it reads no type with a hyphen or an accent',
  ],
  [
    /^subject-case$/,
    (found) => LETTER_CASES['lower-first'].holds(description(found)) && /^\p{Lu}/u.test(description(found)),
    'it takes a name, such as "TLS", for a sentence',
  ],
  [/full-stop$/, ({ header }) => header.endsWith('...'), 'it takes an ellipsis for a full stop'],
  [
    /^scope-enum$/,
    ({ header, followsWorkspaces }) => followsWorkspaces && /^\w+\([^)]*@[^)]*\//.test(header),
    '"values-from" also allows a package\'s full name, such as @org/a',
  ],
  [
    /^trailer-exists$/,
    ({ text }) => /^---\s/m.test(text),
    'it reads no trailer below a "---" line, such as Dependabot writes',
  ],
  [
    /^scope-(?:enum|case)$/,
    ({ header, followsWorkspaces }) =>
      /^\w+\([^)]*, /.test(header) || (!followsWorkspaces && /^\w+\([^)]*\//.test(header)),
    'this version divides the scope wrongly',
  ],
  [
    /^scope-(?:enum|case)$/,
    ({ header }) => /^\w+\([^)]*\)!?: .*\)!?: /.test(header),
    'it lets the scope run on to a later "):"',
  ],
  [
    /^(?:body|footer)-/,
    (found) => /#\w|^[\w-]+: /m.test(found.text.slice(found.header.length)),
    'it starts the footers at any "#123", and takes a trailer for body',
  ],
  [/length$/, ({ text }) => countGraphemes(text) < text.length, 'it counts an emoji as several characters'],
];

const ONLY_CCVAL: Cause[] = [
  [/^release\./, always, 'the release tool would misread it'],
  [
    /./,
    ({ text }) =>
      text
        .split('\n')
        .slice(1)
        .some((line) => line.startsWith('Merge ') && commitlintSkips(line)),
    'commitlint skips a message with "Merge …" on any line',
  ],
  [
    /^(?:body|footer)\./,
    (found) => /#\w|^[\w-]+: /m.test(found.text.slice(found.header.length)),
    'commitlint starts the footers at any "#123", and takes a trailer for body',
  ],
  [/^unclosed-scope$/, always, 'a scope holds no parentheses'],
  [/^missing-description$|^description\.required$/, always, 'spaces are no description'],
];

/**
 * Explains a difference, or returns undefined unless every rule has a known cause. `rules` are the failing rules:
 * commitlint's if `isTheirs`, and otherwise ccval's.
 */
export function reasonFor(message: Omit<Case, 'header'>, isTheirs: boolean, rules: string[]): string | undefined {
  const found = { ...message, header: firstLine(message.text) };
  const causes = isTheirs ? ONLY_COMMITLINT : ONLY_CCVAL;
  const reasons = rules.map((rule) => causes.find(([ids, holds]) => ids.test(rule) && holds(found))?.[2]);
  return reasons.every(Boolean) ? [...new Set(reasons)].join('; ') : undefined;
}
