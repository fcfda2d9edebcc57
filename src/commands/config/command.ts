import type { Options } from '../../adapters/flags/options';
import { shownPath } from '../../adapters/io/files';
import { safeJson } from '../../adapters/report/escape';
import { compilePolicy } from '../../core/policy/policy';
import { loadRequestedConfig } from '../shared/config';
import type { Context } from '../shared/context';
import { EXIT } from '../shared/exit';

export async function run(options: Options, context: Context): Promise<number> {
  const { config, files } = await loadRequestedConfig(options, context);
  // Compile the rules and discard the result, because some config errors show only at that step.
  compilePolicy(config);
  const rules = config.rules && Object.fromEntries(Object.keys(config.rules).map((id) => [id, '(a function)']));
  const when = config.ignore.when && [config.ignore.when].flat().map(() => '(a function)');
  context.terminal.stdout.write(`${safeJson({ ...config, ignore: { ...config.ignore, when }, rules }, 2)}\n`);
  const origins = [...(config.preset ? [`the preset "${config.preset}"`] : []), ...files.map(shownPath)];
  context.terminal.say([
    origins.length > 0 ? `from ${origins.join(', then ')}` : 'no config and no preset, so only the grammar is checked',
  ]);
  return EXIT.passed;
}
