import type { GrammarName } from '../parse/grammars';
import type { Config, PresetName, ResolvedConfig, Rules } from './config';
import { FIELD_NAMES } from './fields';
import { presetLayers } from './presets';

/** What the command line says, which beats every layer. */
export interface Choices {
  preset?: PresetName;
  grammar?: GrammarName;
}

/** Later layers replace single constraints. */
export function mergeRules(layers: readonly Rules[]): Rules {
  const merged: Rules = {};
  for (const layer of layers) {
    for (const name of FIELD_NAMES) if (layer[name]) merged[name] = { ...merged[name], ...layer[name] };
    if (layer.severity) merged.severity = { ...merged.severity, ...layer.severity };
    if (layer.footers) {
      const footers = new Map(Object.entries(merged.footers ?? {}));
      for (const [token, rules] of Object.entries(layer.footers)) {
        footers.set(token, { ...footers.get(token), ...rules });
      }
      merged.footers = Object.fromEntries(footers);
    }
  }
  return merged;
}

/** `layers` are the user's configs: what is extended first, the extending file last. */
export function resolveConfig(layers: readonly Config[], choices: Choices = {}): ResolvedConfig {
  const preset = choices.preset ?? layers.findLast((layer) => layer.preset)?.preset;
  const fromPreset = presetLayers(preset);
  const all = [...fromPreset, ...layers];

  const presetRules = mergeRules(fromPreset);
  const ownRules = mergeRules(layers);
  if (preset === 'default' || preset === 'strict') yieldToRegexes(presetRules, ownRules);

  const overrides = all.flatMap((layer) => layer.overrides ?? []);
  const rules = Object.assign({}, ...all.map((layer) => layer.rules));
  return {
    ...(preset && { preset }),
    grammar: choices.grammar ?? all.findLast((layer) => layer.grammar)?.grammar ?? 'strict',
    ...mergeRules([presetRules, ownRules]),
    ignore: Object.assign({ merges: true, reverts: true, fixups: 'local' }, ...all.map((layer) => layer.ignore)),
    ...(overrides.length > 0 && { overrides }),
    ...(Object.keys(rules).length > 0 && { rules }),
  };
}

/** The Rust ccval writes these constraints as regexes, so its configs replace them by giving their own. */
function yieldToRegexes(presetRules: Rules, ownRules: Rules): void {
  for (const name of FIELD_NAMES) {
    const inherited = presetRules[name];
    if (!inherited || !ownRules[name]?.regexes) continue;
    delete inherited.trimmed;
    delete inherited.case;
    delete inherited['full-stop'];
  }
}
