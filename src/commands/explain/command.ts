import type { Options } from '../../adapters/flags/options';
import { visible } from '../../adapters/report/escape';
import { loadRequestedConfig } from '../shared/config';
import type { Context } from '../shared/context';
import { EXIT } from '../shared/exit';
import { explainRule } from './explain-rule';

export async function run(options: Options, context: Context): Promise<number> {
  const lines = explainRule(options.explain ?? '', await loadRequestedConfig(options, context));
  context.terminal.stdout.write(lines.map((line) => `${visible(line)}\n`).join(''));
  return EXIT.passed;
}
