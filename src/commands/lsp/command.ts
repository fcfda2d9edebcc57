import { resolve } from 'node:path';
import { asArguments, RULE_FLAGS } from '../../adapters/flags/table';
import type { Terminal } from '../../adapters/report/terminal';
import { toPresetName } from '../../core/policy/presets';
import { loadRequestedConfig } from '../shared/config';
import { EXIT } from '../shared/exit';
import { type Options, parseOptions } from '../shared/options';
import { isChecker, runChecker } from './checker';
import { serve } from './server';

export async function serveEditor(options: Options, terminal: Terminal): Promise<number> {
  if (isChecker()) {
    await runChecker(async (flags, onRead) => {
      const given = parseOptions([...flags, '--quiet']);
      return { ...(await loadRequestedConfig(given, terminal, onRead)), cleanup: given.cleanup };
    });
    return EXIT.passed;
  }
  const { config, preset } = options;
  const own = { ...options, config: config && resolve(config), preset: preset && toPresetName(preset) };
  const wasShutDown = await serve(asArguments(own, ['config', ...RULE_FLAGS, 'cleanup']));
  // The protocol asks for 1 where the editor left without a word.
  return wasShutDown ? EXIT.passed : EXIT.ruleFailure;
}
