// Generates the hook's block, format 5. Status and reinstall compare an installed block with this text, so any change to
// the text needs a new format number.
import { HANDED_SETTINGS } from '../../adapters/git/settings';
import { PROJECT_CLI, UNPLUGGED } from '../../adapters/project/project-copy';
import { inQuotes } from '../../core/advice/command';
import { installPackages } from '../../core/advice/setup';
import { shellWord } from '../../core/text/phrases';
import { type BlockSettings, flagsForCheck, settingsLine, warnsIfMissing } from './block-settings';

export const FORMAT = 5;
// Every format has the same opening and closing markers, so any version of ccval can replace or remove any block.
export const OPENING = '# >>> ccval, format ';

const FIRST_COMMAND = 'ccval_status=$?';
const LAST_COMMAND = 'fi # end of ccval';

/**
 * Returns the shell code that ccval puts at the top of a hook file. The block runs the rest of the file in a child
 * process, then runs ccval and exits. So a `cd` or an `exit` in the user's lines cannot affect the check, and a passing
 * check cannot hide their failure. The block needs only the shell and git, because a GUI client's PATH may hold little
 * else. It contains no path that is specific to this machine.
 */
export function hookBlock(settings: BlockSettings): string {
  const isPush = settings.hook === 'pre-push';
  const feed = isPush ? 'printf %s "$pushed" | ' : '';
  const given = flagsForCheck(settings.flags)
    .map((flag) => `${shellWord(flag)} `)
    .join('');
  const run = (ccval: string): string =>
    isPush ? `{ ${feed}${ccval} ${given}--pre-push -- "$@"; exit; }` : `exec ${ccval} ${given}--file "$1"`;
  const body = [
    ...(isPush ? KEEP_PUSHED_REFS : []),
    ...runOtherLines(settings, feed),
    ...runPreviousHook(settings, feed),
    ...(settings.uploadsLfs ? uploadLfs(feed) : []),
    `[ "\${CCVAL-}" != 0 ] ${settings.isHusky ? `&& [ "\${HUSKY-}" != 0 ] ` : ''}|| exit 0`,
    ...(isPush ? [] : HAND_SETTINGS),
    ...enterProject(settings),
    ...findAndRun(settings, run, [RECORD_NODE]),
    ...reportMissing(settings),
  ];
  const lines = [
    `${OPENING}${FORMAT} ${settingsLine(settings)}`,
    '# ccval generates this block from the line above. Add your own lines at the end of the file: they run first.',
    FIRST_COMMAND,
    `if [ "\${CCVAL_PARENT-}" != "$PWD/$0" ] || [ "\${GIT_PREFIX-}" = "\${GIT_PREFIX#./}" ]; then`,
    ...body.map((line) => `  ${line}`),
    LAST_COMMAND,
    '# <<< ccval',
  ];
  return `${lines.join('\n')}\n`;
}

/** The exit code of `probeScript` if it finds nothing to run. It then prints what is missing. */
export const NOT_FOUND = 127;

/** Returns a script that finds ccval exactly as the block does, and runs it with `args`. It runs nothing else. */
export function probeScript(settings: BlockSettings, args: readonly string[]): string {
  const run = (ccval: string): string => `exec ${ccval} ${args.map(shellWord).join(' ')}`;
  const search = findAndRun({ ...settings, isOutside: false }, run, []);
  return [
    ...enterProject({ ...settings, hook: 'pre-push' }),
    ...search,
    `echo "$ccval_missing"; exit ${NOT_FOUND}`,
  ].join('\n');
}

const KEEP_PUSHED_REFS = [
  '# Git sends the pushed refs on stdin. Keep them, because each step below reads them.',
  String.raw`pushed=$(while read -r line; do printf '%s\n' "$line"; done; echo .)`,
  `pushed=\${pushed%.}`,
];

/**
 * Shell lines that pass git's settings to ccval in an environment variable. If `git config` fails, they do not set the
 * variable, so ccval asks git itself and reports the error.
 */
