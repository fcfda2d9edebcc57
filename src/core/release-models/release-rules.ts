// From what commit-analyzer has read in a commit to its bump.
import { type Bump, isBelow } from '../fields/bump';
import { picomatch } from '../lazy';
import type { ReleaseRule } from './options';

export interface ReadFields {
  /** Null where the header matched, and left that part out. */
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

/** The highest wins, but a rule that releases nothing undoes all before it, short of a major. */
export function chooseRule(rules: readonly ReleaseRule[], read: ReadFields): ReleaseRule | undefined {
  let chosen: ReleaseRule | undefined;
  for (const rule of rules) {
    if (chosen?.release === 'major') break;
    if (applies(rule, read) && (!chosen?.release || !rule.release || isBelow(chosen.release, rule.release)))
      chosen = rule;
  }
  return chosen;
}

/** The defaults count only where none of the project's `rules` applies, and so do not rescue a breaking change. */
export function bumpBy(rules: readonly ReleaseRule[] = [], read: ReadFields): { bump: Bump; rule?: ReleaseRule } {
  const rule = chooseRule(rules, read);
  return { bump: (rule ?? chooseRule(DEFAULT_RULES, read))?.release || 'none', rule };
}

/** `{type: feat, release: minor}` */
export function describeRule({ release, ...conditions }: ReleaseRule): string {
  const entries = Object.entries<unknown>({ ...conditions, release });
  return `{${entries.map(([name, value]) => `${name}: ${value === '' ? null : value}`).join(', ')}}`;
}
