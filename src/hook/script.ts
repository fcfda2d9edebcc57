import { inQuotes } from '../advice/command';
import { uninstallHooks } from '../advice/hooks';
import { HANDED_SETTINGS } from '../git/settings';
import { shellWord } from '../text/phrases';
import { OPENING } from './block';
import { IF_LFS } from './lfs';
import { PROJECT_CLI, UNPLUGGED } from './project-copy';
import type { HookName } from './site';

export interface ScriptOptions {
  hook: HookName;
  /** The folder to run in, from the root. */
  project: string;
  /** Passed to ccval on every run. */
  flags: readonly string[];
  /** A hook that was set aside, from the hook's own folder. */
  previous?: string;
  isHusky: boolean;
  /** Other repositories may run this file too, and must not be stopped for lack of ccval. */
  isOutside: boolean;
  /** Nothing else in the hook uploads Git LFS's objects. */
  uploadsLfs: boolean;
  /** The commands that make it run again. */
  repair: string;
}

const GIT_HOME = '$(git rev-parse --git-common-dir)/ccval';

/**
 * Starting a shell takes longer than reading the file, and most hold nothing but comments below the block. `$?` counts
 * only after a line above it, since bash starts with that of `BASH_ENV`.
 */
const FIND_OTHER_LINES = [
  'ccval_at= ccval_exit=0',
  'while IFS= read -r ccval_line || [ -n "$ccval_line" ]; do',
  `  case $ccval_at:$ccval_line in ':if ccval_was='*) ccval_at=in ;; in:fi) ccval_at=end ;; in:* | "$ccval_at:" | "$ccval_at:#"*) ;;`,
  '    :*) ccval_exit=$ccval_was ;; *) ccval_at=more ;; esac',
  'done <"$0" || :',
];

/** After an editor there are comments to strip, and the shell asks git faster than Node would. */
const HAND_SETTINGS = `[ "\${GIT_EDITOR-}" = : ] || export ${HANDED_SETTINGS.variable}="=$(git config --get-regexp '${HANDED_SETTINGS.keys}')"`;

/**
 * The block stands at the top of the hook, runs the whole file again as a child that skips the block, and never falls
 * through. So nothing that the rest does to its shell can reach the check, and the check cannot hide its verdict.
 * With no lines below it, the verdict of any that were put above it is the one at hand.
 * It uses shell built-ins and git alone, since a GUI client's PATH may hold little else, and names no path of this machine.
 */
export function hookBlock(options: ScriptOptions): string {
  const isPush = options.hook === 'pre-push';
  const feed = isPush ? 'printf %s "$pushed" | ' : '';
  const runRest = `${feed}${runScript('"$0"', options, 'CCVAL_PARENT="$PWD/$0" ')} || exit`;
  const lines = [
    `${OPENING}3. ${inQuotes(uninstallHooks(['ccval']))} removes this block; CCVAL=0 skips the check.`,
    '# It runs the rest of this file first, then ccval. Add your own lines at the end of the file.',
    `if ccval_was=$?; [ "\${CCVAL_PARENT-}" != "$PWD/$0" ]; then`,
    ...[
      ...(isPush
        ? [String.raw`pushed=$(while read -r line; do printf '%s\n' "$line"; done; echo .)`, `pushed=\${pushed%.}`]
        : []),
      ...FIND_OTHER_LINES,
      `case $ccval_at:$ccval_exit in end:0) ;; end:*) exit $ccval_exit ;; *) ${runRest} ;; esac`,
      ...(options.previous
        ? [`${feed}${runScript(`"\${0%/*}"/${shellWord(options.previous)}`, options)} || exit`]
        : []),
      ...(options.uploadsLfs ? uploadLfs(feed) : []),
      `[ "\${CCVAL-}" != 0 ] ${options.isHusky ? `&& [ "\${HUSKY-}" != 0 ] ` : ''}|| exit 0`,
      ...(isPush ? [] : [HAND_SETTINGS]),
      ...enterProject(options),
      ...runCcval(options, feed),
    ].map((line) => `  ${line}`),
    'fi',
    '# <<< ccval',
  ];
  return `${lines.join('\n')}\n`;
}

/** Husky 9 gives its files to `sh -e`, whatever their first line and their mode say. */
function runScript(path: string, { isHusky }: ScriptOptions, variables = ''): string {
  const directly = `${variables}${path} "$@"`;
  return isHusky ? `case $- in *e*) ${variables}sh -e ${path} "$@" ;; *) ${directly} ;; esac` : directly;
}

function uploadLfs(feed: string): string[] {
  return [
    '# Git LFS cannot install its own hook while this one is here.',
    ...IF_LFS,
    `  ${feed}git lfs pre-push "$@" || exit`,
    'fi',
  ];
}

function enterProject({ project, hook }: ScriptOptions): string[] {
  if (!project) return [];
  return [
    ...(hook === 'commit-msg' ? ['case $1 in /* | ?:*) ;; *) set -- "$PWD/$1" ;; esac'] : []),
    `[ -z "\${GIT_DIR-}" ] || export GIT_DIR="$(git rev-parse --absolute-git-dir)" GIT_WORK_TREE="$PWD"`,
    `cd ${shellWord(`./${project}`)} 2>/dev/null || :`,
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
    `node=node; command -v node >/dev/null || read -r node 2>/dev/null <"${GIT_HOME}/node-path" || :`,
    `for cli in ${PROJECT_CLI} ${UNPLUGGED}/ccval-*/${PROJECT_CLI} ''; do`,
    `  [ -n "$cli" ] || cli=${GIT_HOME}/runtime/bin/ccval.js`,
    `  [ -f "$cli" ] && command -v "$node" >/dev/null && ${run}`,
    'done',
    ...(isOutside ? [`[ -f "${GIT_HOME}/node-path" ] || exit 0`] : []),
    `echo "ccval: the ${hook} hook cannot find Node or ccval.${aside}" >&2`,
    `echo ${shellWord(`  Repair it with ${repair}, or skip it with CCVAL=0.`)} >&2`,
    `echo "  To remove it, delete ccval's block from $0" >&2`,
    'exit 1',
  ];
}