const HAND_SETTINGS = [
  "# Git's settings decide what it stores of the message. The shell asks for them faster than ccval would.",
  `if ccval_git=$(git config --get-regexp '${HANDED_SETTINGS.keys}') || [ $? = 1 ]; then export ${HANDED_SETTINGS.variable}="=$ccval_git"; fi`,
];

/**
 * Returns the shell lines that run the user's part of the hook file in a child process. The child knows to skip the
 * block from CCVAL_PARENT and a "./" in front of GIT_PREFIX, which still names the same folder. Git resets GIT_PREFIX,
 * so a commit that the child makes is still checked, while a child that restarts itself under bash still skips the
 * block. The block uses `$?` only if a command ran above the block, because bash starts with the exit status that
 * `BASH_ENV` left.
 */
function runOtherLines(settings: BlockSettings, feed: string): string[] {
  const marks = `CCVAL_PARENT="$PWD/$0" GIT_PREFIX="./\${GIT_PREFIX-}" `;
  return [
    '# If the file has commands below this block, run it again as a child, which skips the block.',
    'ccval_first= ccval_last=',
    'while read -r line || [ -n "$line" ]; do',
    `  case $line in '' | '#'*) ;; *) ccval_first=\${ccval_first:-$line} ccval_last=$line ;; esac`,
    'done <"$0" || :',
    `if [ "$ccval_last" != '${LAST_COMMAND}' ]; then ${feed}${runScript('"$0"', settings, marks)} || exit`,
    `elif [ "$ccval_first" != '${FIRST_COMMAND}' ] && [ "$ccval_status" != 0 ]; then exit "$ccval_status"; fi`,
  ];
}

function runPreviousHook(settings: BlockSettings, feed: string): string[] {
  if (!settings.previous) return [];
  const run = runScript(`"\${0%/*}"/${shellWord(settings.previous)}`, settings);
  return ['# Run the hook that was here before ccval was installed.', `${feed}${run} || exit`];
}

/**
 * Returns the command that runs a hook script. Husky 9 runs scripts with `sh -e`, ignoring their `#!` line and file
 * mode, so under husky the command does the same.
 */
function runScript(path: string, { isHusky }: BlockSettings, variables = ''): string {
  const directly = `${variables}${path} "$@"`;
  return isHusky ? `case $- in *e*) ${variables}sh -e ${path} "$@" ;; *) ${directly} ;; esac` : directly;
}

/** This is `usesLfs` in shell. If the LFS filter is set and git-lfs is not on PATH, the push must fail. */
function uploadLfs(feed: string): string[] {
  return [
    '# Git LFS cannot install its own hook while this one is here.',
    'if { [ -d "$(git rev-parse --git-common-dir)/lfs/objects" ] || git config lfs.storage; } >/dev/null &&',
    `  { command -v git-lfs || git config filter.lfs.clean; } >/dev/null; then ${feed}git lfs pre-push "$@" || exit; fi`,
  ];
}

/**
 * Returns the shell lines that change to the project's folder. They build no path from `$PWD`, because under
 * MSYS_NO_PATHCONV=1 Node would receive it as `/c/…`, which is not a Windows path.
 */
function enterProject({ project, hook }: BlockSettings): string[] {
  if (!project) return [];
  const up = '../'.repeat(project.split('/').length);
  const followMessage = hook === 'commit-msg' ? ` && case $1 in /* | ?:*) ;; *) set -- "${up}$1" ;; esac` : '';
  return [
    '# Check from the folder that ccval was installed in. If it is not checked out, tell ccval its name.',
    `[ -z "\${GIT_DIR-}" ] || export GIT_DIR="$(git rev-parse --absolute-git-dir)" GIT_WORK_TREE="$(git rev-parse --show-toplevel)"`,
    `cd ${shellWord(`./${project}`)} 2>/dev/null${followMessage} || export CCVAL_PROJECT=${shellWord(project)}`,
  ];
}

/**
 * The paths at which Homebrew, Node's installer, Volta, nvm, mise, asdf and fnm put Node 20 or later. The hook tries
 * them because a GUI client's PATH usually lacks these folders.
 */
