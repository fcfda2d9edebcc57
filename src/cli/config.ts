import type { Verdict } from '../check/check';
import { type ConfigRequest, type LoadedConfig, loadConfigFiles } from '../config/load';
import { mayLackFiles } from '../config/sparse';
import { shownPath } from '../io/files';
import { toPresetName } from '../policy/presets';
import { safeJson } from '../report/escape';
import { EXIT } from './exit';
import type { Options } from './options';
import type { Terminal } from './terminal';

export async function loadRequestedConfig(options: Options, terminal: Terminal): Promise<LoadedConfig> {
  const { config, 'no-config': noConfig, preset, grammar, quiet } = options;
  const request: ConfigRequest = {
    cwd: process.cwd(),
    path: noConfig ? false : config,
    preset: preset === undefined ? undefined : toPresetName(preset),
    grammar,
    notify: quiet ? undefined : (notice) => terminal.say([notice]),
  };
  const loaded = await loadConfigFiles(request);
  if (loaded.files.length > 0 || noConfig || !mayLackFiles(options.repository)) return loaded;
  const { loadCommittedConfig } = await import('../history/committed-config');
  const repository = { directory: options.repository, trusted: options['trust-repo'] };
  return (await loadCommittedConfig(repository, request)) ?? loaded;
}

/** Asking git for the packages that are gone is worth its time only then. */
export function mayNameRemovedPackage({ problems }: Verdict, { workspaceLists }: LoadedConfig): boolean {
  return workspaceLists !== undefined && problems.some(({ code }) => code.endsWith('.values'));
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
