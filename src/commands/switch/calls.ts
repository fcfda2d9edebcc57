// Finds the calls of commitlint in one script, and builds the call of ccval that replaces each.

import { type Step, stepsIn } from '../../adapters/project/calls/find';
import { launches, scriptOf } from '../../adapters/project/calls/launch';
import { isMakefile, type Script } from '../../adapters/project/calls/scripts';
import { lineOf, onlyPrints, type Word } from '../../adapters/project/calls/shell';
import type { ProjectFile } from '../../adapters/project/files';
import { type Checked, installFromGit, sameCheck } from '../../core/advice/commitlint';
import { addressToFetch } from './fetching';
import { Doubts, type Edit, type Finding } from './finding';
import { type NamedInstall, namedInstallBefore, namedInstallOf } from './named-install';
import { readOptions } from './options';
import { lackInJob, lackOfGit, NO_INSTALL, type PlacedCall, startOf } from './presence';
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

type StepInFile = FileToSwitch & PlacedCall;

const TESTS = /^(?:\[\[?|test|command|which|type|hash)$/;
const PACKAGE_COMMAND = /^(?:add|install|i|remove|uninstall)$/;
/** Matches text that looks like a call of commitlint, for calls that our shell parser does not recognise. */
export const LOOKS_LIKE_CALL =
  /(?<![\w-])commitlint(?:@\S+)?["']? +(?:-- +)?(?:--(?:edit|env|from|to|last|config|verbose|strict|extends|cwd)\b|-[eEfglxV]\b)|(?:\b(?:npx|bunx|dlx|exec)(?: +-[\w-]*)* +|\.bin\/|\| *)commitlint(?![\w./:-])|commitlint\/\S*cli\.c?js +-/;

/** Matches a call with its runner and arguments, up to the quote or bracket that closes the text around it. */
const EMBEDDED_CALL =
  /(?:\b(?:npx|bunx|pnpm|yarn|npm)(?: +(?:-[\w-]*|exec|dlx|run))* +|[\w./-]*\.bin\/|(?<![\w/@.-]))commitlint(?:@[\w.^~]+)?(?: +(?:\$\{\{.*?\}\}|\$\([^()]*\)|"\$[^"]*"|[^\s"'`();&|<>])+)*/;

function replacing({ script }: StepInFile, from: number, to: number, text: string): Edit {
  return { start: script.place(from), end: script.place(to), text: script.encode(text) };
}

/** Guesses what a script of this kind checks. The guess is used only in a line that we propose to the user. */
function usualCheck({ kind, isForMessage }: Pick<Script, 'kind' | 'isForMessage'>): Checked {
  return { kind: kind === 'ci' ? 'ci' : isForMessage || kind === 'package' ? 'file' : 'last' };
}

function argumentsFor(call: StepInFile, args: readonly Word[], doubts: Doubts): string[] {
  const { script, command, project } = call;
  const asked = readOptions(args[0]?.text === '--' ? args.slice(1) : args, doubts);
  const piped: Checked = script.isForMessage ? { kind: 'file', path: '-' } : { kind: 'stdin' };
  let checked = asked.checked ?? (command.readsInput ? piped : undefined);
  doubts.add(!checked && script.kind !== 'package' && 'it does not say what to check');
  doubts.add(checked?.kind === 'since-tag' && isMakefile(call.path) && 'make would expand the range, so double its $');
  const hasNoTag =
    checked?.kind === 'since-tag' && project.git?.output(['for-each-ref', '--count=1', 'refs/tags']) === '';
  doubts.add(hasNoTag && 'this clone has no tag, and the new range fails without one');
  // Git gives the message file's path relative to the repository's root, but this call runs in another folder.
  // commitlint still finds the file, and ccval would not. So give ccval no path, and let it find git's file itself.
  const isMoved = call.hasMoved || script.folder !== project.root;
  if (asked.checked?.kind === 'file' && isMoved && script.isForMessage) checked = { kind: 'file' };
  // Some scripts get no arguments, so their `$1` is empty.
  // commitlint then falls back to git's message file, but ccval would report an error. So give ccval no path.
  const isEmpty = checked?.kind === 'file' && /^"?\$\{?[1@*]\}?"?$/.test(checked.path ?? '');
  if (isEmpty && !script.hasArguments && ['hook', 'package'].includes(script.kind)) checked = { kind: 'file' };
  const base = asked.config || asked.cwd ? script.folder : call.folder;
  const config = doubts.attempt(() => configToName(project, base, asked), undefined);
  return sameCheck(checked ?? usualCheck(script), { ...asked, config });
}

function programFor({ text }: Word, doubts: Doubts): string {
  if (/^["']?(?:commitlint|@commitlint\/cli)(?:@[^/]*)?["']?$/.test(text)) return 'ccval';
  doubts.add(!/\/\.bin\/|cli\.c?js/.test(text) && 'it takes commitlint from a folder where ccval may not be');
  return text
    .replace(/@?commitlint\/(?:cli\/)?(?:lib\/)?cli\.c?js/, 'ccval/bin/ccval.js')
    .replace(/commitlint(?=[^/]*$)/, 'ccval');
}

function switchCall(call: StepInFile, doubts: Doubts): Edit[] {
  const { runner, program, args, swallowsOptions } = call.launch;
  doubts.add(call.script.whyUnchanged);
  const own = argumentsFor(call, args, doubts);
  const { command, edits = [] } = startOf(call, doubts);
  const first = (command && runner[0]) || program;
  const sign = /^[@-](?!commitlint\/)/.test(first.text) ? 1 : 0;
  const text = [command ?? (swallowsOptions ? '-- ' : '') + programFor(program, doubts), ...own].join(' ');
  return [...edits, replacing(call, first.start + sign, (args.at(-1) ?? program).end, text)];
}

/** Returns the edit for a line that passes arguments to a package.json script. The arguments now have to suit ccval. */
function switchArguments(call: StepInFile, args: readonly Word[], doubts: Doubts): Edit[] {
  const [first, last] = [args[0], args.at(-1)];
  const text = argumentsFor(call, args, doubts).join(' ');
  // Propose no edit if we have doubts about options that only add to the script's own, and name nothing to check.
  const isWhole = readOptions(args, new Doubts()).checked !== undefined || !doubts.about(0, []).whyUnchanged;
  return first && last && isWhole ? [replacing(call, first.start - (text ? 0 : 1), last.end, text)] : [];
}

/** Returns the edit that makes a job install ccval in place of commitlint's packages. */
function switchInstall(call: StepInFile, { args, packages }: NamedInstall, doubts: Doubts): Edit[] {
  doubts.add(call.script.whyUnchanged);
  doubts.add(lackOfGit(call));
  const kept = args.filter((word) => !packages.includes(word)).map(({ text }) => text);
  const text = installFromGit(kept, addressToFetch(call.project, doubts));
  return [replacing(call, args[0]?.start ?? 0, args.at(-1)?.end ?? 0, text)];
}

/** Returns an edit to propose for a call inside other text, such as `$(…)` or a Jenkinsfile's string. */
export function proposalFor(around: FileToSwitch, from: number, to: number, script?: Script): Edit[] {
  const found = EMBEDDED_CALL.exec(around.file.text.slice(from, to));
  if (!found) return [];
  const start = from + found.index;
  const outer = script ?? { kind: 'other', isForMessage: false, folder: around.project.root, findsPackages: false };
  const inner: Script = { ...outer, text: found[0], place: (at) => start + at, encode: String };
  const step = stepsIn(inner).find(({ launch }) => launches(launch, 'commitlint'));
  return step ? switchCall({ ...around, ...step, path: around.file.path, script: inner }, new Doubts()) : [];
}

function findingOf(call: StepInFile): Finding | undefined {
  const { launch, script, command, packageScripts } = call;
  const at = script.place(launch.program.start);
  const doubts = new Doubts();
  const name = scriptOf(launch, packageScripts);
  if (name !== undefined) {
    const args = launch.args.slice(launch.args.findIndex(({ text }) => text === '--') + 1);
    const reachScript = !launch.swallowsOptions || args.length < launch.args.length;
    if (!packageScripts.get(name)) return undefined;
    const lack = script.kind === 'ci' && lackInJob(script, call, call.project);
    doubts.add(lack === NO_INSTALL ? `${lack}, so add a step that does above this one` : lack);
    const hasOptions = reachScript && args.some(({ text }) => text.startsWith('-'));
    return { ...doubts.about(at, hasOptions ? switchArguments(call, args, doubts) : []), group: name };
  }
  const install = script.kind === 'ci' ? namedInstallOf(command) : undefined;
  const hasInstall = install ?? (script.kind === 'ci' && namedInstallBefore(script, launch.program.start));
  // If the file installs commitlint by name, all its calls change together. Grouping by job would help the user little.
  const group = hasInstall ? call.path : script.name;
  if (install) return { ...doubts.about(at, switchInstall(call, install, doubts)), group, isInstall: true };
  if (launches(launch, 'commitlint')) return { ...doubts.about(at, switchCall(call, doubts)), group };
  const isSaid = onlyPrints(command) && !command.writesOutput;
  const line = lineOf(command);
  const isPackageList = PACKAGE_COMMAND.test(
    (launch.program.text === 'npm' && launch.args[0]?.text) || launch.program.text,
  );
  if (isPackageList || !LOOKS_LIKE_CALL.test(isSaid ? (/(?:\$\(|`).*/s.exec(line)?.[0] ?? '') : line)) return undefined;
  const [from, to] = [script.place(command.words[0]?.start ?? 0), script.place(command.words.at(-1)?.end ?? 0)];
  const edits = proposalFor(call, from, to, script);
  return {
    at,
    edits,
    whyUnchanged: /\$\(|`/.test(line)
      ? "the script may read commitlint's output, which ccval words differently"
      : 'ccval cannot tell how this starts commitlint',
    group: hasInstall ? group : undefined,
  };
}

export function callsIn(script: Script, around: FileToSwitch): Finding[] {
  const steps = stepsIn(script);
  const isTest = ({ launch }: Step): boolean => TESTS.test(launch.program.text);
  const isGuarded = steps.some((step) => isTest(step) && lineOf(step.command).includes('commitlint'));
  const findings = steps.flatMap((step) => {
    const finding = isTest(step) ? undefined : findingOf({ ...around, ...step, path: around.file.path, script });
    return finding ? { ...finding, isHook: script.isForMessage } : [];
  });
  const whyUnchanged = 'the script first tests for commitlint, so change that test too';
  return isGuarded ? findings.map((finding) => ({ ...finding, whyUnchanged })) : findings;
}

export function endsInCommitlint(script: string): boolean {
  const last = stepsIn({ text: script, folder: '.' }).at(-1);
  return last !== undefined && launches(last.launch, 'commitlint');
}
