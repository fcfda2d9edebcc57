import { HANDED_SETTINGS } from '../../adapters/git/settings';
import { PROJECT_CLI, UNPLUGGED } from '../../adapters/project/project-copy';
import { inQuotes } from '../../core/advice/command';
import { uninstallHooks } from '../../core/advice/hooks';
import { shellWord } from '../../core/text/phrases';
import { OPENING } from './block';
import { COMMENTS, FIRST_COMMAND, LAST_COMMAND } from './block-text';
import { IF_LFS } from './lfs';
import type { HookName } from './location';

export interface ScriptOptions {
  hook: HookName;
  /** The folder to run ccval in, relative to the repository's root. */
  project: string;
  /** The flags to pass to ccval on every run. */
  flags: readonly string[];
  /** The path of the backed-up earlier hook, relative to the hooks folder. */
  previous?: string;
  isHusky: boolean;
  /** True if other repositories may run this file too. A missing ccval must then not block their commits. */
  isOutside: boolean;
  /** True if the block must upload Git LFS's objects, because nothing else in the hook does. */
  uploadsLfs: boolean;
  /** The commands that the hook tells the user to run if ccval cannot start. */
  repair: string;
}

const GIT_HOME = '$(git rev-parse --git-common-dir)/ccval';

/**
 * Returns ccval's block for the top of a hook. The block runs the rest of the file in a child process and then exits,
 * so the user's lines cannot affect the check's shell, and the check cannot hide their exit status. It uses only shell
 * built-ins and git, since a GUI client's PATH may have little else, and it has no machine-specific paths.
 */
export function hookBlock(options: ScriptOptions): string {
  const isPush = options.hook === 'pre-push';
  const feed = isPush ? 'printf %s "$pushed" | ' : '';
  const steps = [
    isPush ? KEEP_PUSHED_REFS : [],
    runOtherLines(options, feed),
    runPreviousHook(options, feed),
    options.uploadsLfs ? uploadLfs(feed) : [],
    [`[ "\${CCVAL-}" != 0 ] ${options.isHusky ? `&& [ "\${HUSKY-}" != 0 ] ` : ''}|| exit 0`],
    isPush ? [] : HAND_SETTINGS,
    enterProject(options),
    runCcval(options, feed),
  ];
  const body = steps.filter((step) => step.length > 0).map((step) => step.map((line) => `  ${line}`).join('\n'));
  const lines = [
    `${OPENING}4. ${inQuotes(uninstallHooks(['ccval']))} removes this block; CCVAL=0 skips the check.`,
    COMMENTS.summary,
    FIRST_COMMAND,
    `if [ "\${CCVAL_PARENT-}" != "$PWD/$0" ]; then`,
    body.join('\n\n'),
    LAST_COMMAND,
    '# <<< ccval',
  ];
  return `${lines.join('\n')}\n`;
}

const ONLY_WHERE_INSTALLED = [
  COMMENTS.shared,
  `ccval_home=${GIT_HOME} || exit`,
  '[ -f "$ccval_home/node-path" ] || exit 0',
];

const KEEP_PUSHED_REFS = [
  COMMENTS.pushed,
  String.raw`pushed=$(while read -r line; do printf '%s\n' "$line"; done; echo .)`,
  `pushed=\${pushed%.}`,
];

/**
 * Shell lines that pass git's settings to ccval. If `git config` fails they pass nothing, so ccval asks git itself and
 * reports the error.
 */
const HAND_SETTINGS = [
  COMMENTS.settings,
  `if ccval_settings=$(git config --get-regexp '${HANDED_SETTINGS.keys}') || [ $? = 1 ]; then`,
  `  export ${HANDED_SETTINGS.variable}="=$ccval_settings"`,
  'fi',
];

/**
 * Returns the shell lines that run the rest of the hook file. They use `$?` only if a command stands above the block,
 * because bash starts with whatever status `BASH_ENV` left.
 */
function runOtherLines(options: ScriptOptions, feed: string): string[] {
  return [
    COMMENTS.findCommands,
    'ccval_first= ccval_last=',
    'while read -r ccval_line || [ -n "$ccval_line" ]; do',
    `  case $ccval_line in '' | '#'*) continue ;; esac`,
    `  ccval_first=\${ccval_first:-$ccval_line} ccval_last=$ccval_line`,
    'done <"$0" || :',
    `if [ "$ccval_last" != '${LAST_COMMAND}' ]; then`,
    `  ${COMMENTS.commandsBelow}`,
    `  ${feed}${runScript('"$0"', options, 'CCVAL_PARENT="$PWD/$0" ')} || exit`,
    `elif [ "$ccval_first" != '${FIRST_COMMAND}' ]; then`,
    `  ${COMMENTS.commandsAbove}`,
    '  [ "$ccval_status" = 0 ] || exit "$ccval_status"',
    'fi',
  ];
}

function runPreviousHook(options: ScriptOptions, feed: string): string[] {
  if (!options.previous) return [];
  return [COMMENTS.previous, `${feed}${runScript(`"\${0%/*}"/${shellWord(options.previous)}`, options)} || exit`];
}

/**
 * Returns the shell command that runs a script. Under husky 9 it uses `sh -e` as husky does, whatever the script's `#!`
 * line and mode.
 */
function runScript(path: string, { isHusky }: ScriptOptions, variables = ''): string {
  const directly = `${variables}${path} "$@"`;
  return isHusky ? `case $- in *e*) ${variables}sh -e ${path} "$@" ;; *) ${directly} ;; esac` : directly;
}

function uploadLfs(feed: string): string[] {
  return [COMMENTS.lfs, ...IF_LFS, `  ${feed}git lfs pre-push "$@" || exit`, 'fi'];
}

function enterProject({ project, hook }: ScriptOptions): string[] {
  if (!project) return [];
  return [
    COMMENTS.project,
    ...(hook === 'commit-msg' ? ['case $1 in /* | ?:*) ;; *) set -- "$PWD/$1" ;; esac'] : []),
    `[ -z "\${GIT_DIR-}" ] || export GIT_DIR="$(git rev-parse --absolute-git-dir)" GIT_WORK_TREE="$PWD"`,
    `cd ${shellWord(`./${project}`)} 2>/dev/null || export CCVAL_PROJECT=${shellWord(project)}`,
  ];
}

function runCcval({ hook, flags, isOutside, repair }: ScriptOptions, feed: string): string[] {
  const given = flags.map((flag) => `${shellWord(flag)} `).join('');
  const run =
    hook === 'pre-push'
      ? `{ ${feed}"$node" "$cli" ${given}--pre-push -- "$@"; exit; }`
      : `exec "$node" "$cli" ${given}--file "$1"`;
  const aside = hook === 'pre-push' ? '' : ' Your message is in $1';
  return [
    COMMENTS.run,
    `node=node; command -v node >/dev/null || read -r node 2>/dev/null <"${GIT_HOME}/node-path" || :`,
    `for cli in ${PROJECT_CLI} ${UNPLUGGED}/ccval-*/${PROJECT_CLI} ''; do`,
    `  [ -n "$cli" ] || cli=${GIT_HOME}/runtime/bin/ccval.js`,
    `  [ -f "$cli" ] && command -v "$node" >/dev/null && ${run}`,
    'done',
    ...(isOutside ? ONLY_WHERE_INSTALLED : []),
    `echo "ccval: the ${hook} hook cannot find Node or ccval.${aside}" >&2`,
    `echo ${shellWord(`  Repair it with ${repair}, or skip it with CCVAL=0.`)} >&2`,
    `echo "  To remove it, delete ccval's block from $0" >&2`,
    'exit 1',
  ];
}
