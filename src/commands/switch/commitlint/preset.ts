// If a translation is close to the `commitlint` preset, the new config uses the preset and lists only the differences.
import { isDeepStrictEqual } from 'node:util';
import type { Data } from '../../../adapters/project/data-files';
import { FIELD_NAMES } from '../../../core/fields/fields';
import { resolveConfig } from '../../../core/policy/merge';
import { CONSTRAINTS } from '../../../core/rules/constraints';
import type { Plan } from './plan';

const inOrder = (value: unknown): unknown => (Array.isArray(value) ? value.toSorted() : value);

/**
 * If the plan has at least half of the preset's rules, removes what the preset already sets and returns the severities
 * to override. Otherwise returns undefined.
 */
export function leanOnPreset(plan: Plan): Data | undefined {
  const preset = resolveConfig([{ preset: 'commitlint' }]);
  const inherited = FIELD_NAMES.flatMap((field) =>
    Object.entries(preset[field] ?? {}).map(([key, value]) => ({
      id: `${field}.${key}`,
      value,
      isRule: key in CONSTRAINTS,
    })),
  );
  const rules = inherited.filter(({ isRule }) => isRule);
  if (rules.filter(({ id }) => plan.get(id)).length * 2 < rules.length) return undefined;

  const severity: Data = {};
  for (const { id, value, isRule } of inherited) {
    const planned = plan.get(id);
    const wanted = !planned ? 'off' : planned.isWarning ? 'warning' : 'error';
    if (isRule && wanted !== (preset.severity?.[id] ?? 'error')) severity[id] = wanted;
    if (isDeepStrictEqual(inOrder(planned?.value), inOrder(value))) plan.rules.delete(id);
  }
  return severity;
}
