// What the installer, --hook-status and the hook's own script tell the user to run, or to add to a file.
import { shellWord } from '../text/phrases';
import { type Command, URL_GAP } from './command';

type Hook = 'commit-msg' | 'pre-push';
/** A command whose program may be a package, which the project's package manager then has to run. */
export type ToolCommand = readonly [program: string, ...args: string[]];

export type Value = string | boolean | Value[] | { [key: string]: Value };
/** A value to add to a config file at `path`. A list is appended to the existing list. */
export interface ConfigEntry {
  path: string[];
  value: Value;
  /** True if the list replaces the existing list. */
  isWhole?: boolean;
}

/** Describes how a hook script or a hook manager's config should start ccval. */
export interface Call {
  hook: Hook;
  /** The package's folder, relative to the folder in which the hook runs. Empty if they are the same. */
  project: string;
  isPlugAndPlay: boolean;
  /** Set for a project with no package.json, which gets ccval from PATH or has pre-commit fetch it. */
  outsideNpm?: {
    url?: string;
    revision: string;
    /** True if the user has the executable, and so may have no Node with which pre-commit could run the package. */
    isExecutable?: boolean;
  };
  flags: readonly string[];
}

/** Replaces `exit 0` where more commands follow: `echo` succeeds in both sh and cmd, and does not end the script. */
const NO_HOOK = 'echo ccval installed no hook';

const INSTALL_FLAGS = { 'commit-msg': [], both: ['--pre-push'], 'pre-push': ['--pre-push-only'] };
export type HookChoice = keyof typeof INSTALL_FLAGS;

/**
 * Returns the command that installs the hooks. `flags` repeats the installed hook's flags, so that they are not lost.
 */
export function installHooks(ccval: Command, choice: HookChoice, flags: readonly string[]): Command {
  return [...ccval, '--install-hook', ...INSTALL_FLAGS[choice], ...flags];
}

/**
 * Returns a package.json script that runs the existing script, `theirs`, and `command`. A failure of `command` is
 * ignored, since devDependencies may not be installed; a failure of `theirs` is not. `command` goes last, because under
 * cmd its `exit` ends the whole script. It goes first if `theirs` changes folder, or if nothing after `theirs` would run.
 */
