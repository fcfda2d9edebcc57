// Finds the calls of commitlint in one script, and builds the call of ccval that replaces each.

import { join, relative } from 'node:path';
import { exists, withSlashes } from '../../adapters/io/files';
import { type Step, stepsIn } from '../../adapters/project/calls/find';
import { launches, scriptOf } from '../../adapters/project/calls/launch';
import { isMakefile, type Script } from '../../adapters/project/calls/scripts';
import { lineOf, onlyPrints, type Word } from '../../adapters/project/calls/shell';
import type { ProjectFile } from '../../adapters/project/files';
import { installedOnly, packageManagerOf } from '../../adapters/project/package-manager';
import { type Checked, sameCheck } from '../../core/advice/commitlint';
import { shellWord } from '../../core/text/phrases';
import { CannotSwitch, type Edit, type Finding, findingAt } from './finding';
import { readOptions } from './options';
import { editsToFindCcval, lackInJob, mayDownload } from './presence';
import { configToName, type Project } from './project';

export interface FileToSwitch {
  project: Project;
  file: ProjectFile;
  /**
   * For each script in package.json, true if its last command is commitlint.
   * Arguments that are given to such a script go to commitlint.
   */
  packageScripts: Map<string, boolean>;
}

interface StepInFile extends FileToSwitch, Step {
  script: Script;
  /** True if the command does not run at the repository's root. */
  isMoved: boolean;
}

