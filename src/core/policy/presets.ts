import angular from '../../../presets/angular.json';
import basic from '../../../presets/basic.json';
import commitlint from '../../../presets/commitlint.json';
import conventional from '../../../presets/conventional.json';
import defaults from '../../../presets/default.json';
import extended from '../../../presets/extended.json';
import strict from '../../../presets/strict.json';
import { CcvalError } from '../errors';
import { nearest } from '../text/nearest';
import { quote } from '../text/phrases';
import { type Config, PRESET_NAMES, type PresetName } from './config';

// The cast is needed because a JSON import widens "lower" to string. A test checks each preset against the schema.
const PRESETS = { default: defaults, strict, basic, conventional, angular, extended, commitlint } as Record<
  PresetName,
  Config
>;

/** Returns the preset and the presets that it builds on, base first. */
export function presetLayers(name: PresetName | undefined): Config[] {
  return name ? [...presetLayers(PRESETS[name].preset), PRESETS[name]] : [];
}

export function toPresetName(name: string): PresetName {
  const preset = PRESET_NAMES.find((known) => known === name);
  if (preset) return preset;
  const hint = `did you mean "${nearest(name, PRESET_NAMES)}"? The presets are ${PRESET_NAMES.join(', ')}`;
  throw new CcvalError('config', `unknown preset ${quote(name)}`, hint);
}
