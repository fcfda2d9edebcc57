// Works out how a switched call gets ccval: from the project's packages, from an install in its job, or by fetching it.

import { basename, dirname, join, relative } from 'node:path';
import { exists, shownPath, withSlashes } from '../../adapters/io/files';
import { ciFilesIn } from '../../adapters/project/calls/ci-files';
import { type Step, stepsIn } from '../../adapters/project/calls/find';
import { installsPackages, isCheckedOut, isSparse, stepsAbove } from '../../adapters/project/calls/installs';
import type { Launch } from '../../adapters/project/calls/launch';
import { isMakefile, type Script, scriptsIn } from '../../adapters/project/calls/scripts';
import { commandsIn, lineOf } from '../../adapters/project/calls/shell';
import { readFiles } from '../../adapters/project/files';
import { dependsOn } from '../../adapters/project/manifest';
import { installedOnly, packageManagerOf } from '../../adapters/project/package-manager';
import { PROJECT_CLI } from '../../adapters/project/project-copy';
import { DISK } from '../../adapters/project/store';
import { spanOf } from '../../adapters/project/yaml-tree';
import { installInJob } from '../../core/advice/commitlint';
import { shellWord } from '../../core/text/phrases';
import { addressToFetch, fetchingRunner } from './fetching';
import type { Doubts, Edit } from './finding';
import { namedInstallBefore } from './named-install';
import { filesWith, type Project } from './project';

export const SPARSE = 'the job has a sparse checkout, so add the config and the package files to it';
export const NO_CHECKOUT = 'the job may not check the project out, so add a checkout, or ccval will not get its config';
export const NO_INSTALL = "the job does not install the project's packages, as far as ccval can see";

/** One call of commitlint, with what is known of its place. */
export interface PlacedCall extends Step {
  path: string;
  script: Script;
  project: Project;
}

export interface Start {
  /** The words that replace the runner and the program. If absent, the runner stays and only the name changes. */
  command?: string;
  /** Other edits that the call needs in order to find ccval. */
  edits?: Edit[];
}

const wordsOf = ({ runner }: Launch): string =>
  runner
    .map(({ text }) => text)
    .join(' ')
    .replace(/^[@-]/, '');

/** True if the runner, such as `npx`, would download a program that the project lacks. */
function mayDownload(launch: Launch): boolean {
  const words = wordsOf(launch);
  if (/^(?:bunx|bun\b.* x\b)/.test(words)) return !/ --no-install\b/.test(words);
  return /^(?:npx|npm\b.* (?:exec|x)\b)/.test(words) && !/ --no(?:-install)?(?: |$)/.test(words);
}

const through = (runner: readonly string[]): Start => ({ command: [...runner, 'ccval'].join(' ') });

/** Returns the reason why the project's ccval would be missing in this step of a CI job. */
export function lackInJob(script: Script, { command }: Step, project: Project): string | undefined {
  if (isSparse(script.job?.() ?? [])) return SPARSE;
  return installsPackages(script, command.words[0]?.start ?? 0, project) ? undefined : NO_INSTALL;
}

/**
 * Returns a call that starts ccval directly, if that is possible in this hook. Starting it through a package manager
 * would take several times as long as the check.
 */
function directCall({ path, script, project, hasMoved, launch }: PlacedCall): Start | undefined {
  const shim = join(project.home, 'node_modules/.bin/ccval');
  // Keep the runner under Bun, because ccval's launcher needs Node, which the machine may lack. Keep it under Yarn
  // Plug'n'Play too, which has no node_modules/.bin.
  const needsRunner = /^bun/.test(wordsOf(launch)) || exists(join(project.home, '.pnp.cjs'));
  if (script.kind !== 'hook' || hasMoved || needsRunner || (project.hasCcval && !exists(shim))) return undefined;
  if (script.findsPackages) return through([]);
  const pathOf = (file: string): string => shellWord(withSlashes(relative(script.folder, file)));
  // pre-commit cannot run the shim on Windows.
  const isForPreCommit = /pre-commit-config|prek\.toml/.test(basename(path));
  return { command: isForPreCommit ? `node ${pathOf(join(project.home, PROJECT_CLI))}` : pathOf(shim) };
}

