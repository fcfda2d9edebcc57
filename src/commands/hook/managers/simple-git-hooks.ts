import { basename, join } from 'node:path';
import { fromBytes } from '../../../adapters/io/bytes';
import { exists, shownPath } from '../../../adapters/io/files';
import { isScript } from '../../../adapters/project/config-files';
import { type Data, isData, readConfigText } from '../../../adapters/project/data-files';
import { MANIFEST, manifestKey } from '../../../adapters/project/manifest';
import { advised } from '../../../core/advice/command';
import { type Call, simpleGitHooksEntry } from '../../../core/advice/hooks';
import { callsLfs, usesLfs } from '../lfs';
import { type HookLocation, projectFolders, readScript } from '../location';
import { cannotTell } from '../problem';
import { mentionsCcval } from '../shell';
import { type Caller, type Manager, readManagerConfig, type Snippet } from './manager';
import { snippetFor } from './snippet';

const NAME = 'simple-git-hooks';
/** simple-git-hooks reads the first of these files, and package.json only if none exists. */
const FILES = [
  ...[`.${NAME}`, NAME].flatMap((stem) => ['cjs', 'js', 'mjs'].map((extension) => `${stem}.${extension}`)),
  `.${NAME}.json`,
  `${NAME}.json`,
];

function configIn(folder: string): string[] {
  const file = FILES.map((name) => join(folder, name)).find(exists);
  if (file) return [file];
  return isData(manifestKey(folder, NAME)) ? [join(folder, MANIFEST)] : [];
}

/** Extracts a hook's command from a JS config without running it. The command is null unless it is a plain string. */
function hooksInCode(path: string, hook: string): Data {
  const pattern = new RegExp(
    String.raw`^(?:(?!//).)*?['"]${hook}['"]\s*:\s*(?:(?:'([^'\\]*)'|"([^"\\]*)")\s*[,}])?`,
    'm',
  );
  const match = pattern.exec(readConfigText(path));
  return match ? { [hook]: match[1] ?? match[2] ?? null } : {};
}

function snippet(config: string, call: Call, location: HookLocation): Snippet {
  const data = isScript(config) ? hooksInCode(config, call.hook) : (readManagerConfig(config) ?? {});
  const parents = basename(config) === 'package.json' ? [NAME] : [];
  const present: unknown = Object(parents.length > 0 ? data[NAME] : data)[call.hook];
  const theirs = typeof present === 'string' ? present.trim() : undefined;
  const uploadsLfs = call.hook === 'pre-push' && usesLfs(location) && !callsLfs(theirs ?? '');
  const { path, value } = simpleGitHooksEntry(call, theirs, uploadsLfs);
  if (present === null) return { place: `joined by && to the command of "${call.hook}"`, lines: [`${value}`] };
  return snippetFor(config, { path: [...parents, ...path], value }, data);
}

/**
 * Describes the config's command. simple-git-hooks copies the command to the end of the hook file, and only that copy
 * runs.
 */
function callerOf(command: unknown, { entry, root }: HookLocation, path: string): Caller {
  if (typeof command !== 'string') return { whyUnknown: `the command in ${shownPath(path)} is computed` };
  const isCopied = fromBytes(readScript(entry) ?? '')
    .trimEnd()
    .endsWith(`\n${command.trimEnd()}`);
  return { isStale: !isCopied, line: { text: command, folder: root, source: shownPath(path) } };
}

export const simpleGitHooks: Manager = {
  name: NAME,
  signature: /SKIP_SIMPLE_GIT_HOOKS/,
  usualConfig: 'package.json',
  configs: (location) => projectFolders(location).flatMap(configIn),
  snippet,
  activation: () => advised('activateSimpleGitHooks', ['simple-git-hooks']),
  offSwitch: ['SKIP_SIMPLE_GIT_HOOKS', ['1']],
  callers(config, location, path) {
    const command: unknown = Object(config[NAME] ?? config)[location.hook];
    return mentionsCcval(command) ? [callerOf(command, location, path)] : [];
  },
  callerInCode: (path, location) => callerOf(hooksInCode(path, location.hook)[location.hook], location, path),
  problemInSetUp: () =>
    process.env.SIMPLE_GIT_HOOKS_RC ? cannotTell(`${NAME} runs the file in SIMPLE_GIT_HOOKS_RC first`) : undefined,
};
