import { loadApplicableConfig } from '../../adapters/config/applicable';
import type { LoadedConfig } from '../../adapters/config/load';
import type { Options } from '../../adapters/flags/options';
import { listIn } from '../../adapters/flags/table';
import { isScript } from '../../adapters/project/config-files';
import type { OnRead } from '../../adapters/project/store';
import type { Verdict } from '../../core/check/check';
import { toPresetName } from '../../core/policy/presets';
import type { Context } from './context';

/** Loads the config that the options ask for. `onRead` is called with each of its files. */
export function loadRequestedConfig(
  options: Options,
  { cwd, env, terminal }: Context,
  onRead?: OnRead,
): Promise<LoadedConfig> {
  const { preset, 'fallback-preset': fallback, grammar, types, scopes } = options;
  return loadApplicableConfig({
    cwd,
    path: options['no-config'] ? false : options.config,
    revision: options['config-ref'],
    preset: preset === undefined ? undefined : toPresetName(preset),
    fallbackPreset: fallback === undefined ? undefined : toPresetName(fallback),
    grammar,
    types: types === undefined ? undefined : listIn(types),
    scopes: scopes === undefined ? undefined : listIn(scopes),
    repository: { directory: options.repository, trusted: options['trust-repo'] },
    // The hook's script sets this when its project's folder is not in the checkout, and then runs ccval at the root.
    missingProject: env.CCVAL_PROJECT,
    onRead(path): void {
      // Redirect a JavaScript config's console.log to stderr, because programs parse ccval's stdout. `ccval commit` is
      // the exception: it draws its prompts on stdout.
      if (isScript(path) && !options.commit) terminal.stdout.output.reserve?.();
      onRead?.(path);
    },
    notify: options.quiet ? undefined : (notice): void => terminal.say([notice]),
    warn: ([first, ...rest]) => terminal.say([`warning: ${first}`, ...rest]),
  });
}

/**
 * True if the message may have failed because its scope names a removed package. We search git's history for removed
 * packages only in that case.
 */
export function mayNameRemovedPackage({ problems }: Verdict, { workspaceLists }: LoadedConfig): boolean {
  return workspaceLists !== undefined && problems.some(({ code }) => code.endsWith('.values'));
}
