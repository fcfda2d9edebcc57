import { resolve } from 'node:path';
import type { Options } from '../../adapters/flags/options';
import { readRequest } from '../../adapters/flags/request';
import { asArguments, RULE_FLAGS } from '../../adapters/flags/table';
import { toPresetName } from '../../core/policy/presets';
import { loadRequestedConfig } from '../shared/config';
import type { Context } from '../shared/context';
import { EXIT } from '../shared/exit';
import { isChecker, runChecker } from './checker';
import { serve } from './server';

/** Reads the flags of the editor's command line, or of the installed hook. */
function optionsIn(flags: readonly string[]): Options {
  const request = readRequest(flags, () => false);
  return 'options' in request ? request.options : { gitArguments: [] };
}

export async function run(options: Options, context: Context): Promise<number> {
  if (isChecker()) {
    await runChecker(async (flags, onRead) => {
      // This runs in the child process, which has already moved into the folder that the hook will run in.
      const given = optionsIn([...flags, '--quiet']);
      return {
        ...(await loadRequestedConfig(given, { ...context, cwd: process.cwd() }, onRead)),
        cleanup: given.cleanup,
      };
    });
    return EXIT.passed;
  }
  const { config, preset } = options;
  const own = { ...options, config: config && resolve(context.cwd, config), preset: preset && toPresetName(preset) };
  const wasShutDown = await serve(asArguments(own, ['config', ...RULE_FLAGS, 'cleanup']));
  // The protocol asks for exit code 1 if the editor left without a shutdown request.
  return wasShutDown ? EXIT.passed : EXIT.ruleFailure;
}
