// Analyses hook scripts that other people wrote. When unsure, each function returns the cautious answer.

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
/**
 * Matches a variable or a command substitution, whose value we cannot know. The hook's own `$1` and `$@` are allowed.
 */
const EXPANDS = /\$(?!\{?[1@]\}?(?:"|$))|`/;
const PREAMBLE = /^(?:set -[eux]+(?:o pipefail)?|\. .*\/_\/husky\.sh"?)$/;
const EXITS = /^exit(?: 1| \$\?)?$/;
// Patterns for the lines that ccval suggests for a shared hooks folder. Each captures the call of ccval inside the
// line.
const IF_WANTED = String.raw`^[ \t]*if \[ (?:-x node_modules/\.bin/ccval|-f conventional-commits\.yaml) \]`;
const IF_INSTALLED = new RegExp(String.raw`${IF_WANTED}; then (.*); fi[ \t]*$`, 'gm');
const IF_UNCHECKED = new RegExp(String.raw`${IF_WANTED} && .*CCVAL_CHECKED.*?" \| (.* \|\| exit); .*; fi[ \t]*$`, 'gm');

/** Returns why the script's encoding or line endings stop it from running, and how to fix that. */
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

/** A call of ccval that checks the right thing for its hook: the message, or the pushed commits. */
export interface CheckingCall extends Call {
  flags: FlagValues;
}

function asCheck(call: Call, hook: HookName): CheckingCall[] {
  const flags = call.route === 'unknown' ? undefined : checkIn(hook, call.args.map(unquoted));
  // Accept only the hook's own `$1`, used from the root. Git's path is relative to the root, and a fixed path would be
  // wrong in a merge or a linked worktree.
  const isMessage = (file: string): boolean => !call.hasMoved && /^\$\{?[1@]\}?$/.test(file);
  if (call.args.some(({ text }) => /^'.*\$/s.test(text))) return [];
  return flags && (hook === 'pre-push' || (flags.file ?? []).every(isMessage)) ? [{ ...call, flags }] : [];
}

const isLiteral = ({ words, readsInput, writesOutput }: SimpleCommand): boolean =>
  !readsInput && !writesOutput && words.every(({ text }) => /^'[^']*'$/.test(text) || !EXPANDS.test(text));
const steers = ({ words }: SimpleCommand): boolean => STEERS.test(words[0]?.text ?? '');

/**
 * True if the whole script fails when the command at index `at` fails: either that command is the last, or `set -e` or
 * `|| exit` stops the script there.
 */
function countsInList(commands: SimpleCommand[], at: number, stopsOnError: boolean): boolean {
  const above = commands.slice(0, at);
  const isHarmless = (command: SimpleCommand): boolean =>
    PREAMBLE.test(lineOf(command)) || (!command.joinedBy && isLiteral(command) && !steers(command));
  if (commands[at]?.joinedBy || !above.every(isHarmless)) return false;
  const next = commands[at + 1];
  if (next?.joinedBy) return next.joinedBy === '||' && EXITS.test(lineOf(next));
  return !next || stopsOnError || above.some((command) => /^\.\s|^set -\w*e/.test(lineOf(command)));
}

/**
 * True if the commands form one `&&` chain, which fails when the command at index `at` fails. A hook manager's command
 * is often such a chain.
 */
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

/**
 * True if the command at `at` receives git's pushed refs. Stdin can be read only once, and a check that reads no refs
 * passes.
 */
function getsPushedRefs(commands: SimpleCommand[], at: number): boolean {
  const above = commands.slice(0, at).filter((command) => !PREAMBLE.test(lineOf(command)));
  if (commands[at]?.joinedBy !== '|') return above.every(onlyPrints);
  const [first, last] = [above[0], above.at(-1)].map((command) => command && lineOf(command));
  return first === 'pushed=$(cat; echo .)' && last === `printf %s "\${pushed%.}"`;
}

/** Returns the line's call of ccval, but only if we are certain that a failed check fails the hook. */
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
  // Piped input is allowed for a pre-push check, which reads git's pushed refs that way.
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
