import type { Syntax } from '../parse/syntax';
import { textOf } from '../text/span';

const BUMPS = ['none', 'patch', 'minor', 'major'] as const;
export type Bump = (typeof BUMPS)[number];

export function isBelow(bump: Bump, other: Bump): boolean {
  return BUMPS.indexOf(bump) < BUMPS.indexOf(other);
}

export function higher(bump: Bump, other: Bump): Bump {
  return isBelow(bump, other) ? other : bump;
}

/** Returns the version bump that the message states under the specification. The type may be in any letter case. */
export function statedBump({ text, header, breaking }: Syntax): Bump {
  if (breaking) return 'major';
  // Fast path: only `feat` and `fix` bump the version, so the first letter rules out most types without making a
  // string.
  if (!header.type || (text[header.type.start] !== 'f' && text[header.type.start] !== 'F')) return 'none';
  const type = textOf(text, header.type).toLowerCase();
  return type === 'feat' ? 'minor' : type === 'fix' ? 'patch' : 'none';
}
