// How one layer of a config changes what it inherits.
import { type FieldRules, SETTINGS } from '../rules/constraints';

export const EXTEND = 'extend-';

type Unset = (key: string, merged: Record<string, unknown>) => readonly string[] | 'anything' | undefined;

/**
 * Merges one config layer over the inherited values. A key replaces the inherited value, and `extend-<key>` adds to it.
 * If no list is inherited and so any value is allowed, `extend-<key>` does nothing.
 */
export function layerOver<T extends object>(inherited: T | undefined, own: T | undefined, unset?: Unset): T {
  const entries = Object.entries(own ?? {});
  const merged: Record<string, unknown> = {
    ...inherited,
    ...Object.fromEntries(entries.filter(([key]) => !key.startsWith(EXTEND))),
  };
  for (const [extending, added] of entries.filter(([key]) => key.startsWith(EXTEND))) {
    const key = extending.slice(EXTEND.length);
    const base = key in merged ? [merged[key]].flat() : (unset?.(key, merged) ?? []);
    if (base !== 'anything') merged[key] = [...new Set([...base, ...[added].flat()])];
  }
  return merged as T;
}

/**
 * Merges a field's rules over the inherited ones. No message can satisfy both `required` and `forbidden`, so setting
 * either one removes the other.
 */
export function fieldOver(inherited: FieldRules | undefined, own: FieldRules): FieldRules {
  const merged = layerOver(inherited, own, (key, rules) =>
    key === 'values' && rules['values-from'] ? [] : SETTINGS[key]?.unset,
  );
  if (own.required) delete merged.forbidden;
  if (own.forbidden) delete merged.required;
  return merged;
}
