import type { Options } from '../../adapters/flags/options';
import type { Context } from '../shared/context';
import { EXIT } from '../shared/exit';
import { bash } from './bash';
import { fish } from './fish';
import { zsh } from './zsh';

export function run({ completions = 'bash' }: Options, { terminal }: Context): number {
  terminal.stdout.write({ bash, zsh, fish }[completions]());
  return EXIT.passed;
}
