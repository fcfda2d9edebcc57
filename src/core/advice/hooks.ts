// What the installer, --hook-status and the hook's own script tell the user to run, or to add to a file.
import { shellWord } from '../text/phrases';
import type { Command } from './command';

type Hook = 'commit-msg' | 'pre-push';
/** A command whose program may be a package, which the project's package manager then has to run. */
export type ToolCommand = readonly [program: string, ...args: string[]];

export type Value = string | boolean | Value[] | { [key: string]: Value };
/** What a config is to hold under these keys. A list adds to the one that is there. */
export interface ConfigEntry {
  path: string[];
  value: Value;
  /** Its list takes the place of the one that is there. */
  isWhole?: boolean;
}

/** How a line in someone else's file starts ccval. */
export interface Call {
  hook: Hook;
  /** The package's folder, from the one that the line runs in; empty if they are the same. */
  project: string;
  isPlugAndPlay: boolean;
  /** Set for a project with no package.json, which gets ccval from PATH or has pre-commit fetch it. */
  outsideNpm?: { url?: string; revision: string };
  flags: readonly string[];
}

const INSTALL_FLAGS = { 'commit-msg': [], both: ['--pre-push'], 'pre-push': ['--pre-push-only'] };
export type HookChoice = keyof typeof INSTALL_FLAGS;

/** `flags` are those that the hook has, which installing without them would drop. */
export function installHooks(ccval: Command, choice: HookChoice, flags: readonly string[]): Command {
  return [...ccval, '--install-hook', ...INSTALL_FLAGS[choice], ...flags];
}

/**
 * An entry of package.json's `scripts`. It passes where devDependencies were left out, and still fails if `theirs` does.
 * Ours goes last, as under cmd its `exit` ends the whole script, unless nothing can follow theirs.
 */
export function installScript(theirs: string, command: Command): string {
  const word = (text: string): string => (/^[\w./-]+( [\w./-]+)+$/.test(text) ? `"${text}"` : shellWord(text));
  const ours = `${command.map(word).join(' ')} || exit 0`;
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

/** Without `file`, in the repository's own config. */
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

/** With git's first argument: the message's file, or the remote. */
function shellCall(call: Call, argument = '"$1"'): string {
  return `${callLine(call)} ${call.hook === 'pre-push' ? '-- ' : ''}${argument}`;
}

// Git's lines can be read once, and a command that finds none lets the push pass: Git LFS then uploads nothing.
const KEEP_STDIN = 'pushed=$(cat; echo .)';
const FEED = `printf %s "\${pushed%.}" |`;

/** For the top of a hook that several repositories run. Before a push, it runs the rest of that file as a child. */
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

/** lefthook skips a pre-push command when it finds no files to push, but runs a script. */
export function lefthookEntry(call: Call, script: string): ConfigEntry {
  return call.hook === 'pre-push'
    ? { path: [call.hook, 'scripts', script], value: { runner: 'sh', args: '"{1}"', use_stdin: true } }
    : { path: [call.hook, 'commands', 'ccval'], value: { run: shellCall(call, '"{1}"') } };
}

/** The comment takes the CR that a checkout on Windows may add. */
export function lefthookScriptLine(call: Call): string {
  return `exec ${shellCall(call)} # lefthook's config names this script`;
}

/**
 * On Windows the file in node_modules/.bin starts with `#!/bin/sh`, which pre-commit looks for as a path and does not
 * find. `node` it finds on PATH.
 */
export function preCommitEntry(call: Call, stage: string): ConfigEntry {
  const isPush = call.hook === 'pre-push';
  const id = isPush ? 'ccval-pre-push' : 'ccval';
  if (call.outsideNpm) {
    const { url = '<the git URL of ccval>', revision } = call.outsideNpm;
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
    ...(isPush && { pass_filenames: false }),
  };
  return { path: ['repos'], value: [{ repo: 'local', hooks: [hook] }] };
}

/** A hook has one command there, so `theirs` becomes part of it. It also takes the place of Git LFS's hook. */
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

/** `--only` with no path leaves what is staged out of the commit. The push is to this repository itself, and sends nothing. */
export function tryHook(hook: Hook): Command[] {
  const commit = ['git', 'commit', '--allow-empty', '--only', '-m', 'just some words'];
  return hook === 'pre-push'
    ? [
        [...commit, '--no-verify'],
        ['git', 'push', '--dry-run', '.', 'HEAD:refs/heads/ccval-trial'],
      ]
    : [commit];
}
