import { rmdirSync, rmSync } from 'node:fs';
import { basename, dirname, join, resolve } from 'node:path';
import { isTaken, readIfPresent, shownPath } from '../../../adapters/io/files';
import { namesIn } from '../../../adapters/io/folders';
import { writeAtomically } from '../../../adapters/io/write';
import { type Data, isData, parseData, unlessInvalid } from '../../../adapters/project/data-files';
import { DISK } from '../../../adapters/project/store';
import { advised } from '../../../core/advice/command';
import { type Call, lefthookEntry, lefthookScriptLine } from '../../../core/advice/hooks';
import { OWN_HEADER } from '../block';
import { type HookLocation, projectFolders } from '../location';
import { NeedsOwner } from '../needs-owner';
import { cannotTell } from '../problem';
import { tryProgram } from '../reach';
import { mentionsCcval } from '../shell';
import { type Caller, excludedBy, listOf, type Manager, programOf, readManagerConfig } from './manager';
import { snippetFor } from './snippet';

const SCRIPT = 'ccval.sh';
const CONFIG_NAME = /^(?:\.config\/|\.)?lefthook(?:-local)?\.(?:ya?ml|toml|jsonc?)$/;
const isLocal = (path: string): boolean => basename(path).includes('-local.');

function configs(location: HookLocation): string[] {
  const found = projectFolders(location).flatMap((folder) =>
    [...namesIn(folder), ...namesIn(join(folder, '.config')).map((name) => `.config/${name}`)]
      .filter((name) => CONFIG_NAME.test(name))
      .map((name) => join(folder, name)),
  );
  const named = process.env.LEFTHOOK_CONFIG;
  const shared = named ? [resolve(location.root, named)] : found.filter((path) => !isLocal(path));
  return [...shared, ...found.filter(isLocal)];
}

function scriptPath(location: HookLocation, name = SCRIPT): string {
  const folder = configs(location)
    .map((path) => readManagerConfig(path)?.source_dir)
    .findLast((value) => typeof value === 'string');
  return join(location.root, folder ?? '.lefthook', location.hook, name);
}

const textOf = (path: string): string => readIfPresent(path)?.toString().replaceAll('\r', '') ?? '';
const isOurs = (text: string): boolean =>
  text.startsWith(OWN_HEADER) && /^exec .*\n$/.test(text.slice(OWN_HEADER.length));

/** The keys that cannot stop a job from running. Other keys of lefthook 2.2, such as `glob`, `only` and `env`, can. */
const HARMLESS_KEYS = [
  ...[
    'name',
    'run',
    'script',
    'runner',
    'args',
    'tags',
    'exclude_tags',
    'use_stdin',
    'interactive',
    'fail_text',
    'priority',
  ],
  ...['commands', 'scripts', 'jobs', 'group', 'parallel', 'piped', 'follow', 'stage_fixed', 'skip'],
];
/** The values of `skip` that do not skip an ordinary commit. */
const HARMLESS_SKIPS: unknown[] = [undefined, false, 'merge', 'merge-commit', 'rebase'];

/** Returns one list for each job: the job, then the groups that contain it, then the hook's section. */
function jobsOf(parent: Data, above: Data[] = []): Data[][] {
  const commands = Object.entries(Object(parent.commands)).map(([name, job]): Data => ({ name, ...Object(job) }));
  const scripts = Object.entries(Object(parent.scripts)).map(([name, job]) => ({ name, script: name, ...Object(job) }));
  return [...commands, ...scripts, ...listOf(parent.jobs)].flatMap((job) => {
    const levels = [job, parent, ...above];
    return isData(job.group) ? jobsOf(job.group, levels) : [levels];
  });
}

/**
 * Returns a job's shell text, with git's argument written as `$1`. In a `run` line, lefthook fills in `{1}` and `{0}`
 * and leaves `$1` empty. A script receives git's arguments, or its own `args`.
 */
function lineOfJob(job: Data, script: string | undefined): string | undefined {
  const filled = (text: unknown): string =>
    String(text)
      .replace(/\$\{?[1@]\}?/g, '')
      .replace(/\{[01]\}/g, '$$1');
  if (!script) return job.args === undefined ? filled(job.run) : undefined;
  const getsArguments = job.args === undefined || /^"?\$1"?$/.test(filled(job.args));
  return getsArguments && /^(?:ba)?sh$/.test(String(job.runner)) ? textOf(script) : undefined;
}

