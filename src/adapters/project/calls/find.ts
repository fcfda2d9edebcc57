// Finds where a shell script starts a given program, with which arguments and in which folder.
import { isAbsolute, join } from 'node:path';
import { exists } from '../../io/files';
import { type Launch, launches, launchOf, namesProgram, scriptOf } from './launch';
import { commandsIn, commandsWithin, onlyPrints, type SimpleCommand, unquoted, type Word } from './shell';

/** A shell script, and the folder in which it starts. */
export interface ShellText {
  text: string;
  folder: string;
}

/** One command of a script. */
export interface Step {
  command: SimpleCommand;
  launch: Launch;
  /** The folder in which the command runs, as far as the `cd` commands above it show. */
  folder: string;
  /** True if a `cd`, or an option of the package manager, makes the command run outside the script's own folder. */
  hasMoved: boolean;
}

export interface Call extends Step {
  /** The arguments that the program receives. */
  args: Word[];
  /**
   * How the command reaches the program.
   * - `direct`: it starts the program, perhaps through a package manager.
   * - `script`: it runs a package.json script that starts the program.
   * - `unknown`: it passes the program's name to something else, such as `dotenv` or `sh -c`.
   */
  route: 'direct' | 'script' | 'unknown';
}

/** Commands that take a program's name as an argument without starting the program. */
const ONLY_NAMES = /^(?:\[\[?|test|command|which|type|hash|cd|pushd|mkdir|rm|cp|mv|ls|cat|grep)$/;
const MANAGES_PACKAGES = /^(?:install|add|i|remove|uninstall|update|up|upgrade|view|info|ls|why)$/;

export function stepsIn({ text, folder: start }: ShellText): Step[] {
  let [folder, hasMoved] = [start, false];
  return commandsIn(text).flatMap((command) => {
    const launch = launchOf(command);
    if (!launch) return [];
    if (/^(?:cd|pushd)$/.test(launch.program.text)) {
      const named = launch.args[0] ? unquoted(launch.args[0]).replace(/(?<=.)\/+$/, '') : '';
      const target = isAbsolute(named) ? named : join(folder, named);
      [folder, hasMoved] = [exists(target) ? target : folder, true];
    }
    return { command, launch, folder, hasMoved: hasMoved || launch.changesFolder };
  });
}

/** Returns the arguments that reach the program. npm swallows any options that come before a `--`. */
function argumentsOf({ args, swallowsOptions }: Launch): Word[] {
  const dashes = args.findIndex(({ text }) => text === '--');
  if (swallowsOptions && dashes === -1) return args.filter(({ text }) => !text.startsWith('-'));
  return args.slice(swallowsOptions || dashes === 0 ? dashes + 1 : 0);
}

function argumentsBehindUnknown(command: SimpleCommand, name: string): Word[] | undefined {
  const { words } = command;
  const at = words.findLastIndex((word) => namesProgram(word, name));
  const before = words.slice(0, at).map(({ text }) => text);
  if (at === -1 || onlyPrints(command) || ONLY_NAMES.test(before[0] ?? '')) return undefined;
  // `npm run NAME` runs a script, and `-p NAME` only fetches a package.
  const isOtherThing =
    /^npm run(?:-script)?$/.test(before.slice(-2).join(' ')) || /^(?:-p|--package)$/.test(before.at(-1) ?? '');
  return isOtherThing || before.some((word) => MANAGES_PACKAGES.test(word)) ? undefined : words.slice(at + 1);
}

/** Returns the script's calls of the program `name`, including calls made through one of the `packageScripts`. */
export function findCalls(
  script: ShellText,
  name: string,
  packageScripts: ReadonlyMap<string, string> = new Map(),
): Call[] {
  return stepsIn(script).flatMap((step): Call[] => {
    const { command, launch, folder } = step;
    const scriptName = scriptOf(launch, packageScripts);
    if (scriptName !== undefined) {
      const text = packageScripts.get(scriptName) ?? '';
      const lastStart = commandsIn(text).at(-1)?.words[0]?.start;
      return findCalls({ text, folder }, name).map(({ args, route, command: inner }) => ({
        ...step,
        // The package manager appends its arguments to the script, so only the script's last command receives them.
        args: inner.words[0]?.start === lastStart ? [...args, ...argumentsOf(launch)] : args,
        route: route === 'direct' ? 'script' : route,
      }));
    }
    if (launches(launch, name)) return [{ ...step, args: argumentsOf(launch), route: 'direct' }];
    return commandsWithin(script.text.slice(command.words[0]?.start, command.words.at(-1)?.end)).flatMap((inner) => {
      const args = argumentsBehindUnknown(inner, name);
      return args ? { ...step, args, route: 'unknown' } : [];
    });
  });
}
