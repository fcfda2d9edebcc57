import { type LoadedConfig, loadConfigFiles } from '../config/load';
import { shownPath } from '../io/files';
import { toPresetName } from '../policy/presets';
import { safeJson } from '../report/escape';
import { EXIT } from './exit';
import type { Options } from './options';
import type { Terminal } from './terminal';

export function loadRequestedConfig(options: Options, terminal: Terminal): Promise<LoadedConfig> {
  const { config, 'no-config': noConfig, preset, grammar, quiet } = options;
  return loadConfigFiles({
    cwd: process.cwd(),
    path: noConfig ? false : config,
    preset: preset === undefined ? undefined : toPresetName(preset),
    grammar,
    notify: quiet ? undefined : (notice) => terminal.say([notice]),
  });
}

export async function printConfig(options: Options, terminal: Terminal): Promise<number> {
  const { config, files } = await loadRequestedConfig(options, terminal);
  const rules = config.rules && Object.fromEntries(Object.keys(config.rules).map((id) => [id, '(a function)']));
  const when = config.ignore.when && [config.ignore.when].flat().map(() => '(a function)');
  terminal.stdout.write(`${safeJson({ ...config, ignore: { ...config.ignore, when }, rules }, 2)}\n`);
  const origins = [...(config.preset ? [`the preset "${config.preset}"`] : []), ...files.map(shownPath)];
  terminal.say([
    origins.length > 0 ? `from ${origins.join(', then ')}` : 'no config and no preset, so only the grammar is checked',
  ]);
  return EXIT.passed;
}
