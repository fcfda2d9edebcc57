// Supports the hook managers pre-commit and prek. prek reads pre-commit's YAML config, and also its own prek.toml.

import { basename, dirname, join, resolve } from 'node:path';
import { Git, processes } from '../../../adapters/git/git';
import { exists, findOnPath, shownPath } from '../../../adapters/io/files';
import type { Data } from '../../../adapters/project/data-files';
import { dependsOn } from '../../../adapters/project/manifest';
import { activatePreCommit, preCommitEntry } from '../../../core/advice/hooks';
import { shellWord } from '../../../core/text/phrases';
import { type HookLocation, type HookName, projectFolders, readScript } from '../location';
import { cannotTell, type HookProblem } from '../problem';
import { tryProgram } from '../reach';
import { mentionsCcval } from '../shell';
import { type Caller, excludedBy, listOf, type Manager, programOf } from './manager';
import { snippetFor } from './snippet';

const USUAL_CONFIG = '.pre-commit-config.yaml';
const YAML_CONFIGS = [USUAL_CONFIG, '.pre-commit-config.yml'];

/** Returns, for each project folder, the first of these configs that exists. */
function configsNamed(names: string[], location: HookLocation): string[] {
  return projectFolders(location).flatMap((folder) => names.map((name) => join(folder, name)).find(exists) ?? []);
}

/** True if `files` or `exclude` may filter out the message file, in which case the commit-msg hook is skipped. */
function filtersOutMessage({ files, exclude }: Data): boolean {
  // prek allows globs as objects. We do not evaluate them, so assume that they filter the file out.
  if (typeof files === 'object' || typeof exclude === 'object') return true;
  const matches = (pattern: unknown): boolean => {
    const source = String(pattern);
    const compact = source.includes('(?x)') ? source.replace('(?x)', '').replace(/#.*|\s/g, '') : source;
    return new RegExp(compact).test('.git/COMMIT_EDITMSG');
  };
  try {
    return (files !== undefined && !matches(files)) || (exclude !== undefined && matches(exclude));
  } catch {
    // The pattern uses Python-only syntax, so assume that it filters the file out.
    return true;
  }
}

/**
 * Returns the command that an entry runs. pre-commit and prek split `entry` into words without a shell, and append
 * `args` and the message file.
 */
function lineOf(entry: Data, hook: HookName, path: string, folder: string): Pick<Caller, 'line' | 'whyUnknown'> {
  const source = shownPath(path);
  if (!/^(?:system|unsupported)$/.test(String(entry.language))) {
    return { whyUnknown: `${source} has ccval installed into an environment that only the hook manager knows` };
  }
  const words = [String(entry.entry), ...[entry.args ?? []].flat().map((word) => shellWord(String(word)))];
  const isForShell = /[$;&|<>#\n]/.test(String(entry.entry).trim());
  // In a pre-push hook, `pass_filenames` would pass the changed files, which ccval does not expect.
  const getsFiles = entry.pass_filenames !== false;
  if (isForShell || entry.env || (getsFiles && hook === 'pre-push'))
    return { whyUnknown: `the entry for ccval in ${source} is not a plain call` };
  return {
    line: { text: [...words, ...(getsFiles ? ['"$1"'] : [])].map((word) => word.trim()).join(' '), folder, source },
  };
}

/** Returns the settings that ccval's .pre-commit-hooks.yaml gives this hook id, or undefined for another tool's id. */
function publishedHook(id: unknown): Data | undefined {
  const [isOurs, system, push] = /^ccval(-system)?(-pre-push)?$/.exec(String(id)) ?? [];
  if (!isOurs) return undefined;
  return { entry: push ? 'ccval --pre-push' : 'ccval', language: system ? 'system' : 'node', pass_filenames: !push };
}

function callersIn(config: Data, location: HookLocation, path: string, name: string, skipVariable: string): Caller[] {
  const { hook, root } = location;
  return listOf(config.repos).flatMap(({ repo, hooks }) =>
    listOf(hooks).flatMap((entry) => {
      // The hooks in ccval's .pre-commit-hooks.yaml set their own stage and `--pre-push`, so the entry may omit both.
      const published = repo === 'local' ? undefined : publishedHook(entry.id);
      const isPublished = published !== undefined;
      const isPublishedForPush = published?.pass_filenames === false;
      const stages =
        entry.stages ?? (isPublished && !isPublishedForPush ? 'commit-msg' : (config.default_stages ?? hook));
      const isInStage = [stages].flat().some((stage) => stage === hook || `pre-${stage}` === hook);
      const isForPush = isPublishedForPush || `${entry.entry} ${entry.args}`.includes('--pre-push');
      if (!isInStage || isForPush !== (hook === 'pre-push') || !(isPublished || mentionsCcval(entry.entry))) return [];
      // prek does not apply the top-level `files` and `exclude` to the message file.
      const filters = name === 'prek' ? [entry] : [config, entry];
      if ((entry.always_run ?? isPublished) !== true && filters.some(filtersOutMessage))
        return { obstacle: `"files" or "exclude" can make ${name} skip ccval; set its "always_run" to true` };
      const line = lineOf(
        repo === 'local' ? entry : { language: 'node', ...published, ...entry },
        hook,
        path,
        name === 'prek' ? dirname(path) : root,
      );
      const typed = ['types', 'types_or', 'exclude_types'].find((key) => key in entry && entry.always_run !== true);
      return {
        obstacle: excludedBy(skipVariable, [entry.id, entry.alias]),
        ...line,
        note:
          entry.verbose === true || isPublished
            ? undefined
            : `${name} hides ccval's warnings; add "verbose: true" to its entry.`,
        ...(typed && { whyUnknown: `"${typed}" can make ${name} skip ccval` }),
      };
    }),
  );
}

/**
 * Returns a problem if pre-commit or prek would block every commit: the program is missing, or its config is invalid or
 * has unstaged changes.
 */
function problemInSetUp(
  name: string,
  command: readonly string[] | undefined,
  path: string,
  location: HookLocation,
): HookProblem | undefined {
  if (!command) return { why: `the hook cannot find ${name}` };
  const named = /--config[= ]"?([^\s"]+)/.exec(readScript(location.entry) ?? '')?.[1];
  if (named && resolve(location.root, named) !== path)
    return cannotTell(`${name}'s hook reads ${named}, and not ${shownPath(path)}`);
  const { works, said } = tryProgram([...command, 'validate-config', path], location.root);
  if (!works) return { why: `${name} does not accept ${shownPath(path)}: ${said}` };
  const isStaged =
    new Git({ directory: location.root }).query(['diff', '--quiet', '--no-ext-diff', '--', path]) !== undefined;
  return isStaged ? undefined : { why: `${name} stops until the changes to ${shownPath(path)} are staged` };
}

