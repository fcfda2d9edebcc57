// Works out whether ccval will be installed where a call runs. If we cannot tell, the call is left unchanged.

import { basename, dirname, join } from 'node:path';
import { exists, shownPath } from '../../adapters/io/files';
import { ciFilesIn } from '../../adapters/project/calls/ci-files';
import { type Step, stepsIn } from '../../adapters/project/calls/find';
import { installsPackages, isCheckedOut, isSparse, stepsAbove } from '../../adapters/project/calls/installs';
import type { Launch } from '../../adapters/project/calls/launch';
import { isMakefile, type Script, scriptsIn } from '../../adapters/project/calls/scripts';
import { commandsIn, lineOf } from '../../adapters/project/calls/shell';
import { dependsOn } from '../../adapters/project/manifest';
import { packageManagerOf } from '../../adapters/project/package-manager';
import { DISK } from '../../adapters/project/store';
import { installInJob } from '../../core/advice/commitlint';
import { CannotSwitch, type Edit } from './finding';
import { filesWith, type Project } from './project';

export const SPARSE = 'the job has a sparse checkout, which may lack ccval or its config';
export const NO_INSTALL =
  "the job does not install the project's packages, as far as ccval can see; add a step that does, above this one";
export const SELF_INSTALLING =
  "it installs commitlint by itself, and ccval would be missing wherever the project's packages are not installed";

/** True if the runner, such as `npx`, would download a program that the project lacks. */
export function mayDownload({ runner }: Launch): boolean {
  const words = runner.map(({ text }) => text).join(' ');
  if (/^[@-]?(?:bunx|bun\b.* x\b)/.test(words)) return !/ --no-install\b/.test(words);
  return /^[@-]?(?:npx|npm\b.* (?:exec|x)\b)/.test(words) && !/ --no(?:-install)?(?: |$)/.test(words);
}

/** Returns the reason why ccval would be missing in this step of a CI job, or undefined if it will be installed. */
export function lackInJob(script: Script, { command }: Step, project: Project): string | undefined {
  if (isSparse(script.job?.() ?? [])) return SPARSE;
  return installsPackages(script, command.words[0]?.start ?? 0, project) ? undefined : NO_INSTALL;
}

/**
 * Returns an edit that installs the project's packages before a CI step. It throws unless all of these hold:
 * - The step is a single command or pipeline.
 * - The job has npm and a checkout.
 * - The job does nothing else with commitlint or with packages.
 */
function addedInstall(script: Script, { launch }: Step, { root, home }: Project): Edit {
  const commands = commandsIn(script.text);
  const first = commands[0]?.words[0];
  const isPipeline =
    commands.slice(1).every(({ joinedBy }) => joinedBy === '|') && /^(?:npx|echo|printf|git)$/.test(first?.text ?? '');
  const isUnusual = script.job?.().some(({ keys, scalar }) => {
    const isMoved = /^(?:path|repository|NODE_ENV)$/.test(keys.at(-1) ?? '');
    return isMoved || /\b(?:npm|pnpm|yarn|bun) +(?:add|i|install|ci)\b|>.*commitlint/.test(String(scalar.value));
  });
  const isAtHome = home === root && script.folder === root && !script.isFolderUnknown;
  const hasNpm = launch.runner[0]?.text === 'npx' && packageManagerOf(home) === 'npm';
  if (!first || !isPipeline || isUnusual !== false || !isAtHome || !hasNpm) throw new CannotSwitch(NO_INSTALL);
  if (!isCheckedOut(stepsAbove(script))) throw new CannotSwitch(NO_INSTALL);
  const at = script.place(first.start);
  return { start: at, end: at, text: `${installInJob(exists(join(home, 'package-lock.json')))} ` };
}

/**
 * Looks for a CI job that may run the script at `path` without having ccval installed, and returns that job's file.
 * The job may run the script directly, or through another file such as a Makefile.
 */
function bareJobRunning(path: string, project: Project): string | undefined {
  const callers = [path, ...filesWith(project, [basename(path)]).map((file) => file.path)];
  const names = callers.flatMap((file) => (isMakefile(file) ? ['make', 'just'] : basename(file)));
  const isCaller = ({ command }: Step): boolean =>
    lineOf(command)
      .split(/[\s"'/]+/)
      .some((word) => names.includes(word));
  return ciFilesIn(project.root, DISK).find((file) =>
    scriptsIn(file, project).some((script) =>
      stepsIn(script).some((step) => isCaller(step) && lackInJob(script, step, project)),
    ),
  )?.path;
}

/** True if the hook runs only where the packages are installed: it is local to this clone, or a package sets it up. */
function comesWithPackages(path: string, { home, hooks, root }: Project): boolean {
  const isLefthook = path.slice(root.length).includes('lefthook');
  if (isLefthook) return ['@evilmartians/lefthook', 'lefthook'].some((name) => dependsOn(home, name));
  const isOwn = dirname(path) === hooks && basename(dirname(hooks)) === '.git';
  return isOwn || /husky|simple-git-hooks|package\.json$/.test(path.slice(root.length));
}

/** Returns the edits that the call needs in order to find ccval. Throws `CannotSwitch` if ccval may be missing. */
export function editsToFindCcval(path: string, script: Script, step: Step, project: Project): Edit[] {
  if (script.kind === 'ci') {
    const lack = lackInJob(script, step, project);
    if (lack === SPARSE) throw new CannotSwitch(lack);
    return lack ? [addedInstall(script, step, project)] : [];
  }
  const isListed = ['commitlint', '@commitlint/cli'].some((name) => dependsOn(project.home, name));
  const installsItself = step.launch.downloads || (mayDownload(step.launch) && !isListed);
  if (installsItself && !comesWithPackages(path, project)) throw new CannotSwitch(SELF_INSTALLING);
  const job = script.kind === 'other' && bareJobRunning(path, project);
  if (job)
    throw new CannotSwitch(`${shownPath(job)} may run it, in a job that is not seen to install the project's packages`);
  return [];
}
