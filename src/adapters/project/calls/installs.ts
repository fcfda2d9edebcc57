// Works out whether a CI job installs the project's packages, including the devDependencies.
import { join } from 'node:path';
import { readFiles } from '../files';
import { childOf, type Leaf, leavesOf, parseTree, spanOf, textOf } from '../yaml-tree';
import { workingFolder } from './ci-files';
import { stepsIn } from './find';
import { conditionsOf, holdsUnder, isCheckout, isVariable } from './jobs';
import type { Script } from './scripts';
import { onlyPrints, type SimpleCommand } from './shell';

const INSTALLS: Record<string, string[]> = {
  npm: ['ci', 'clean-install', 'install', 'i'],
  pnpm: ['install', 'i', 'ci'],
  bun: ['install', 'i', 'ci'],
  yarn: ['install', ''],
};
const INSTALLS_LESS =
  /^(?:-[gPFwCv]|--(?:global|prod(?:uction)?(?:=true)?|omit=dev|only=prod\w*|(?:package-lock|lockfile)-only|dry-run|version|(?:filter|workspace|prefix|cwd|dir)=.*))$/;
const TAKES_VALUE = /^--(?:cache|cache-folder|store-dir|registry|loglevel|network-timeout|reporter)$/;

/**
 * `root` is the repository's root. `home` is the folder of the package that depends on ccval. A job gets ccval only if
 * it installs the packages in `home`.
 */
export interface Folders {
  root: string;
  home: string;
}

/**
 * True if the command installs all of the project's packages. Installing named packages does not count, because that
 * also works in a job with no package.json.
 */
function isInstall(command: SimpleCommand): boolean {
  const words = command.words.map(({ text }) => text);
  const [manager = '', ...args] = words.slice(words.findIndex((word) => Object.hasOwn(INSTALLS, word)));
  const [subcommand = '', ...names] = args.filter(
    (arg, at) => !arg.startsWith('-') && !TAKES_VALUE.test(args[at - 1] ?? ''),
  );
  const isPartial =
    names.length > 0 || args.some((arg) => INSTALLS_LESS.test(arg)) || words.includes('NODE_ENV=production');
  return (
    !onlyPrints(command) &&
    !isPartial &&
    Object.hasOwn(INSTALLS, manager) &&
    INSTALLS[manager]?.includes(subcommand) === true
  );
}

function textInstalls(text: string, folder: string, home: string): boolean {
  return stepsIn({ text, folder }).some((step) => isInstall(step.command) && step.folder === home);
}

/** The steps above a call, and the conditions under which that call runs. */
export interface StepsAbove {
  steps: readonly Leaf[];
  conditions: readonly string[];
}

/** True if the step is a checkout that removes untracked files, including node_modules, as it does by default. */
const cleans = (leaf: Leaf): boolean =>
  leaf.keys.at(-1) === 'checkout' || (isCheckout(leaf) && textOf(childOf(leaf.owner, 'with'), 'clean') !== 'false');

/** Returns the steps of a local action, if the value is a `uses: ./path`. */
function stepsOfAction({ keys, scalar }: Leaf, root: string): Leaf[] {
  const path = String(scalar.value);
  if (keys.at(-1) !== 'uses' || !path.startsWith('./')) return [];
  const actions = readFiles(['action.yml', 'action.yaml'].map((name) => join(root, path, name)));
  return actions.flatMap(({ text }) => (parseTree(text) ?? []).flatMap((tree) => leavesOf(childOf(tree, 'runs'))));
}

function valueInstalls(leaf: Leaf, { root, home }: Folders, folder: string): boolean {
  const [key, value, named] = [leaf.keys.at(-1), String(leaf.scalar.value), textOf(leaf.owner, 'working-directory')];
  if (key === 'run_install') return value === 'true';
  if (key === 'uses') return value.startsWith('bahmutov/npm-install@');
  if (/^(?:name|displayName|label|cache|package-manager)$/.test(key ?? '') || isVariable(leaf)) return false;
  return textInstalls(value, named ? workingFolder(named, root).folder : folder, home);
}

/** True if the packages are installed after these steps, which start in `folder`. */
export function stepsInstall({ steps, conditions }: StepsAbove, folders: Folders, folder: string): boolean {
  const all = steps.flatMap((leaf) => {
    const isSure = holdsUnder(leaf, conditions);
    const inner = stepsOfAction(leaf, folders.root);
    return [
      { leaf, isSure, start: folder },
      ...inner.map((step) => ({ leaf: step, isSure: isSure && holdsUnder(step, []), start: folders.root })),
    ];
  });
  if (all.some(({ leaf }) => leaf.keys.at(-1) === 'NODE_ENV' && leaf.scalar.value === 'production')) return false;
  return all
    .slice(all.findLastIndex(({ leaf }) => cleans(leaf)) + 1)
    .some(({ leaf, isSure, start }) => isSure && valueInstalls(leaf, folders, start));
}

/** Returns the job's steps that run before the script. `own` is the YAML value that holds the script itself. */
export function stepsAbove(script: Script): StepsAbove & { own?: Leaf } {
  const all = script.job?.() ?? [];
  const start = script.place(0);
  const own = all.find(({ scalar }) => spanOf(scalar).start <= start && start < spanOf(scalar).end);
  // Within one list of steps, the order in the file is the order of running. Other keys may be written anywhere, so
  // they are ordered by phase: `before_script`, then `script`, then `after_script`.
  const listOf = ({ keys }: Leaf): string => keys.slice(0, keys.indexOf('steps') + 1 || undefined).join();
  const phaseOf = ({ keys }: Leaf): number =>
    keys.some((key) => /^after[_-]/.test(key)) ? 2 : Number(keys.at(-1) === 'script');
  const steps = all.filter((step) => {
    if (!own) return true;
    return listOf(step) === listOf(own) ? spanOf(step.scalar).end <= start : phaseOf(step) <= phaseOf(own);
  });
  return { steps, conditions: own ? conditionsOf(own) : [], own };
}

/** True if the job installs the packages before this offset in the script. */
export function installsPackages(script: Script, offset: number, folders: Folders): boolean {
  const above = stepsAbove(script);
  const folder = textOf(above.own?.owner, 'working-directory') ? folders.root : script.folder;
  return (
    stepsInstall(above, folders, folder) || textInstalls(script.text.slice(0, offset), script.folder, folders.home)
  );
}

/** Whether the project is sure to be checked out in the job's folder after these steps. */
export function isCheckedOut({ steps, conditions }: StepsAbove): boolean {
  const last = steps.findLast(isCheckout);
  return last !== undefined && holdsUnder(last, conditions) && !childOf(childOf(last.owner, 'with'), 'repository');
}

/** True if the job makes a sparse checkout, which may lack package.json or a newly added config. */
export const isSparse = (steps: readonly Leaf[]): boolean =>
  steps.some(({ keys, scalar }) => keys.at(-1) === 'sparse-checkout' || /\bsparse-checkout\b/.test(`${scalar.value}`));
