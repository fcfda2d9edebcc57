import { FIELD_NAMES } from '../fields/fields';
import { foldFooterRule, foldToken } from '../fields/named-footer';
import { GRAMMARS, type GrammarName } from '../parse/grammars';
import type { Config, Ignore, PresetName, ResolvedConfig, Rules } from './config';
import { fieldOver, layerOver } from './layer';
import { presetLayers } from './presets';

/** The top-level keys that are not merged deeply: a later config replaces the value, or extends the list. */
const SINGLE_KEYS = /^(?:(?:extend-)?header-prefix|release-tool|release-options|default-branch|help-url|warn-only)$/;

/** The settings from the command line, which take precedence over every config. */
export interface Flags {
  preset?: PresetName;
  /** The preset to use if the config names no preset, grammar or list of types. */
  fallbackPreset?: PresetName;
  grammar?: GrammarName;
  types?: readonly string[];
  scopes?: readonly string[];
}

/** Merges records whose names are compared through `fold`. A merged entry keeps the first spelling of its name. */
function mergeByName<T>(
  records: readonly (Record<string, T> | undefined)[],
  fold: (name: string) => string,
  combine: (earlier: T | undefined, later: T) => T,
): Record<string, T> {
  const merged = new Map<string, [string, T]>();
  for (const [name, value] of records.flatMap((record) => Object.entries(record ?? {}))) {
    const [spelling = name, earlier] = merged.get(fold(name)) ?? [];
    merged.set(fold(name), [spelling, combine(earlier, value)]);
  }
  return Object.fromEntries(merged.values());
}

/**
 * Merges the rules of several configs. A later config replaces single constraints. Footer tokens are compared in any
 * letter case if the grammar says so.
 */
export function mergeRules(layers: readonly Rules[], grammar: GrammarName): Rules {
  const merged: Rules = {};
  for (const layer of layers) {
    for (const name of FIELD_NAMES) {
      const own = layer[name];
      if (own) merged[name] = fieldOver(merged[name], own);
    }
  }
  const [foldRule, fold] = GRAMMARS[grammar].tokensIgnoreCase ? [foldFooterRule, foldToken] : [String, String];
  for (const key of ['severity', 'messages'] as const) {
    const records = layers.map((layer) => layer[key]);
    if (records.some(Boolean))
      Object.assign(merged, { [key]: mergeByName<string>(records, foldRule, (_, later) => later) });
  }
  const footers = layers.map((layer) => layer.footers);
  if (footers.some(Boolean)) merged.footers = mergeByName(footers, fold, fieldOver);
  return merged;
}

/** True if the config names a preset, a grammar or a list of types, in which case `--fallback-preset` is ignored. */
export function namesItsBase(layers: readonly Config[]): boolean {
  return layers.some(({ preset, grammar, type }) => preset ?? grammar ?? type?.values ?? type?.['values-from']);
}

export function presetOf(
  layers: readonly Config[],
  { preset, fallbackPreset, types, scopes }: Flags,
): PresetName | undefined {
  if (namesItsBase(layers)) return preset ?? layers.findLast((layer) => layer.preset)?.preset;
  return preset ?? fallbackPreset ?? (layers.length === 0 && (types || scopes) ? 'basic' : undefined);
}

/**
 * Merges the preset, the user's configs and the flags. In `layers`, an extended config comes before the one that
 * extends it.
 */
export function resolveConfig(layers: readonly Config[], flags: Flags = {}): ResolvedConfig {
  const preset = presetOf(layers, flags);
  const fromPreset = presetLayers(preset);
  const all = [...fromPreset, ...layers];

  const grammar = flags.grammar ?? all.findLast((layer) => layer.grammar)?.grammar ?? 'strict';
  const presetRules = mergeRules(fromPreset, grammar);
  if (preset === 'default' || preset === 'strict') yieldToRegexes(presetRules, layers);

  // Overrides accumulate across layers, but an empty `overrides` list clears those of the earlier layers.
  const cleared = all.findLastIndex((layer) => layer.overrides?.length === 0);
  const overrides = all.slice(cleared + 1).flatMap((layer) => layer.overrides ?? []);
  const rules = Object.assign({}, ...all.map((layer) => layer.rules));
  const described = (field: 'type' | 'scope'): Record<string, string> =>
    Object.assign({}, ...all.map((layer) => layer.descriptions?.[field]));
  return {
    // Leave `preset` out if its overrides were cleared, or resolving the result a second time would bring them back.
    ...(preset && (cleared === -1 || overrides.length === 0) && { preset }),
    grammar,
    ...all.reduce(
      (merged, layer) =>
        layerOver(merged, Object.fromEntries(Object.entries(layer).filter(([key]) => SINGLE_KEYS.test(key)))),
      {},
    ),
    ...withLists(mergeRules([presetRules, ...layers], grammar), flags),
    ...(all.some((layer) => layer.descriptions) && {
      descriptions: { type: described('type'), scope: described('scope') },
    }),
    ignore: {
      merges: true,
      reverts: true,
      fixups: 'local',
      ...all.reduce<Ignore>((merged, layer) => layerOver(merged, layer.ignore), {}),
    },
    ...((overrides.length > 0 || cleared !== -1) && { overrides }),
    ...(Object.keys(rules).length > 0 && { rules }),
  };
}

/** Applies the types and scopes from the command line. They replace the whole list, including any workspace names. */
function withLists(rules: Rules, { types, scopes }: Flags): Rules {
  for (const [name, values] of [
    ['type', types],
    ['scope', scopes],
  ] as const) {
    const { 'values-from': _, ...kept } = rules[name] ?? {};
    if (values) rules[name] = { ...kept, values };
  }
  return rules;
}

/**
 * Drops the preset's `trimmed`, `case` and `full-stop` from each field for which the user gives `regexes`. The Rust
 * ccval writes those constraints as regexes, so a config written for it expects its own regexes to replace them.
 */
function yieldToRegexes(presetRules: Rules, layers: readonly Rules[]): void {
  for (const name of FIELD_NAMES) {
    const inherited = presetRules[name];
    if (!inherited || !layers.some((layer) => layer[name]?.regexes)) continue;
    delete inherited.trimmed;
    delete inherited.case;
    delete inherited['full-stop'];
  }
}
