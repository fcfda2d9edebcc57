import { existsSync } from 'node:fs';
import { FLAGS } from '../adapters/flags/table';
import { CcvalError } from '../core/errors';
import { quote } from '../core/text/phrases';

/** What other tools call a command, where that is not the name of ccval's flag. */
const MEANT: Record<string, keyof typeof FLAGS> = {
  install: 'install-hook',
  'install-hooks': 'install-hook',
  hook: 'install-hook',
  uninstall: 'uninstall-hook',
  status: 'hook-status',
  doctor: 'hook-status',
  setup: 'init',
  migrate: 'init',
  config: 'print-config',
  completion: 'completions',
  next: 'next-version',
  bump: 'next-version',
  check: 'range',
  lint: 'range',
  verify: 'range',
};

/** `ccval install` would look for a file of that name. */
export function refuseCommandWord([word = '', second = '']: readonly string[]): void {
  const meant = word === 'hook' && /^(?:uninstall|status)$/.test(second) ? second : word;
  const flag = Object.hasOwn(MEANT, meant) ? MEANT[meant] : Object.hasOwn(FLAGS, meant) && meant;
  if (!flag || existsSync(word)) return;
  throw new CcvalError('io', `there is no file ${quote(word)}, and ccval has no commands`, `did you mean --${flag}?`);
}