const TESTS = /^(?:\[\[?|test|command|which|type|hash)$/;
const PACKAGE_COMMAND = /^(?:add|install|i|remove|uninstall)$/;
/** Matches text that looks like a call of commitlint, for calls that our shell parser does not recognise. */
export const LOOKS_LIKE_CALL =
  /(?<![\w-])commitlint(?:@\S+)?["']? +(?:-- +)?(?:--(?:edit|env|from|to|last|config|verbose|strict|extends|cwd)\b|-[eEfglxV]\b)|(?:\b(?:npx|bunx|dlx|exec)(?: +-[\w-]*)* +|\.bin\/|\| *)commitlint(?![\w./:-])|commitlint\/\S*cli\.c?js +-/;

function replacing({ script }: StepInFile, from: number, to: number, text: string): Edit {
  return { start: script.place(from), end: script.place(to), text: script.encode(text) };
}

function argumentsFor(call: StepInFile, args: readonly Word[]): string[] {
  const { script, command, project, isMoved } = call;
  const asked = readOptions(args);
  const piped: Checked = script.isForMessage ? { kind: 'file', path: '-' } : { kind: 'stdin' };
  let checked = asked.checked ?? (command.readsInput ? piped : undefined);
  if (!checked && script.kind !== 'package') throw new CannotSwitch('it does not say what to check');
  if (checked?.kind === 'since-tag' && isMakefile(call.file.path))
    throw new CannotSwitch('make would expand the new range');
  // Git gives the message file's path relative to the repository's root, but this call runs in another folder.
  // commitlint still finds the file, and ccval would not. So give ccval no path, and let it find git's file itself.
  if (asked.checked?.kind === 'file' && isMoved && script.isForMessage) checked = { kind: 'file' };
  // Some scripts get no arguments, so their `$1` is empty.
  // commitlint then falls back to git's message file, but ccval would report an error. So give ccval no path.
  const isEmpty = checked?.kind === 'file' && /^"?\$\{?[1@*]\}?"?$/.test(checked.path ?? '');
  if (isEmpty && !script.hasArguments && ['hook', 'package'].includes(script.kind)) checked = { kind: 'file' };
  const config = configToName(project, asked.config || asked.cwd ? script.folder : call.folder, asked);
  return sameCheck(checked ?? { kind: 'file' }, { ...asked, config });
}

/**
 * Returns a new runner to put before `ccval`, such as `npx --no-install`, if the existing one would not
 * use the project's copy.
 */
function otherRunner(call: StepInFile): string | undefined {
  const { launch, script, project } = call;
  const runner = installedOnly(packageManagerOf(project.home)).join(' ');
  const isPlugAndPlay = exists(join(project.home, '.pnp.cjs'));
  if (launch.downloads || (mayDownload(launch) && isPlugAndPlay)) return `${runner} `;
  // Someone else may publish a package named ccval, so no call may download it.
  if (mayDownload(launch)) {
    const words = launch.runner
      .flatMap(({ text }) => (text === '--' ? [] : text))
      .join(' ')
      .replace(/^[@-]/, '');
    if (words.startsWith('bun')) return `${installedOnly('bun').join(' ')} `;
    return `${words} ${words.startsWith('npx') ? '--no-install' : '--no --'} `;
  }
  if (launch.runner.length > 0 || launch.program.text.includes('/') || script.findsPackages) return undefined;
  if (script.kind !== 'hook' || call.isMoved)
    throw new CannotSwitch('it takes commitlint from PATH, where ccval may not be');
  if (isPlugAndPlay) return `${runner} `;
  return `${shellWord(withSlashes(relative(script.folder, join(project.home, 'node_modules/.bin'))))}/`;
}

function programFor({ text }: Word): string {
  if (/^["']?(?:commitlint|@commitlint\/cli)(?:@[^/]*)?["']?$/.test(text)) return 'ccval';
  if (!/\/\.bin\/|cli\.c?js/.test(text))
    throw new CannotSwitch('it takes commitlint from a folder where ccval may not be');
  return text
    .replace(/\.bin\/commitlint/, '.bin/ccval')
    .replace(/@?commitlint\/(?:cli\/)?(?:lib\/)?cli\.c?js/, 'ccval/bin/ccval.js');
}

function switchCall(call: StepInFile): Omit<Finding, 'at'> {
  const { launch, script, project } = call;
  const { runner, program, args, swallowsOptions } = launch;
  if (script.whyUnchanged) throw new CannotSwitch(script.whyUnchanged);
  const own = argumentsFor(call, args[0]?.text === '--' ? args.slice(1) : args);
  const other = otherRunner(call);
  const lead = other ?? (swallowsOptions ? '-- ' : '');
  const first = (other && runner[0]) || program;
  const sign = /^[@-](?!commitlint\/)/.test(first.text) ? 1 : 0;
  const text = [lead + programFor(program), ...own].join(' ');
  const change = replacing(call, first.start + sign, (args.at(-1) ?? program).end, text);
  return { edits: [...editsToFindCcval(call.file.path, script, call, project), change] };
}

/** Returns the edit for a line that passes arguments to a package.json script. The arguments now have to suit ccval. */
function switchArguments(call: StepInFile, args: readonly Word[]): Omit<Finding, 'at'> {
  const [first, last] = [args[0], args.at(-1)];
  const text = argumentsFor(call, args).join(' ');
  return { edits: first && last ? [replacing(call, first.start - (text ? 0 : 1), last.end, text)] : [] };
}

function findingOf(call: StepInFile): Finding | undefined {
  const { launch, script, command, packageScripts } = call;
  const at = script.place(launch.program.start);
  const name = scriptOf(launch, packageScripts);
  if (name !== undefined) {
    const args = launch.args.slice(launch.args.findIndex(({ text }) => text === '--') + 1);
    const reachScript = !launch.swallowsOptions || args.length < launch.args.length;
    if (!packageScripts.get(name)) return undefined;
    const lack = script.kind === 'ci' && lackInJob(script, call, call.project);
    if (lack) return { at, edits: [], whyUnchanged: lack, script: name };
    const hasOptions = reachScript && args.some(({ text }) => text.startsWith('-'));
    return { ...findingAt(at, () => (hasOptions ? switchArguments(call, args) : { edits: [] })), script: name };
  }
  if (launches(launch, 'commitlint')) return { ...findingAt(at, () => switchCall(call)), script: script.name };
  const isSaid = onlyPrints(command) && !command.writesOutput;
  const line = lineOf(command);
  const isPackageList = PACKAGE_COMMAND.test(
    (launch.program.text === 'npm' && launch.args[0]?.text) || launch.program.text,
  );
  const mayCall = LOOKS_LIKE_CALL.test(isSaid ? (/(?:\$\(|`).*/s.exec(line)?.[0] ?? '') : line) && !isPackageList;
  return mayCall ? { at, edits: [], whyUnchanged: 'ccval cannot tell how this starts commitlint' } : undefined;
}

export function callsIn(script: Script, around: FileToSwitch): Finding[] {
  const steps = stepsIn(script);
  const isTest = ({ launch }: Step): boolean => TESTS.test(launch.program.text);
  const isGuarded = steps.some((step) => isTest(step) && lineOf(step.command).includes('commitlint'));
  const findings = steps.flatMap((step) => {
    const isMoved = step.hasMoved || script.folder !== around.project.root;
    const finding = isTest(step) ? undefined : findingOf({ ...around, ...step, script, isMoved });
    return finding ? { ...finding, isHook: script.isForMessage } : [];
  });
  const whyUnchanged = 'the script first tests for commitlint, and may skip the check once that is gone';
  return isGuarded ? findings.map((finding) => ({ ...finding, whyUnchanged })) : findings;
}

export function endsInCommitlint(script: string): boolean {
  const last = stepsIn({ text: script, folder: '.' }).at(-1);
  return last !== undefined && launches(last.launch, 'commitlint');
}