const USUAL_NODES = [
  '/opt/homebrew/bin/node /usr/local/bin/node ~/.volta/bin/node ~/.nvm/versions/node/v[2-9]?.*/bin/node',
  '~/.local/share/mise/installs/node/[2-9]?.*/bin/node ~/.asdf/installs/nodejs/[2-9]?.*/bin/node',
  '~/.local/share/fnm/aliases/default/bin/node ~/Library/Application\\ Support/fnm/aliases/default/bin/node',
];

/**
 * A shell line that saves Node's path if Node is on PATH and no working path is saved, so that a later commit from a
 * GUI client, whose PATH may lack Node, still finds it. The installer saves this path too, but a teammate who got the
 * hook from husky never ran the installer.
 */
const RECORD_NODE = `[ "$node" != node ] || [ -x "$node1" ] || { mkdir -p "$ccval_home" && command -v node >"$ccval_home/node-path"; } 2>/dev/null || :`;

const readRecord = (name: string, file: string): string =>
  `${name}1= ${name}2=; { read -r ${name}1; read -r ${name}2; } 2>/dev/null <"$ccval_home/${file}" || :`;

/**
 * Returns the shell lines that find ccval and run it. `run` receives the words that start ccval, and returns the full
 * command, which must also end the hook.
 */
function findAndRun({ isOutside }: BlockSettings, run: (ccval: string) => string, beforeNode: string[]): string[] {
  const shared = [
    '# Other repositories share this hook. Go on only in those where ccval was installed.',
    '[ -n "$node1$exe1" ] || exit 0',
  ];
  return [
    "# Run the project's ccval, or else the one that the installer recorded, or else the one on PATH.",
    '[ -d .git/ccval ] && ccval_home=.git/ccval || ccval_home=$(git rev-parse --git-common-dir)/ccval || exit',
    readRecord('node', 'node-path'),
    readRecord('exe', 'executable-path'),
    `for node in node "$node1" "$node2" ${USUAL_NODES[0]} \\`,
    `  ${USUAL_NODES[1]} \\`,
    `  ${USUAL_NODES[2]} ''`,
    'do command -v "$node" >/dev/null && break; done',
    'ccval_missing=ccval',
    `for cli in ${PROJECT_CLI} ${UNPLUGGED}/ccval-*/${PROJECT_CLI} "$exe1" "$exe2" "$ccval_home/runtime/bin/ccval.js"; do`,
    '  [ -f "$cli" ] || continue',
    `  case $cli in *.js) [ -n "$node" ] || { ccval_missing=Node; continue; } ;; *) ${run('"$cli"')} ;; esac`,
    ...beforeNode.map((line) => `  ${line}`),
    `  ${run('"$node" "$cli"')}`,
    'done',
    ...(isOutside ? shared : []),
    `case $node in */*) PATH=$PATH:\${node%/*} ;; esac`,
    '# Another program is also called ccval, and only this one prints a grammar in its config.',
    'case $(ccval --no-config --print-config 2>&1 </dev/null) in',
    `  *'"grammar"'*) ${run('ccval')} ;;`,
    '  env:*node* | */env:*node*) ccval_missing=Node ;;',
    'esac',
  ];
}

function reportMissing({ hook, project, flags, manager }: BlockSettings): string[] {
  const warns = warnsIfMissing(flags);
  const getCcval = manager
    ? `Run ${inQuotes(installPackages(manager))}${project && ` in ${project}`}.`
    : 'Install ccval (the TypeScript one, not the Rust one) on your PATH.';
  const getNode =
    'Install Node 20 or later. If you have it, commit once from a terminal, and the hook will remember it.';
  const outcome = warns
    ? `so it checked nothing.`
    : `so it stops.${hook === 'pre-push' ? '' : ' Your message is in $1'}`;
  return [
    `echo "ccval: ${warns ? 'warning: ' : ''}the ${hook} hook cannot find $ccval_missing, ${outcome}" >&2`,
    `[ $ccval_missing = Node ] && echo ${shellWord(`  ${getNode}`)} >&2 ||`,
    `  echo ${shellWord(`  ${getCcval}`)} >&2`,
    warns
      ? 'exit 0'
      : `echo "  To skip the check, set the variable CCVAL to 0. To remove it, delete ccval's block from $0" >&2; exit 1`,
  ];
}