function fromPackages(call: PlacedCall, doubts: Doubts): Start {
  const { launch, script, project } = call;
  const usual = through(installedOnly(packageManagerOf(project.home)));
  if (launch.program.text.replace(/^["']?@commitlint\/cli/, '').includes('/')) return {};
  const direct = directCall(call);
  if (direct) return direct;
  const isPlugAndPlay = exists(join(project.home, '.pnp.cjs'));
  if (launch.downloads || (mayDownload(launch) && isPlugAndPlay)) return usual;
  // Someone else may publish a package named ccval, so no call may download it.
  if (mayDownload(launch)) {
    const words = wordsOf(launch).replace(/ --(?= |$)/g, '');
    if (words.startsWith('bun')) return through(installedOnly('bun'));
    return through([words, words.startsWith('npx') ? '--no-install' : '--no --']);
  }
  if (launch.runner.length > 0 || script.findsPackages) return {};
  doubts.add((script.kind !== 'hook' || call.hasMoved) && 'it takes commitlint from PATH, where ccval may not be');
  return usual;
}

function byFetching({ launch, project }: PlacedCall, doubts: Doubts): Start {
  doubts.add(
    !/^(?:npx|npm|pnpx|pnpm|yarn)\b/.test(wordsOf(launch)) && 'the new line needs npx, which may be missing there',
  );
  return through(fetchingRunner(project, doubts));
}

/**
 * Returns an edit that installs the project's packages before a CI step, if all of these hold:
 * - The step is a single command or pipeline.
 * - The job has npm and a checkout.
 * - The job does nothing else with commitlint or with packages.
 */
function addedInstall({ script, launch, project: { root, home } }: PlacedCall): Edit | undefined {
  const commands = commandsIn(script.text);
  const first = commands[0]?.words[0];
  const isPipeline =
    commands.slice(1).every(({ joinedBy }) => joinedBy === '|') && /^(?:npx|echo|printf|git)$/.test(first?.text ?? '');
  const isUnusual = script.job?.().some(({ keys, scalar }) => {
    const isMoved = /^(?:path|repository|NODE_ENV)$/.test(keys.at(-1) ?? '');
    return isMoved || /\b(?:npm|pnpm|yarn|bun) +(?:add|i|install|ci)\b/.test(String(scalar.value));
  });
  const isAtHome = home === root && script.folder === root && !script.isFolderUnknown;
  const hasNpm = launch.runner[0]?.text === 'npx' && packageManagerOf(home) === 'npm';
  if (!first || !isPipeline || isUnusual !== false || !isAtHome || !hasNpm) return undefined;
  if (!isCheckedOut(stepsAbove(script))) return undefined;
  const at = script.place(first.start);
  return { start: at, end: at, text: `${installInJob(exists(join(home, 'package-lock.json')))} ` };
}

/** Returns a warning if the job's image may lack git, as alpine and slim images do. npm needs git to fetch ccval. */
export function lackOfGit({ path, script }: PlacedCall): string | undefined {
  const values = (script.job?.() ?? []).map(({ keys, scalar }) => `${keys.join()} ${scalar.value}`);
  const own = values.filter((value) => /\b(?:image|container)\b\S* /.test(value));
  // A job with no image of its own uses the CI file's default image.
  const images = own.length > 0 ? own : (readFiles([path])[0]?.text.match(/^ {0,2}image:.*/gm) ?? []);
  const addsGit = values.some((value) => /\b(?:apk|apt|apt-get)\b.* (?:add|install)\b.* git\b/.test(value));
  return !addsGit && images.some((image) => /alpine|slim/.test(image))
    ? "the job's image may have no git, so install that first"
    : undefined;
}

/** Returns how to start ccval in a local pre-commit hook whose `additional_dependencies` install commitlint. */
function inOwnEnvironment({ script, project }: PlacedCall, doubts: Doubts): Start | undefined {
  const listed = (script.job?.() ?? []).filter(({ keys }) => keys.at(-1) === 'additional_dependencies');
  if (!listed.some(({ scalar }) => /^(?:commitlint|@commitlint\/cli)(?:@|$)/.test(String(scalar.value))))
    return undefined;
  doubts.add('pre-commit installs its packages, so check that the hook needs no others');
  const edit = { start: spanOf(listed[0]?.scalar).start, end: spanOf(listed.at(-1)?.scalar).end };
  return { ...through([]), edits: [{ ...edit, text: addressToFetch(project, doubts) }] };
}

function startInJob(call: PlacedCall, doubts: Doubts): Start {
  const { script, project, launch, path } = call;
  const lack = lackInJob(script, call, project);
  const job = script.job?.() ?? [];
  doubts.add(lack === SPARSE && SPARSE);
  if (job.some(({ scalar }) => />\s*\S*commitlint(?:rc|\.config)/.test(String(scalar.value))))
    doubts.add('the job writes a commitlint config of its own, which was not translated');
  const named = namedInstallBefore(script, launch.program.start);
  if (!named && !lack && project.isPackage) return fromPackages(call, doubts);
  // Only GitHub needs a checkout step. Other CI services check the project out unless the job turns that off.
  doubts.add(
    job.some(({ keys, scalar }) => keys.at(-1) === 'GIT_STRATEGY' && /^(?:none|empty)$/.test(`${scalar.value}`)) &&
      NO_CHECKOUT,
  );
  doubts.add(/\.github[\\/]workflows/.test(path) && !isCheckedOut(stepsAbove(script)) && NO_CHECKOUT);
  if (named) return through(named.isGlobal ? [] : installedOnly('npm'));
  const install = project.isPackage && !launch.downloads && addedInstall(call);
  if (install) return { ...fromPackages(call, doubts), edits: [install] };
  doubts.add(lackOfGit(call));
  return byFetching(call, doubts);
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

/** Returns how the switched call starts ccval, and adds to `doubts` any reason why that may not work. */
export function startOf(call: PlacedCall, doubts: Doubts): Start {
  const { path, script, launch, project } = call;
  if (script.kind === 'ci') return startInJob(call, doubts);
  const isolated = inOwnEnvironment(call, doubts);
  if (isolated) return isolated;
  if (!project.isPackage) {
    if (launch.downloads || mayDownload(launch)) return byFetching(call, doubts);
    doubts.add('it takes commitlint from PATH, so first put ccval on the PATH of everyone who runs it');
    return through([]);
  }
  const isListed = ['commitlint', '@commitlint/cli'].some((name) => dependsOn(project.home, name));
  const fetchesItself = launch.downloads || (mayDownload(launch) && !isListed);
  if (fetchesItself && !comesWithPackages(path, project)) return byFetching(call, doubts);
  const job = script.kind === 'other' && bareJobRunning(path, project);
  doubts.add(job && `${shownPath(job)} may run it, so make sure that the job installs the project's packages`);
  return fromPackages(call, doubts);
}
