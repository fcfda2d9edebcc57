// Finds the commands with which a CI job installs commitlint by name, such as `npm install -g @commitlint/cli`.

import { stepsIn } from '../../adapters/project/calls/find';
import { stepsAbove } from '../../adapters/project/calls/installs';
import { holdsUnder } from '../../adapters/project/calls/jobs';
import type { Script } from '../../adapters/project/calls/scripts';
import { type SimpleCommand, unquoted, type Word } from '../../adapters/project/calls/shell';

export interface NamedInstall {
  /** The arguments after `npm install`. */
  args: Word[];
  /** The arguments that name commitlint, its configs and its parser presets. */
  packages: Word[];
  isGlobal: boolean;
}

const HAS_COMMAND = /^(?:commitlint|@commitlint\/(?:cli|\{(?:.*,)?cli(?:@[^,]*)?(?:,.*)?\}))(?:@.*)?$/;
const IS_FOR_COMMITLINT = /^[^-].*commitlint|^commitlint|^conventional-changelog-conventionalcommits(?:@|$)/;

export function namedInstallOf({ words }: SimpleCommand): NamedInstall | undefined {
  const [manager, subcommand, ...args] = words.slice(words[0]?.text === 'sudo' ? 1 : 0);
  if (manager?.text !== 'npm' || !/^(?:install|i|add)$/.test(subcommand?.text ?? '')) return undefined;
  if (!args.some((word) => HAS_COMMAND.test(unquoted(word)))) return undefined;
  const packages = args.filter((word) => IS_FOR_COMMITLINT.test(unquoted(word)));
  return { args, packages, isGlobal: args.some(({ text }) => /^(?:-g|--global)$/.test(text)) };
}

/** Returns the last `npm install` that names commitlint and is certain to run before this offset in a job's script. */
export function namedInstallBefore(script: Script, offset: number): NamedInstall | undefined {
  const { steps, conditions } = stepsAbove(script);
  const earlier = steps.flatMap((leaf) => (holdsUnder(leaf, conditions) ? String(leaf.scalar.value) : []));
  return [...earlier, script.text.slice(0, offset)]
    .flatMap((text) => stepsIn({ text, folder: script.folder }))
    .flatMap(({ command }) => namedInstallOf(command) ?? [])
    .at(-1);
}
