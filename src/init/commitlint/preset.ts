// A translation that is mostly the `conventional` preset says only how it differs.
import { isDeepStrictEqual } from 'node:util';
import { FIELD_NAMES } from '../../fields/fields';
import type { Override } from '../../policy/config';
import { resolveConfig } from '../../policy/merge';
import type { Plan } from './plan';

export interface Leaning {
  /** The preset's rules that the team does not have. */
  unwanted: string[];
  /** They undo what the preset spares bots, for the rules that are the team's own. */
  overrides: Override[];
}

/** If most of the preset is wanted, drops from the plan what it says already. `written` ids stay the team's own. */
export function leanOnPreset(plan: Plan, written: readonly string[]): Leaning | undefined {
  const preset = resolveConfig([{ preset: 'conventional' }]);
  const inherited = FIELD_NAMES.flatMap((field) =>
    Object.entries(preset[field] ?? {}).map(([key, value]) => ({ id: `${field}.${key}`, value })),
  );
  if (inherited.filter(({ id }) => plan.get(id)).length * 2 < inherited.length) return undefined;

  // config-conventional's own header limit becomes the preset's soft one. A limit that a team chose stays exact.
  const header = plan.get('header.max-line-length');
  if (header && header.value === preset.header?.['soft-line-length']) {
    plan.rules.delete('header.max-line-length');
    plan.set('header', 'soft-line-length', header.value, header.isWarning);
  }
  const unwanted = inherited.filter(({ id }) => !plan.get(id)).map(({ id }) => id);
  const inOrder = (value: unknown): unknown => (Array.isArray(value) ? value.toSorted() : value);
  for (const { id, value } of inherited) {
    const isSame = plan.isError(id) && isDeepStrictEqual(inOrder(plan.get(id)?.value), inOrder(value));
    if (isSame && !written.includes(id)) plan.rules.delete(id);
  }
  const overrides = (preset.overrides ?? []).flatMap(({ when, severity = {} }): Override[] => {
    const own = Object.keys(severity).filter((id) => plan.get(id));
    const levels = own.map((id) => [id, plan.isError(id) ? 'error' : 'warning']);
    return own.length > 0 ? [{ when, severity: Object.fromEntries(levels) }] : [];
  });
  return { unwanted, overrides };
}