function preCommitCommand(location: HookLocation): string[] | undefined {
  const program = programOf('pre-commit', /^INSTALL_PYTHON='?([^'\n]+)/m, location);
  return program ? [program, ...(basename(program).startsWith('pre-commit') ? [] : ['-mpre_commit'])] : undefined;
}

/**
 * Returns the stage name for the installed pre-commit. Before 3.2 it rejects `pre-push`, and from 4 it warns about
 * `push`.
 */
function stageOf(hook: HookName): string {
  const program = hook === 'pre-push' && findOnPath('pre-commit');
  const version = program ? `${processes().spawnSync(program, ['--version']).stdout}` : '';
  return /^pre-commit (?:[12]|3\.[01])\./.test(version) ? 'push' : hook;
}

export const preCommit: Manager = {
  name: 'pre-commit',
  signature: /generated by pre-commit/,
  usualConfig: USUAL_CONFIG,
  // pre-commit refuses to install if `core.hooksPath` is set, so in that case it cannot overwrite ccval's hook.
  configs: (location) =>
    location.hasHooksPath && !hasWritten(preCommit, location) ? [] : configsNamed(YAML_CONFIGS, location),
  snippet: (config, call) => snippetFor(config, preCommitEntry(call, stageOf(call.hook))),
  activation: (config, { hook }) =>
    activatePreCommit('pre-commit', hook, basename(config) === USUAL_CONFIG ? undefined : basename(config)),
  callers: (config, location, path) => callersIn(config, location, path, 'pre-commit', 'SKIP'),
  problemInSetUp: (path, location) => problemInSetUp('pre-commit', preCommitCommand(location), path, location),
};

function hasWritten({ signature }: Manager, { entry }: HookLocation): boolean {
  return [entry, join(dirname(entry), 'pre-commit')].some((path) => signature.test(readScript(path) ?? ''));
}

/** True if the project uses prek and not pre-commit. The YAML config does not tell us, as both tools read it. */
function usesPrek(location: HookLocation): boolean {
  if (hasWritten(prek, location) || configsNamed(['prek.toml'], location).length > 0) return true;
  if (hasWritten(preCommit, location)) return false;
  const isPackage = projectFolders(location).some((folder) => dependsOn(folder, '@j178/prek'));
  return isPackage || (findOnPath('prek') !== undefined && findOnPath('pre-commit') === undefined);
}

export const prek: Manager = {
  name: 'prek',
  signature: /generated by prek/,
  usualConfig: 'prek.toml',
  configs: (location) => (usesPrek(location) ? configsNamed(['prek.toml', ...YAML_CONFIGS], location) : []),
  runsBesideConfig: true,
  snippet: (config, call) => snippetFor(config, preCommitEntry(call, call.hook)),
  activation: (_, { hook }) => activatePreCommit('prek', hook),
  callers: (config, location, path) =>
    callersIn(config, location, path, 'prek', 'PREK_SKIP' in process.env ? 'PREK_SKIP' : 'SKIP'),
  problemInSetUp(path, location) {
    const program = programOf('prek', /^PREK="(.+)"$/m, location);
    return problemInSetUp('prek', program ? [program] : undefined, path, location);
  },
};
