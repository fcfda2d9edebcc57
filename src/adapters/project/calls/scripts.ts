// Extracts the shell scripts from a file: a whole hook, or the commands in package.json, a hook manager's config
// or a CI file.

import { basename, dirname, join, resolve } from 'node:path';
import { readIfPresent } from '../../io/files';
import type { ProjectFile } from '../files';
import { MANIFEST } from '../manifest';
import { childOf, type Leaf, leavesOf, parseTree, spanOf, textOf } from '../yaml-tree';
import { COMMAND_KEY, isCiPath, workingFolder } from './ci-files';
import { valuesInJob } from './jobs';
import { isShellScript } from './shell';

interface Text {
  /** The text that the shell receives, without the file's quoting. */
  text: string;
  /** Maps an offset in `text` to an offset in the file. */
  place(offset: number): number;
  /** Escapes new text so that it can be written into the file at this place. */
  encode(text: string): string;
}

export interface Script extends Text {
  kind: 'hook' | 'package' | 'ci' | 'other';
  /** True if the script runs for each commit message, as a commit-msg hook does. */
  isForMessage: boolean;
  /** The folder in which the script starts. */
  folder: string;
  /** True if the CI service computes the folder at run time. `folder` is then just the root. */
  isFolderUnknown?: boolean;
  /** True if node_modules/.bin is on the script's PATH. */
  findsPackages: boolean;
  /** The script's name in package.json. */
  name?: string;
  /** True if pre-commit appends the message file to the command. */
  getsFile?: boolean;
  /** True if the script can use `$1`. A hook file can, but a command string that a tool passes to the shell cannot. */
  hasArguments?: boolean;
  /** For a CI file, returns the values of the script's job, whose steps run on the same machine. */
  job?(): Leaf[];
  /** The reason why ccval must not edit this script, if there is one. */
  whyUnchanged?: string;
}

const asItIs = (text: string, start: number): Text => ({ text, place: (at) => start + at, encode: (own) => own });
const folded = (text: string): string =>
  text.replace(/(?<!\n\s*)\r?\n(?!\s*\n)/g, (ending) => ' '.repeat(ending.length));

/**
 * Decodes a quoted string, given with its quotes. In YAML and TOML, a backslash inside single quotes is not an escape.
 */
function inQuotes(raw: string, start: number, hasEscapes: boolean): Text {
  const [quote = '', body] = [raw[0], folded(raw.slice(1, -1))];
  const parts = [...body.matchAll(hasEscapes ? /\\.|./gs : /''|./gs)];
  const characters = parts.map(([part]) => ({ '\\n': '\n', '\\t': '\t' })[part] ?? part.at(-1));
  return {
    text: characters.join(''),
    place: (at) => start + 1 + (parts[at]?.index ?? body.length),
    encode: (own) =>
      (hasEscapes ? own.replaceAll('\\', '\\\\') : own).replaceAll(quote, (hasEscapes ? '\\' : quote) + quote),
  };
}

function textOfLeaf(file: string, { scalar }: Leaf): Text {
  const { start, end } = spanOf(scalar);
  const raw = file.slice(start, end);
  if (scalar.type?.startsWith('QUOTE')) return inQuotes(raw, start, scalar.type === 'QUOTE_DOUBLE');
  const header = scalar.type === 'PLAIN' ? 0 : raw.indexOf('\n') + 1;
  return asItIs(scalar.type === 'BLOCK_LITERAL' ? raw.slice(header) : folded(raw.slice(header)), start + header);
}

const MANAGER_FILE = /lefthook|pre-commit-config|^prek\.toml|simple-git-hooks|huskyrc|^husky\.config/;
/** Matches the package.json keys that define hooks for husky 4, yorkie and ghooks. */
const PACKAGE_HOOKS = /^(?:husky\.hooks|gitHooks|config\.ghooks)\.[^.]+$/;

function scriptOfLeaf({ path, text }: ProjectFile, leaf: Leaf, usual: Omit<Script, keyof Text>): Script[] {
  const { keys, owner } = leaf;
  const own = { ...usual, ...textOfLeaf(text, leaf), isForMessage: keys.includes('commit-msg') };
  if (basename(path) === 'package.json') {
    const inPackage = { ...own, folder: dirname(path), findsPackages: true };
    if (keys[0] === 'scripts') return [{ ...inPackage, kind: 'package', name: keys[1] }];
    if (keys[0] === 'simple-git-hooks') return [{ ...own, kind: 'hook', hasArguments: true }];
    return PACKAGE_HOOKS.test(keys.join('.')) ? [{ ...inPackage, kind: 'hook' }] : [];
  }
  if (keys.includes('with'))
    return [{ ...own, whyUnchanged: 'it is the input of an action, which may run it anywhere' }];
  if (leaf.isAliased) return [{ ...own, whyUnchanged: 'it stands under an anchor, which several jobs may share' }];
  if (own.kind !== 'hook') return [own];
  if (keys.at(-1) !== 'entry') return [{ ...own, folder: resolve(own.folder, textOf(owner, 'root')) }];
  const isForMessage = /commit-msg/.test(`${childOf(owner, 'stages') ?? text}`);
  const whyUnchanged = childOf(owner, 'args') && 'its options are under "args"';
  return [{ ...own, isForMessage, getsFile: textOf(owner, 'pass_filenames') !== 'false', whyUnchanged }];
}

