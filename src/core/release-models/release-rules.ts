// Models how commit-analyzer's release rules choose the bump for a parsed commit.
import { type Bump, isBelow } from '../fields/bump';
import { picomatch } from '../lazy';
import type { ReleaseRule } from './options';

export interface ReadFields {
  /** The header's parts, by name. A part is null if the header matched the pattern but lacks that part. */
  fields: Record<string, string | null | undefined>;
  isBreaking: boolean;
  isRevert: boolean;
}

const each = (field: string, release: ReleaseRule['release'], ...values: string[]): ReleaseRule[] =>
  values.map((value) => ({ [field]: value, release }));

const DEFAULT_RULES: readonly ReleaseRule[] = [
  { breaking: true, release: 'major' },
  ...each('tag', 'major', 'Breaking'),
  ...each('type', 'minor', 'feat', 'FEAT'),
  ...each('tag', 'minor', 'FEATURE', 'Update', 'New'),
  { revert: true, release: 'patch' },
  ...each('type', 'patch', 'fix', 'FIX', 'perf'),
  ...each('tag', 'patch', 'BUGFIX', 'SECURITY', 'Fix'),
  ...each('emoji', 'patch', ':racehorse:', ':bug:', ':penguin:', ':apple:', ':checkered_flag:'),
  ...each('component', 'patch', 'perf', 'deps'),
];

const globs = new Map<string, (value: string) => boolean>();

function matches(glob: string, value: string | null | undefined): boolean {
  if (!value || !glob) return value === null && glob === '';
  if (/^[\w: -]+$/.test(glob)) return glob === value;
  const matcher = globs.get(glob) ?? picomatch()(glob, { windows: false });
  globs.set(glob, matcher);
  return matcher(value);
}

function applies(rule: ReleaseRule, { fields, isBreaking, isRevert }: ReadFields): boolean {
  if ((rule.breaking && !isBreaking) || (rule.revert && !isRevert)) return false;
  for (const name in rule) {
    const glob = rule[name];
    if (name !== 'release' && typeof glob === 'string' && !matches(glob, fields[name])) return false;
  }
  return true;
}

/**
 * Returns the matching rule with the highest bump. A matching rule with `release: false` cancels the rules before it,
 * unless one of them gave a major bump.
 */
export function chooseRule(rules: readonly ReleaseRule[], read: ReadFields): ReleaseRule | undefined {
  let chosen: ReleaseRule | undefined;
  for (const rule of rules) {
    if (chosen?.release === 'major') break;
    if (applies(rule, read) && (!chosen?.release || !rule.release || isBelow(chosen.release, rule.release)))
      chosen = rule;
  }
  return chosen;
}

/**
 * Returns the bump and the project's rule that chose it. The default rules apply only if none of the project's `rules`
 * matches, so a project's rule can give a breaking change less than a major bump.
 */
export function bumpBy(rules: readonly ReleaseRule[] = [], read: ReadFields): { bump: Bump; rule?: ReleaseRule } {
  const rule = chooseRule(rules, read);
  return { bump: (rule ?? chooseRule(DEFAULT_RULES, read))?.release || 'none', rule };
}

/** Formats a rule for a message, as in `{type: feat, release: minor}`. */
export function describeRule({ release, ...conditions }: ReleaseRule): string {
  const entries = Object.entries<unknown>({ ...conditions, release });
  return `{${entries.map(([name, value]) => `${name}: ${value === '' ? null : value}`).join(', ')}}`;
}
