// What ccval needs to know about other people's hooks. Each answer errs on the side that does no harm.

import { join } from 'node:path';
import { checkIn } from '../../adapters/flags/request';
import type { FlagValues } from '../../adapters/flags/table';
import { exists } from '../../adapters/io/files';
import { type Call, findCalls, type ShellText } from '../../adapters/project/calls/find';
import {
  commandsIn,
  isShellScript,
  lineOf,
  mentions,
  onlyPrints,
  type SimpleCommand,
  unquoted,
} from '../../adapters/project/calls/shell';
import { unlessInvalid } from '../../adapters/project/data-files';
import { packageScriptsIn } from '../../adapters/project/manifest';
import type { HookName } from './location';

const STEERS =
  /^(?:[.{}]|source|eval|exec|exit|return|cd|pushd|shift|set|trap|alias|export|unset|command|builtin|if|then|else|while|until|for|do|case|function|\w+=.*)$/s;
/** A word that the shell could make into more than it shows. The hook's own arguments are safe. */
const EXPANDS = /\$(?!\{?[1@]\}?(?:"|$))|`/;
const PREAMBLE = /^(?:set -[eux]+(?:o pipefail)?|\. .*\/_\/husky\.sh"?)$/;
const EXITS = /^exit(?: 1| \$\?)?$/;
// The lines that ccval advises for a hooks folder that repositories share. Each stands for the call inside it.
const IF_WANTED = String.raw`^[ \t]*if \[ (?:-x node_modules/\.bin/ccval|-f conventional-commits\.yaml) \]`;
const IF_INSTALLED = new RegExp(String.raw`${IF_WANTED}; then (.*); fi[ \t]*$`, 'gm');
const IF_UNCHECKED = new RegExp(String.raw`${IF_WANTED} && .*CCVAL_CHECKED.*?" \| (.* \|\| exit); .*; fi[ \t]*$`, 'gm');

/** Why this file cannot run as it is saved, with the remedy. */
export function encodingObstacle(script: string): string | undefined {
  if (/^(?:\xff\xfe|\xfe\xff|#\0!\0|\0#\0!)/.test(script)) return 'is saved as UTF-16; save it as UTF-8';
  if (process.platform === 'win32') return undefined;
  const hasCrlf = /^#!.*\r\n/.test(script) || (isShellScript(script) && /^[ \t]*[^#\s].*\r$/m.test(script));
  return hasCrlf
    ? 'has CRLF line endings; convert it to LF, and keep it so with "eol=lf" in .gitattributes'
    : undefined;
}

export function mentionsCcval(script: unknown): boolean {
  return typeof script === 'string' && mentions(script, /\bccval\b/);
}

/** A call of ccval that checks what its hook is about. */
export interface CheckingCall extends Call {
  flags: FlagValues;
}

function asCheck(call: Call, hook: HookName): CheckingCall[] {
  const flags = call.route === 'unknown' ? undefined : checkIn(hook, call.args.map(unquoted));
  // Git's path starts at the root of the work tree, and differs in a merge or a linked worktree.
  const isMessage = (file: string): boolean => !call.hasMoved && /^\$\{?[1@]\}?$/.test(file);
  if (call.args.some(({ text }) => /^'.*\$/s.test(text))) return [];
  return flags && (hook === 'pre-push' || (flags.file ?? []).every(isMessage)) ? [{ ...call, flags }] : [];
}

const isLiteral = ({ words, readsInput, writesOutput }: SimpleCommand): boolean =>
  !readsInput && !writesOutput && words.every(({ text }) => /^'[^']*'$/.test(text) || !EXPANDS.test(text));
const steers = ({ words }: SimpleCommand): boolean => STEERS.test(words[0]?.text ?? '');

/** A list of simple commands, in which none comes after the call unless a failure ends the script. */
function countsInList(commands: SimpleCommand[], at: number, stopsOnError: boolean): boolean {
  const above = commands.slice(0, at);
  const isHarmless = (command: SimpleCommand): boolean =>
    PREAMBLE.test(lineOf(command)) || (!command.joinedBy && isLiteral(command) && !steers(command));
  if (commands[at]?.joinedBy || !above.every(isHarmless)) return false;
  const next = commands[at + 1];
  if (next?.joinedBy) return next.joinedBy === '||' && EXITS.test(lineOf(next));
  return !next || stopsOnError || above.some((command) => /^\.\s|^set -\w*e/.test(lineOf(command)));
}

/** One chain of `&&`, which succeeds only if each part does. A hook manager's single command is often that. */
function countsInChain(commands: SimpleCommand[], at: number): boolean {
  return commands.every((command, index) => {
    const isInside = command.isInSubshell && !command.joinedBy.includes('(') && index !== at;
    const join = command.joinedBy.replace(/[()]/g, '');
    const isLinked = index === 0 ? join === '' : join === '&&' || (join === '|' && index !== at + 1);
    const isHarmless =
      command.isInSubshell || index >= at || !steers(command) || /^(?:cd |pushed=)/.test(lineOf(command));
    return isInside || (isLinked && isHarmless);
  });
}

/** Git's lines can be read once, and a check that finds none lets the push pass. */
function getsPushedRefs(commands: SimpleCommand[], at: number): boolean {
  const above = commands.slice(0, at).filter((command) => !PREAMBLE.test(lineOf(command)));
  if (commands[at]?.joinedBy !== '|') return above.every(onlyPrints);
  const [first, last] = [above[0], above.at(-1)].map((command) => command && lineOf(command));
  return first === 'pushed=$(cat; echo .)' && last === `printf %s "\${pushed%.}"`;
}

/** The call of ccval, only where it is beyond doubt that its verdict counts. */
export function plainCallIn(line: ShellText & { stopsOnError?: boolean }, hook: HookName): CheckingCall | undefined {
  const isSkipped =
    line.text.includes('if [ -f conventional-commits.yaml ]') &&
    !exists(join(line.folder, 'conventional-commits.yaml'));
  if (isSkipped) return undefined;
  const text = line.text.replace(IF_INSTALLED, '$1').replace(IF_UNCHECKED, '$1');
  const scripts = unlessInvalid(() => packageScriptsIn(line.folder));
  const [call, another] = findCalls({ ...line, text }, 'ccval', scripts).flatMap((found) => asCheck(found, hook));
  if (!call || another || call.command.isInSubshell || call.launch.prefix.some((word) => word.text !== 'exec'))
    return undefined;
  const { command, launch } = call;
  // Git's lines may be piped to a pre-push check.
  if (!isLiteral({ ...command, readsInput: command.readsInput && !(hook === 'pre-push' && command.joinedBy === '|') }))
    return undefined;
  const script = call.route === 'script' ? commandsIn(scripts?.get(unquoted(launch.program)) ?? '') : [];
  if (script.length > 1 || script.some((inner) => inner.joinedBy || /^\w+=/.test(lineOf(inner)))) return undefined;

  const commands = commandsIn(text);
  const at = commands.findIndex(({ words }) => words[0]?.start === command.words[0]?.start);
  if (hook === 'pre-push' && !getsPushedRefs(commands, at)) return undefined;
  const stopsOnError = line.stopsOnError === true || /^#!.* -\w*e/.test(text);
  return countsInList(commands, at, stopsOnError) || countsInChain(commands, at) ? call : undefined;
}