function callerIn(levels: Data[], location: HookLocation, config: string): Caller[] {
  const [job = {}] = levels;
  const script = typeof job.script === 'string' ? scriptPath(location, job.script) : undefined;
  const isPush = location.hook === 'pre-push';
  if (script && isPush && job.script === SCRIPT && !isTaken(script))
    return [{ flaw: `${shownPath(script)} is missing` }];
  if (!(script ? mentionsCcval(textOf(script)) : mentionsCcval(job.run))) return [];
  if (isPush && !script) return [{ flaw: 'lefthook skips the "run" entry for ccval when it finds no files to push' }];

  const names = levels.flatMap(({ name, tags }) => [
    name,
    ...[tags].flat().flatMap((tag) => String(tag ?? '').split(' ')),
  ]);
  const obstacle = excludedBy('LEFTHOOK_EXCLUDE', names);
  if (obstacle) return [{ obstacle }];
  const isExcluded = levels.flatMap((level) => level.exclude_tags ?? []).some((tag) => names.includes(tag));
  if (isExcluded || levels.some(({ skip }) => skip === true)) return [{ obstacle: "lefthook's config skips ccval" }];
  if (isPush && job.use_stdin !== true) return [{ obstacle: `lefthook's entry for ccval lacks "use_stdin: true"` }];

  const text = lineOfJob(job, script);
  const hasCondition = levels.some(({ skip }) => [skip].flat().some((when) => !HARMLESS_SKIPS.includes(when)));
  const key = hasCondition ? 'skip' : levels.flatMap(Object.keys).find((name) => !HARMLESS_KEYS.includes(name));
  const whyUnknown =
    key || text === undefined
      ? `lefthook's entry for ccval depends on its "${key ?? (job.args ? 'args' : 'runner')}"`
      : undefined;
  const line = text === undefined ? undefined : { text, folder: location.root, source: shownPath(script ?? config) };
  return [{ whyUnknown, line }];
}

/**
 * Returns the output of `lefthook dump`, because only lefthook knows how `extends`, `remotes` and a local file combine.
 */
function mergedConfig(location: HookLocation): Data | undefined {
  const own = join(location.root, 'node_modules/.bin/lefthook');
  const program = process.env.LEFTHOOK_BIN || programOf('lefthook', /^ *elif (\/.+) -h >/m, location) || own;
  const { works, output } = tryProgram([program, 'dump', '--format', 'json'], location.root);
  const data = works ? unlessInvalid(() => parseData('lefthook dump', output, DISK, 'JSON')) : undefined;
  return isData(data) ? data : undefined;
}

export const lefthook: Manager = {
  name: 'lefthook',
  signature: /call_lefthook|lefthook run/,
  usualConfig: 'lefthook.yml',
  configs,
  snippet: (config, call) => snippetFor(config, lefthookEntry(call, SCRIPT)),
  // If `core.hooksPath` is set, lefthook installs nothing without --force.
  activation: (_, location) =>
    advised('activateLefthook', ['lefthook', 'install', ...(location.hasHooksPath ? ['--force'] : [])]),
  offSwitch: ['LEFTHOOK', ['0', 'false']],
  mergedConfig,
  callers: (config, location, path) =>
    jobsOf(Object(config[location.hook])).flatMap((levels) => callerIn(levels, location, path)),
  problemInSetUp: (_, location) =>
    mergedConfig(location) ? undefined : cannotTell('"lefthook dump" gave no config here'),
};

/**
 * Writes the script for lefthook's pre-push entry, unless the user has changed it. Returns the lines to show the user.
 */
export function writeLefthookScript(
  location: HookLocation,
  call: Call,
  mayCreate: boolean,
  mayUpdate: boolean,
): string[] {
  const path = scriptPath(location);
  const [before, wanted] = [textOf(path), `${OWN_HEADER}${lefthookScriptLine(call)}\n`];
  if (mayCreate && isTaken(path) && !mentionsCcval(before)) {
    throw new NeedsOwner('io', `${shownPath(path)} does not call ccval`, 'rename it, then install again');
  }
  if (before === wanted || !(isTaken(path) ? mayUpdate && isOurs(before) : mayCreate)) return [];
  writeAtomically(path, wanted, 0o755);
  return [`${shownPath(path)} is written for lefthook: commit it with the config.`];
}

/** Removes ccval's script, unless a config still names it: lefthook fails every push if a named script is missing. */
export function removeLefthookScript(location: HookLocation): string[] {
  const path = scriptPath(location);
  if (!isOurs(textOf(path)) || configs(location).some((config) => textOf(config).includes(SCRIPT))) return [];
  rmSync(path);
  for (const folder of [dirname(path), dirname(dirname(path))]) if (namesIn(folder).length === 0) rmdirSync(folder);
  return [`removed ${shownPath(path)}`];
}