export function installScript(theirs: string, command: Command): string {
  const word = (text: string): string => (/^[\w./-]+( [\w./-]+)+$/.test(text) ? `"${text}"` : shellWord(text));
  const call = command.map(word).join(' ');
  const ours = `${call} || exit 0`;
  if (/(?:^|[;&|({]|\b(?:then|else|do))\s*(?:cd|pushd|exec)\s/.test(theirs))
    return `(${call} || ${NO_HOOK}) && ${theirs}`;
  const first = /\bexit\b/.test(theirs) ? `(${theirs.trim()})` : theirs.trim();
  const steps = /#|[;&]\s*$/.test(theirs) ? [`(${ours})`, theirs] : [first, `(${ours})`];
  return theirs.trim() ? steps.join(' && ') : ours;
}

export function uninstallHooks(ccval: Command, which: 'both' | 'pre-push' = 'both'): Command {
  return [...ccval, '--uninstall-hook', ...(which === 'pre-push' ? ['--pre-push'] : [])];
}

export function makeExecutable(path: string): Command {
  return ['chmod', '+x', path.startsWith('-') ? `./${path}` : path];
}

const gitConfig = (file?: string): Command => ['git', 'config', ...(file ? ['--file', file] : [])];

/** Returns the command that unsets core.hooksPath in `file`, or by default in the repository's own config. */
export function unsetHooksPath(file?: string): Command {
  return [...gitConfig(file), '--unset', 'core.hooksPath'];
}

export function overrideHooksPath(folder: string, file?: string): Command {
  return [...gitConfig(file), '--replace-all', 'core.hooksPath', folder];
}

export function activateHusky(): ToolCommand {
  return ['husky'];
}

export function activatePreCommit(program: 'pre-commit' | 'prek', hook: Hook, config?: string): ToolCommand {
  return [program, 'install', '--hook-type', hook, ...(config ? ['--config', config] : [])];
}

const SHIM = 'node_modules/.bin/ccval';

function callLine({ hook, project, isPlugAndPlay, outsideNpm, flags }: Call, throughNode = false): string {
  const folder = project && `${project}/`;
  const installed = throughNode ? ['node', `${folder}node_modules/ccval/bin/ccval.js`] : [folder + SHIM];
  const yarn = ['yarn', ...(project ? ['--cwd', project] : []), 'run', '--top-level', 'ccval'];
  const words = [
    ...(outsideNpm ? ['ccval'] : isPlugAndPlay ? yarn : installed),
    ...flags,
    ...(hook === 'pre-push' ? ['--pre-push'] : []),
  ];
  return words.map(shellWord).join(' ');
}

/** Returns the shell line that calls ccval with the hook's first argument: the message file, or the remote's name. */
function shellCall(call: Call, argument = '"$1"'): string {
  return `${callLine(call)} ${call.hook === 'pre-push' ? '-- ' : ''}${argument}`;
}

// A pre-push hook can read git's list of refs from stdin only once, so these snippets save and replay the list. A
// command that reads an empty list lets the push pass, and Git LFS then uploads nothing.
const KEEP_STDIN = 'pushed=$(cat; echo .)';
const FEED = `printf %s "\${pushed%.}" |`;

/**
 * Returns the lines to put at the top of a hook that several repositories share. For pre-push, the lines run the hook
 * file again as a child process, so that the rest of the file gets the same stdin.
 */
export function sharedHookLines(call: Call, isNewFile: boolean): string[] {
  const check = shellCall({ ...call, project: '', isPlugAndPlay: false });
  const isWanted = call.outsideNpm ? '[ -f conventional-commits.yaml ]' : `[ -x ${SHIM} ]`;
  const line =
    call.hook === 'pre-push'
      ? `if ${isWanted} && [ "\${CCVAL_CHECKED-}" != "$PWD" ]; then ${KEEP_STDIN}; ${FEED} ${check} || exit; ` +
        `${FEED} CCVAL_CHECKED="$PWD" "$0" "$@"; exit; fi`
      : `if ${isWanted}; then ${check} || exit; fi`;
  return isNewFile ? ['#!/bin/sh', line] : [line];
}

/**
 * Returns the entry for lefthook's config. Pre-push uses a script, because lefthook skips a pre-push command if it
 * finds no files to push.
 */
export function lefthookEntry(call: Call, script: string): ConfigEntry {
  return call.hook === 'pre-push'
    ? { path: [call.hook, 'scripts', script], value: { runner: 'sh', args: '"{1}"', use_stdin: true } }
    : { path: [call.hook, 'commands', 'ccval'], value: { run: shellCall(call, '"{1}"') } };
}

/**
 * Returns the line for lefthook's script. It ends in a comment, which absorbs the CR that a Windows checkout may add.
 */
export function lefthookScriptLine(call: Call): string {
  return `exec ${shellCall(call)} # lefthook's config names this script`;
}

/**
 * Returns the entry for pre-commit's config. A local entry runs `node` or the executable, which pre-commit finds on
 * PATH. The file in node_modules/.bin would fail on Windows, where pre-commit cannot find the path in its `#!/bin/sh` line.
 */
export function preCommitEntry(call: Call, stage: string): ConfigEntry {
  const isPush = call.hook === 'pre-push';
  const id = isPush ? 'ccval-pre-push' : 'ccval';
  if (call.outsideNpm && !call.outsideNpm.isExecutable) {
    const { url = URL_GAP, revision } = call.outsideNpm;
    const published = {
      id,
      ...(isPush && { stages: [stage] }),
      ...(call.flags.length > 0 && { args: [...call.flags] }),
    };
    return { path: ['repos'], value: [{ repo: url, rev: revision, hooks: [published] }] };
  }
  const hook = {
    id,
    name: 'ccval',
    entry: callLine(call, true),
    language: 'system',
    stages: [stage],
    always_run: true,
    // Without this, pre-commit hides the output of a hook that passes, and so every warning.
    verbose: true,
    ...(isPush && { pass_filenames: false }),
  };
  return { path: ['repos'], value: [{ repo: 'local', hooks: [hook] }] };
}

/**
 * Returns the entry for simple-git-hooks. That tool allows one command per hook and overwrites Git LFS's hook, so the
 * entry also runs the existing command, `theirs`, and the LFS upload.
 */
export function simpleGitHooksEntry(call: Call, theirs: string | undefined, uploadsLfs: boolean): ConfigEntry {
  const commands = [
    ...(theirs ? [`( ${theirs}${/#|<</.test(theirs) ? '\n' : ' '})`] : []),
    shellCall(call),
    ...(uploadsLfs ? ['git lfs pre-push "$@"'] : []),
  ];
  const sharesStdin = call.hook === 'pre-push' && commands.length > 1;
  const steps = sharesStdin ? [KEEP_STDIN, ...commands.map((command) => `${FEED} ${command}`)] : commands;
  return { path: [call.hook], value: steps.join(' && ') };
}