/** Returns the scripts in a hook manager's config that is written in JavaScript or TOML. */
function scriptsInCode({ path, text }: ProjectFile, usual: Omit<Script, keyof Text>): Script[] {
  const values = text.matchAll(
    /^(?:(?!\/\/|#).)*?\b(commit-msg|pre-push|run|entry)["']?\s*[:=]\s*((["'])(?:\\.|(?!\3).)+\3)/gm,
  );
  return Array.from(values, ({ 0: whole, 1: key = '', 2: raw = '', index }) => ({
    ...usual,
    ...inQuotes(raw, index + whole.length - raw.length, raw.startsWith('"') || !path.endsWith('.toml')),
    isForMessage: key === 'commit-msg' || (key !== 'pre-push' && text.includes('commit-msg')),
    getsFile: key === 'entry',
  }));
}

/** Returns a CI step's working directory: its own, or else its GitHub job's default, or else the workflow's default. */
function folderOfStep(
  { keys, owner }: Leaf,
  leaves: readonly Leaf[],
  root: string,
): Pick<Script, 'folder' | 'isFolderUnknown'> {
  const defaultOf = (...path: string[]): unknown => {
    const wanted = [...path, 'defaults', 'run', 'working-directory'].join();
    return leaves.find((leaf) => leaf.keys.length === path.length + 3 && leaf.keys.join() === wanted)?.scalar.value;
  };
  const own = ['working-directory', 'workingDirectory', 'working_directory']
    .map((key) => textOf(owner, key))
    .find(Boolean);
  return workingFolder(own ?? (keys[0] === 'jobs' ? (defaultOf(...keys.slice(0, 2)) ?? defaultOf()) : undefined), root);
}

export const isMakefile = (path: string): boolean => /^(?:(?:gnu)?makefile|justfile|.*\.mk)$/i.test(basename(path));
export const isTree = (path: string): boolean => /\.(?:ya?ml|json|huskyrc)$/.test(path);

/** True if husky puts node_modules/.bin on PATH, as it does from 9.1. `generated` is husky's `_` folder. */
export function huskyFindsPackages(generated: string): boolean {
  return readIfPresent(join(generated, 'h'))?.includes('node_modules/.bin') === true;
}

export function scriptsIn(file: ProjectFile, { root, hooks }: { root: string; hooks?: string }): Script[] {
  const { path, text } = file;
  const [name, folder] = [basename(path), dirname(path)];
  const isManager = MANAGER_FILE.test(name) && !isCiPath(path.slice(root.length));
  const isHusky4 = isManager && name.includes('husky');
  const kind = isManager ? 'hook' : isCiPath(path.slice(root.length)) ? 'ci' : 'other';
  const place = { kind, isForMessage: false, folder: isHusky4 ? folder : root, findsPackages: isHusky4 } as const;
  const usual = { ...place, hasArguments: name.includes('simple-git-hooks') };
  if (isTree(path)) {
    const leaves = (parseTree(text) ?? []).flatMap((tree) => leavesOf(tree));
    // List each command once, however many YAML aliases refer to it, and prefer the place where it is written out.
    const commands = leaves.filter(({ keys }) => name === MANIFEST || COMMAND_KEY.test(keys.at(-1) ?? ''));
    const ranked = [
      ...commands.filter(({ isAliased }) => isAliased),
      ...commands.filter(({ isAliased }) => !isAliased),
    ];
    return [...new Map(ranked.map((leaf) => [leaf.scalar, leaf])).values()].flatMap((leaf) =>
      scriptOfLeaf(file, leaf, usual).map((script) => ({
        ...script,
        ...(kind === 'ci' && folderOfStep(leaf, leaves, root)),
        job: () => valuesInJob(leaf, leaves, path.slice(root.length)),
      })),
    );
  }
  if (isManager) return scriptsInCode(file, usual);

  const isHusky = basename(folder) === '.husky';
  const isHook = isHusky || folder === hooks || /^(?:commit-msg|pre-push)$/.test(name) || /lefthook[\\/]/.test(path);
  const isShell = isHook || isMakefile(path) || /\.(?:ba)?sh$/.test(name) || text.startsWith('#!');
  if (!isShell || !(isShellScript(text) || isMakefile(path))) return [];
  const isForMessage = isHook && (name.startsWith('commit-msg') || basename(folder) === 'commit-msg');
  const findsPackages = isHusky && huskyFindsPackages(join(folder, '_'));
  return [
    { ...usual, ...asItIs(text, 0), kind: isHook ? 'hook' : kind, isForMessage, findsPackages, hasArguments: true },
  ];
}
