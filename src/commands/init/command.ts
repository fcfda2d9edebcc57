import type { Options } from '../../adapters/flags/options';
import { run as installHook } from '../hook/install-command';
import { locateHook } from '../hook/location';
import type { Context } from '../shared/context';
import { EXIT } from '../shared/exit';
import { initConfig } from './init';

/** Runs `--init`. For this command `--config` names commitlint's config, so it is not passed on to the hook. */
export async function run(options: Options, context: Context): Promise<number> {
  const installsHook = options['install-hook'] === true;
  // Outside a work tree this throws, before anything is written.
  if (installsHook) locateHook(context.cwd, 'commit-msg');
  const { lines, hasCommitlintHook } = await initConfig(context.cwd, options.config, installsHook);
  context.terminal.say(lines);
  return installsHook && !hasCommitlintHook ? installHook({ ...options, config: undefined }, context) : EXIT.passed;
}
