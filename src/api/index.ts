import { resolve } from 'node:path';
import { loadApplicableConfig } from '../adapters/config/applicable';
import { checkOptions, mustBe } from '../adapters/config/arguments';
import type { Config, PresetName } from '../core/policy/config';
import { toPresetName } from '../core/policy/presets';

export * from './core';

export interface LoadConfigOptions {
  /** Where the search starts. The default is the current directory. */
  cwd?: string;
  /** A file to use instead of searching. */
  path?: string;
  /** Replaces the config's preset. */
  preset?: PresetName;
}

/** Finds and resolves the config as the command line does. With no config file, the result checks only the grammar. */
export async function loadConfig(options: LoadConfigOptions = {}): Promise<Config> {
  checkOptions(options, { cwd: 'string', preset: 'string' });
  const { cwd, path, preset } = options;
  if (path) mustBe('string', path, 'the option "path"');
  const request = { cwd: resolve(cwd ?? '.'), path, preset: preset && toPresetName(preset) };
  return (await loadApplicableConfig(request)).config;
}
