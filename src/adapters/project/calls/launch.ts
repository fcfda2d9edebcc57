// Works out which program a command starts, looking past shell keywords and runners such as `npx`.
import { type SimpleCommand, unquoted, type Word } from './shell';

export interface Launch {
  /** The shell's own words before the program, such as `if` or `NAME=value`. */
  prefix: Word[];
  /** The words of the package manager that starts the program, such as `npx --no-install`. */
  runner: Word[];
  program: Word;
  args: Word[];
  /**
   * Whether the package manager takes `program` for a package.json script.
   * `npm run` always does, `yarn` looks for a script first, and `npx` never does.
   */
  script: 'always' | 'first' | 'never';
  /** True if the runner fetches the program from the registry, even if the project has it installed. */
  downloads: boolean;
  /** True if the runner swallows the options before a `--`, as npm does, so that the program never receives them. */
  swallowsOptions: boolean;
  changesFolder: boolean;
}

const PREFIX = /^(?:if|elif|then|else|do|while|until|!|\{|exec|time|env|cross-env|\w+=.*)$/s;
const SUBCOMMANDS: Record<string, string[]> = {
  npx: [],
  pnpx: [],
  bunx: [],
  node: [],
  npm: ['run', 'run-script', 'exec', 'x'],
  pnpm: ['run', 'exec', 'dlx'],
  yarn: ['run', 'exec', 'dlx'],
  bun: ['run', 'x'],
};
const FOLDER_OPTION = /^(?:--prefix|--cwd|--dir|-C|--filter|-F|--workspace)(?:=|$)/;
const PACKAGE_OPTION = /^(?:--package|-p)(?:=|$)/;

export function launchOf({ words }: SimpleCommand): Launch | undefined {
  const rest = words.slice(words.findIndex(({ text }) => !PREFIX.test(text)));
  const prefix = words.slice(0, -rest.length);
  // A Makefile's line may start with `@` or `-`.
  const name = rest[0]?.text.replace(/^[@-]/, '').replace(/\.cmd$/, '') ?? '';
  const subcommands = Object.hasOwn(SUBCOMMANDS, name) ? SUBCOMMANDS[name] : undefined;
  let [at, subcommand] = [subcommands ? 1 : 0, ''];
  for (; subcommands && at < rest.length; at++) {
    const text = rest[at]?.text ?? '';
    if (!subcommand && subcommands.includes(text)) subcommand = text;
    else if (!text.startsWith('-')) break;
    else if ((FOLDER_OPTION.test(text) || PACKAGE_OPTION.test(text)) && !text.includes('=')) at++;
  }
  // With no subcommand that runs something, as in `npm ci`, the program is npm itself.
  if (name === 'npm' && !subcommand) at = 0;
  const [runner, program] = [rest.slice(0, at), rest[at]];
  if (!program) return undefined;
  const has = (option: RegExp): boolean => runner.some(({ text }) => option.test(text));
  const looksForScript = /^(?:pnpm|yarn|bun)$/.test(name) && ['', 'run'].includes(subcommand);
  return {
    prefix,
    runner,
    program,
    args: rest.slice(at + 1),
    script: name === 'npm' && subcommand.startsWith('run') ? 'always' : looksForScript ? 'first' : 'never',
    downloads:
      has(/^(?:dlx|pnpx|--yes|-y)$/) || has(PACKAGE_OPTION) || (at > 0 && /[^/]@[^/]*$/.test(unquoted(program))),
    swallowsOptions: (name === 'npm' || (name === 'npx' && runner.at(-1)?.text === '--no')) && !has(/^--$/),
    changesFolder: has(FOLDER_OPTION),
  };
}

/** Returns the name of the package.json script that the command runs, if that name is in `names`. */
export function scriptOf({ script, program }: Launch, names: { has(name: string): boolean }): string | undefined {
  return script !== 'never' && names.has(unquoted(program)) ? unquoted(program) : undefined;
}

/** Whether the word names this program: alone, with a version, or as its file in a package. */
export function namesProgram(word: Word, name: string): boolean {
  const text = unquoted(word);
  const file = text.replace(/(?<=[^/])@[^/]*$/, '').replace(/\.(?:[cm]?js|cmd)$/, '');
  if (name === 'commitlint' && /^@commitlint\/cli$|\/@?commitlint\/.*cli$/.test(file)) return true;
  return file === name || (file.endsWith(`/${name}`) && !/^@[^/]+\/[^/]+$/.test(file));
}

export function launches({ program, script }: Launch, name: string): boolean {
  return script !== 'always' && namesProgram(program, name);
}
