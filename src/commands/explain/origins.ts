// What each layer of the config says about one rule.

import type { NamedLayer } from '../../adapters/config/load';
import type { Data } from '../../adapters/project/data-files';
import { foldFooterRule } from '../../core/fields/named-footer';
import type { Rules } from '../../core/policy/config';
import { EXTEND } from '../../core/policy/layer';
import { clip } from '../../core/text/phrases';

/** A rule id, split up. For `scope.required`, the `path` is `['scope']` and the `key` is `required`. */
export interface RuleId {
  id: string;
  path: string[];
  key: string;
}

export function readRuleId(id: string): RuleId {
  const [first = '', ...rest] = id.split('.');
  const key = rest.pop() ?? '';
  return { id, path: rest.length > 0 ? [first, rest.join('.')] : [first], key };
}

export function settingsIn(rules: Rules, { path: [field = '', token] }: RuleId): Data {
  const own: Data = Object(Object(rules)[field]);
  return token === undefined
    ? own
    : Object(Object.entries(own).find(([name]) => name.toLowerCase() === token.toLowerCase())?.[1]);
}

export function severityIn({ severity = {} }: Rules, id: string): string | undefined {
  return Object.entries(severity).find(([name]) => foldFooterRule(name) === foldFooterRule(id))?.[1];
}

const asText = (value: unknown): string =>
  Array.isArray(value) ? `[${value.join(', ')}]` : typeof value === 'object' ? JSON.stringify(value) : String(value);

export function describeValue(value: unknown): string {
  return clip(asText(value), 400);
}

function saidBy(rules: Rules, rule: RuleId): string[] {
  const settings = settingsIn(rules, rule);
  const opposite = { required: 'forbidden', forbidden: 'required' }[rule.key] ?? rule.key;
  const keys = [...new Set([rule.key, EXTEND + rule.key, `${rule.key}-from`, opposite])].filter(
    (key) => key in settings,
  );
  const severity = severityIn(rules, rule.id);
  return [
    ...keys.map((key) => `${key}: ${describeValue(settings[key])}`),
    ...(severity ? [`severity: ${severity}`] : []),
  ];
}

/** Returns a line for each config layer that sets something for this rule, in the order in which the layers apply. */
export function originsOf(rule: RuleId, layers: readonly NamedLayer[]): string[] {
  const cleared = layers.findLastIndex(({ config }) => config.overrides?.length === 0);
  const always = layers.flatMap(({ name, config }) => {
    const said = [...saidBy(config, rule), ...(config.rules?.[rule.id] ? ['its function'] : [])];
    return said.length > 0 ? `${name} sets ${said.join(', ')}` : [];
  });
  const sometimes = layers.slice(cleared + 1).flatMap(({ name, config }) =>
    (config.overrides ?? []).flatMap((override) => {
      const said = saidBy(override, rule);
      return said.length > 0 ? `${name} sets ${said.join(', ')} when ${describeValue(override.when)}` : [];
    }),
  );
  return [...always, ...sometimes];
}
