import * as util from 'node:util';
import { composeCommit } from '../compose/compose';
import { Prompts } from '../compose/prompts';
import { CcvalError } from '../errors';
import { compilePolicy } from '../rules/policy';
import { loadRequestedConfig } from './config';
import { EXIT } from './exit';
import type { Options } from './options';
import { openRepository } from './reword';
import type { Terminal } from './terminal';

const EXITS = { committed: EXIT.passed, cancelled: EXIT.ruleFailure, refused: EXIT.git };

export async function compose(options: Options, terminal: Terminal): Promise<number> {
  const instead = 'check a message with --message, and give it to "git commit -m"';
  if (!process.stdin.isTTY || !terminal.stdout.isTerminal)
    throw new CcvalError('usage', '--commit needs a terminal', instead);
  if (!('styleText' in util)) throw new CcvalError('usage', '--commit needs Node 20.12 or later', instead);
  const { config } = await loadRequestedConfig(options, terminal);
  const policy = compilePolicy(config);
  await terminal.flush();

  const prompts = new Prompts(process.stdout, terminal.useColor(options['no-color'] ? false : options.color));
  const { end, lines } = await composeCommit(openRepository(options, config), policy, prompts, options.logArguments);
  if (lines.length > 0) terminal.say(lines);
  return EXITS[end];
}
