// Tries the hook's call of ccval on a bad message and a good one. The hook's other commands are not run.

import { spawnSync } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { basename, delimiter, dirname, join, relative } from 'node:path';
import { findOnPath, shownPath, withSlashes } from '../../adapters/io/files';
import { findCalls } from '../../adapters/project/calls/find';
import { type Script, scriptsIn } from '../../adapters/project/calls/scripts';
import { commandsIn, lineOf } from '../../adapters/project/calls/shell';
import { filesIn, readFiles } from '../../adapters/project/files';
import { hasFailed, type Message } from '../../core/check/check';
import type { Policy } from '../../core/policy/policy';
import { firstLine } from '../../core/text/lines';
import { clip, quote, shellWord } from '../../core/text/phrases';
import { withoutBlock } from '../hook/block';
import type { HookLocation } from '../hook/location';
import { findManager } from '../hook/managers/find';
import { pathOfGit } from '../hook/reach';
import { BAD, goodMessage, verdictOn } from '../hook/trial-messages';
import { packageScriptsFor } from './plan';
import type { Project } from './project';

interface HookCall {
  path: string;
  script: Script;
  line: string;
  /** The earlier commands in the hook that set the call's folder and variables. */
  preamble: string[];
}

export interface Proof {
  lines: string[];
  hasFailed: boolean;
}

const SECONDS = 60;

function callIn(path: string, script: Script, project: Project): HookCall[] {
  const calls = findCalls(script, 'ccval', packageScriptsFor(script.folder, project));
  const launch = calls.find(({ route }) => route !== 'unknown')?.launch;
  if (!launch) return [];
  const line = [...launch.runner, launch.program, ...launch.args].map(({ text }) => text).join(' ');
  const preamble = commandsIn(script.text)
    .filter(({ words }) => words.every(({ end }) => end <= launch.program.start))
    .filter(({ words }) => words[0]?.text === 'cd' || words.every(({ text }) => /^(?:export$|\w+=)/.test(text)));
  return [{ path, script, line, preamble: preamble.map(lineOf) }];
}

export function findHookCall(project: Project, location: HookLocation): HookCall | undefined {
  const managed = findManager(location)?.configs(location) ?? [];
  const ofHusky4 = filesIn(project.home).filter((path) =>
    /^(?:package\.json|\.huskyrc.*|husky\.config\..*)$/.test(basename(path)),
  );
  // Leave out the lines that ccval itself added to the hook.
  // They do not work one at a time, and --hook-status already tests them.
  return readFiles([location.file, ...managed, ...ofHusky4]).flatMap((file) =>
    scriptsIn({ ...file, text: withoutBlock(file.text) }, project).flatMap((script) =>
      script.isForMessage ? callIn(file.path, script, project) : [],
    ),
  )[0];
}

function run(
  { path, script, line, preamble }: HookCall,
  message: string,
  location: HookLocation,
  shell: string,
): { passes: boolean; said: string } {
  const folder = mkdtempSync(join(dirname(location.home), 'ccval-trial-'));
  try {
    writeFileSync(join(folder, 'message'), `${message}\n`);
    // Make the path relative to the root, as git does.
    const file = withSlashes(relative(location.root, join(folder, 'message')));
    const call = line.replace(/(?<!\$)\{[01]\}/g, file) + (script.getsFile ? ` ${shellWord(file)}` : '');
    const PATH = [...(script.findsPackages ? [join(script.folder, 'node_modules/.bin')] : []), ...pathOfGit()].join(
      delimiter,
    );
    const env = {
      ...process.env,
      PATH,
      HUSKY_GIT_PARAMS: file,
      GIT_PARAMS: file,
      npm_config_yes: 'false',
      NO_COLOR: '1',
    };
    // Pass the message on stdin too.
    // A call that names no file reads git's file in a real hook, but reads stdin in this test.
    const options = { cwd: script.folder, env, input: `${message}\n`, timeout: SECONDS * 1000 };
    const { status, stdout, stderr, error } = spawnSync(
      shell,
      ['-c', [...preamble, call].join('\n'), path, ...(script.hasArguments ? [file] : [])],
      options,
    );
    return { passes: status === 0, said: `${stderr ?? ''}${stdout ?? ''}`.trim() || (error?.message ?? '') };
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}

export function proveHook(call: HookCall, location: HookLocation, policy: Policy, recent: readonly Message[]): Proof {
  const subject = `The call in ${shownPath(call.path)}`;
  const good = goodMessage(policy, recent);
  const shell = (/^#!.*bash/.test(call.script.text) && findOnPath('bash')) || findOnPath('sh');
  if (!shell || !good || !hasFailed(verdictOn(BAD, policy))) {
    const why = !shell ? 'sh is not on PATH' : `ccval knows no message that the config ${good ? 'refuses' : 'takes'}`;
    return { lines: [`${subject} was not tried, because ${why}. Try it with your next commit.`], hasFailed: false };
  }
  const shown = quote(firstLine(good));
  const { passes, said } = run(call, good, location, shell);
  if (!passes) {
    const output = said
      .split('\n')
      .slice(0, 6)
      .map((line) => `  ${clip(line, 200)}`);
    return {
      lines: [`${subject} refuses the good message ${shown}, and may block every commit:`, ...output],
      hasFailed: true,
    };
  }
  if (run(call, BAD, location, shell).passes) {
    return { lines: [`${subject} takes the bad message ${quote(BAD)}, so it checks nothing.`], hasFailed: true };
  }
  const lines = [`${subject} refuses ${quote(BAD)}, and takes ${quote(clip(firstLine(good), 30))}.`];
  return { lines, hasFailed: false };
}
