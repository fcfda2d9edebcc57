// Checks that a hook's line can find ccval, and that this ccval can load its config. The hook's other commands are not
// run.

import { delimiter, join, resolve } from 'node:path';
import { refusalOf } from '../../adapters/flags/request';
import { asArguments, type FlagValues, RULE_FLAGS } from '../../adapters/flags/table';
import { gitProgram, processes } from '../../adapters/git/git';
import { exists, isExecutable } from '../../adapters/io/files';
import { foldersUp } from '../../adapters/io/folders';
import { findCalls, type ShellText } from '../../adapters/project/calls/find';
import { unquoted, type Word } from '../../adapters/project/calls/shell';
import { runCommand } from '../../adapters/project/package-manager';
import { isNodeProject, projectCopy } from '../../adapters/project/project-copy';
import { clip } from '../../core/text/phrases';
import type { HookName } from './location';
import { cannotTell, failsToStart, type HookProblem } from './problem';
import { type CheckingCall, plainCallIn } from './shell';

/** Shell text that a hook runs, in which `$1` is git's first argument. */
export interface HookLine extends ShellText {
  /** The file or setting in which the user wrote the line. */
  source: string;
  /** True if node_modules/.bin is on the line's PATH. */
  findsPackages?: boolean;
  stopsOnError?: boolean;
}

const SECONDS = 60;

/** Returns PATH as git would have it: without the folders that a package manager added in order to run this process. */
export function pathOfGit(): string[] {
  const folders = (process.env.PATH ?? '').split(delimiter);
  const isLent = (folder: string): boolean => /node_modules[\\/]\.bin$|[\\/]xfs-\w+$/.test(folder);
  return process.env.npm_config_user_agent ? folders.filter((folder) => !isLent(folder)) : folders;
}

export function findOnGitsPath(name: string, folder: string): string | undefined {
  const names = process.platform === 'win32' ? [`${name}.exe`, name] : [name];
  return pathOfGit()
    .flatMap((entry) => names.map((file) => join(resolve(folder, entry), file)))
    .find(isExecutable);
}

/**
 * Runs a program with the PATH that a hook would have. In the result, `said` is the first line of the program's output,
 * for use in an error message.
 */
export function tryProgram(
  [program = '', ...args]: readonly string[],
  cwd: string,
  variables?: NodeJS.ProcessEnv,
): { works: boolean; status: number | null; output: string; errors: string; said: string } {
  // `npm_config_yes=false` stops npx from downloading a package that the project lacks.
  const env = {
    ...process.env,
    PATH: pathOfGit().join(delimiter),
    npm_config_yes: 'false',
    NO_COLOR: '1',
    ...variables,
  };
  // Run the program through a git alias, so that it runs in git's own shell as a hook does. On Windows the scripts in
  // node_modules/.bin need that shell, which is not on PATH.
  const alias = `alias.ccval-run=!f() { cd "./$GIT_PREFIX" && unset GIT_DIR && "$@"; }; f`;
  const { status, stdout, stderr, error } = processes().spawnSync(
    gitProgram(),
    ['-c', alias, 'ccval-run', program, ...args],
    {
      cwd,
      env,
      input: '',
      timeout: SECONDS * 1000,
    },
  );
  const said = `${stderr ?? ''}${stdout ?? ''}`.trim().split('\n')[0] || (error?.message ?? `it exits ${status}`);
  return {
    works: status === 0,
    status,
    output: `${stdout}`,
    errors: `${stderr}`,
    said: clip(said.replace(/^ccval: /, ''), 300),
  };
}

/** Tests whether ccval loads its config, by running `--print-config`, which every version of ccval has. */
function problemInLoading(
  ccval: readonly string[],
  flags: FlagValues,
  cwd: string,
  variables?: NodeJS.ProcessEnv,
): HookProblem | undefined {
  const given = asArguments(flags, ['config', ...RULE_FLAGS]);
  const { works, said } = tryProgram([...ccval, ...given, '--print-config'], cwd, variables);
  return works ? undefined : failsToStart(said);
}

/**
 * Returns the usage error that a call of ccval in this line would get. Skips calls with arguments that the shell or a
 * hook manager would expand, other than `$1` and `$@`.
 */
function refusedCallIn(line: HookLine): string | undefined {
  const isPlain = ({ text }: Word): boolean => /^"?\$[1@]"?$/.test(text) || !/[$`{]/.test(text);
  const calls = findCalls(line, 'ccval').filter(({ route, args }) => route === 'direct' && args.every(isPlain));
  return calls.map(({ args }) => refusalOf(args.map(unquoted))).find(Boolean);
}

function whyNotFound({ launch, folder }: CheckingCall, findsPackages: boolean): string | undefined {
  const name = unquoted(launch.program);
  const runner = launch.runner.map(({ text }) => `${text} `).join('');
  const isNode = isNodeProject(folder);
  const add = isNode
    ? 'add ccval to devDependencies, and install it'
    : 'install ccval globally, and call it as "ccval"';
  if (name.includes('/')) return exists(resolve(folder, name)) ? undefined : `there is no ${name}; ${add}`;
  const isInProject = [...foldersUp(folder)].some((above) => projectCopy(above.path));
  if ((isInProject && (runner || findsPackages)) || findOnGitsPath(name, folder) || launch.changesFolder)
    return undefined;
  if (runner || findsPackages) return `the hook's "${runner}${name}" finds no ccval in this project; ${add}`;
  if (!isNode) return `the hook's "${name}" is not on PATH; install ccval globally`;
  return `the hook's "${name}" is not on PATH; ${isInProject ? '' : `${add}, and `}write node_modules/.bin/ccval there`;
}

export function problemInLine(line: HookLine, hook: HookName): HookProblem | undefined {
  const call = plainCallIn(line, hook);
  const refusal = call ? undefined : refusedCallIn(line);
  if (refusal) return { why: `ccval refuses the arguments that ${line.source} gives it: ${refusal}` };
  if (!call)
    return cannotTell(`${line.source} names ccval, but ccval cannot tell that the line runs it and stops on a failure`);
  const { launch, folder, flags, route } = call;
  if (launch.downloads) return cannotTell(`${line.source} downloads a package named ccval, which need not be this one`);
  const findsPackages = line.findsPackages === true || route === 'script';
  const missing = route === 'direct' ? whyNotFound(call, findsPackages) : undefined;
  if (missing) return { why: missing };
  // For a call through a package.json script, start ccval directly, because the script adds arguments of its own.
  const ccval = route === 'direct' ? [...launch.runner, launch.program].map(unquoted) : runCommand(folder, 'ccval');
  const PATH = [...(findsPackages ? [join(folder, 'node_modules/.bin')] : []), ...pathOfGit()].join(delimiter);
  return problemInLoading(route === 'direct' && launch.swallowsOptions ? [...ccval, '--'] : ccval, flags, folder, {
    PATH,
  });
}
