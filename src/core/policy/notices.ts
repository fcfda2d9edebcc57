// Finds the places where a valid config checks less than its writer probably expects.
import { FIELD_NAMES } from '../fields/fields';
import { type FieldRules, SETTINGS } from '../rules/constraints';
import { type Config, isOff, type ResolvedConfig, type Rules, rulesIn } from './config';
import { EXTEND } from './layer';
import { type Flags, mergeRules, namesItsBase, presetOf } from './merge';

function fieldsOf(rules: Rules): [name: string, rules: FieldRules | undefined][] {
  const footers = Object.entries(rules.footers ?? {});
  return [
    ...FIELD_NAMES.map((name): [string, FieldRules | undefined] => [name, rules[name]]),
    ...footers.map(([token, own]): [string, FieldRules] => [`footers.${token}`, own]),
  ];
}

/**
 * Returns the field and key of each `extend-` key that has no effect: the list that it extends is unset, so any value
 * is allowed already.
 */
function idleExtensions(own: Rules, merged: () => Rules): [field: string, key: string][] {
  return fieldsOf(own).flatMap(([field, rules = {}]) =>
    Object.keys(rules).flatMap((extending): [string, string][] => {
      const key = extending.slice(EXTEND.length);
      if (!extending.startsWith(EXTEND) || SETTINGS[key]?.unset !== 'anything') return [];
      const result = fieldsOf(merged()).find(([name]) => name.toLowerCase() === field.toLowerCase())?.[1];
      return result && key in result ? [] : [[field, key]];
    }),
  );
}

/**
 * Returns the notices for a config. `files` are its files, base first, and `resolved` is the result of merging them.
 */
export function noticesOnRules(
  files: readonly { name: string; config: Config }[],
  resolved: ResolvedConfig,
  flags: Flags,
): string[] {
  const withOverrides = (): Rules => mergeRules(rulesIn(resolved), resolved.grammar);
  const notices = files.flatMap(({ name, config }) =>
    rulesIn(config)
      .flatMap((rules) => idleExtensions(rules, rules === config ? () => resolved : withOverrides))
      .map(([field, key]) => {
        const remedy = `write "${key}" instead${field === 'type' ? ', or name a preset' : ''}`;
        return `${name}: ${field}.${EXTEND}${key} has no list to add to, so it checks nothing; ${remedy}`;
      }),
  );
  const layers = files.map(({ config }) => config);
  // With no config, --scopes implies the preset `basic` and its types. With a config it does not, so tell the user.
  if (flags.scopes && !flags.types && !namesItsBase(layers) && !presetOf(layers, flags)) {
    notices.push(
      `${files.at(-1)?.name} names no preset, so any type passes; for the usual types, add "preset: basic" to it`,
    );
  }
  for (const [flag, id] of [
    ['types', 'type.values'],
    ['scopes', 'scope.values'],
  ] as const)
    if (flags[flag] && isOff(id, resolved, resolved))
      notices.push(`--${flag} has no effect, because the config sets the severity of ${id} to off`);
  return [...new Set(notices)];
}
