// Advice on removing commitlint's packages, and on which of them must stay.

import { basename, dirname, join } from 'node:path';
import { shownPath } from '../../adapters/io/files';
import { foldersUp } from '../../adapters/io/folders';
import { typed } from '../../adapters/io/typed-word';
import { isScript } from '../../adapters/project/config-files';
import { dependenciesIn, manifestKey } from '../../adapters/project/manifest';
import { installerIn } from '../../adapters/project/package-manager';
import type { Command } from '../../core/advice/command';
import { addPackages, removePackages } from '../../core/advice/commitlint';
import { installedAt, needsOf, packagesLoadedBy } from './imports';
import { filesWith, isTemplate, type Project } from './project';

/** Matches the packages that prompt for a commit message, using commitlint's config. */
const PROMPTS = /^(?:@commitlint\/(?:prompt(?:-cli)?|cz-commitlint)|cz-git|czg|commitlint-prompt.*|cz-.*commitlint.*)$/;
const COMMAND = /^(?:commitlint|@commitlint\/(?:cli|travis-cli))$/;
const PRESET = 'conventional-changelog-';

/** Returns these packages and all their dependencies, each with the first version that is found. */
function broughtBy(names: readonly string[], folder: string): Map<string, string> {
  const versions = new Map<string, string>();
  const seen = new Set<string>();
  const queue = names.map((name) => ({ name, from: folder }));
  for (const { name, from } of queue) {
    const path = installedAt(name, from);
    if (!path || seen.has(path)) continue;
    seen.add(path);
    if (!versions.has(name)) versions.set(name, String(manifestKey(path, 'version')));
    queue.push(...Object.keys(Object(manifestKey(path, 'dependencies'))).map((next) => ({ name: next, from: path })));
  }
  return versions;
}

/**
 * Returns the changelog presets among `offered` that a project file names. A release tool loads its preset by name, so
 * it may depend on a copy that commitlint installed.
 */
function presetsInUse(project: Project, offered: readonly string[]): [name: string, user: string][] {
  return offered.flatMap((name): [string, string][] => {
    const short = name.slice(PRESET.length);
    if (!name.startsWith(PRESET) || !/^[\w-]+$/.test(short)) return [];
    const named = new RegExp(
      String.raw`(?:(?<!parser)preset|config|\s-p)[^\w/.-]+(?:name\W+)?(?:${PRESET})?${short}(?![\w.-])`,
      'i',
    );
    const user = filesWith(project, [short]).find(
      ({ path, text }) =>
        path !== project.config &&
        !isTemplate(path, project.root) &&
        !/commitlint/.test(basename(path)) &&
        named.test(text),
    );
    return user ? [[name, shownPath(user.path)]] : [];
  });
}

/** Maps each package that is still loaded to the file or tool that loads it. */
function packagesInUse(
  project: Project,
  ofConfig: readonly string[],
  prompt: string | undefined,
  own: readonly string[],
): Map<string, string> {
  const programs = filesWith(project, ['commitlint']).filter(({ path }) => isScript(path) && path !== project.source);
  const uses = (names: readonly string[], user: string): [string, string][] => names.map((name) => [name, user]);
  return new Map([
    ...programs.flatMap(({ path, text }) =>
      uses(
        packagesLoadedBy(text).filter((name) => name.includes('commitlint')),
        shownPath(path),
      ),
    ),
    ...(prompt
      ? uses(
          own.filter((name) => !COMMAND.test(name) && name !== prompt),
          prompt,
        )
      : []),
    ...uses(ofConfig, shownPath(project.config)),
  ]);
}

function adviceOnConfig({ source, isUntranslated }: Project, user: string | undefined): string[] {
  if (!source || isUntranslated) return [];
  const what = basename(source).startsWith('package.')
    ? `the key "commitlint" in ${shownPath(source)}`
    : shownPath(source);
  return [user ? `Keep ${what}: ${user} reads it.` : `Once commitlint is gone, ${what} can go too.`];
}

export interface Removal {
  /** The shell line that removes commitlint's packages. Absent if there are none to remove. */
  command?: string;
  /** Notes on what has to stay or to be added. */
  notes: string[];
  removed: string[];
  kept: string[];
}

/** Returns one shell line that runs the commands in a package's folder. */
export function removalIn(folder: string, commands: readonly Command[]): string {
  const move: Command[] = folder === process.cwd() ? [] : [['cd', shownPath(folder)]];
  return [...move, ...commands].map(typed).join(' && ');
}

export function adviseOnRemoval(project: Project): Removal {
  const isOwn = (name: string): boolean => name.includes('commitlint');
  const folders = [...foldersUp(dirname(project.config))].map(({ path }) => path);
  const folder = folders.find((path) => [...dependenciesIn(path).keys()].some(isOwn)) ?? project.home;
  const listed = [...dependenciesIn(folder).keys()];
  const [own, prompt, needs] = [
    listed.filter(isOwn),
    listed.find((name) => PROMPTS.test(name)),
    needsOf(project.config),
  ];
  const inUse = packagesInUse(project, needs.packages, prompt, own);
  const removed = own.filter((name) => !inUse.has(name) && !PROMPTS.test(name));
  const isRead = project.source !== undefined && needs.files.includes(project.source);
  const onConfig = adviceOnConfig(
    project,
    isRead ? shownPath(project.config) : (prompt ?? inUse.get('@commitlint/load')),
  );
  const names = { removed, kept: [...inUse.keys(), ...listed.filter((name) => PROMPTS.test(name))] };
  if (removed.length === 0) return { ...names, notes: onConfig };

  const going = broughtBy(removed, folder);
  const staying = broughtBy(
    listed.filter((name) => !removed.includes(name)),
    folder,
  );
  // config-conventional is known to bring this preset, even if no packages are installed for us to inspect.
  const offered = [
    ...going.keys(),
    ...(removed.includes('@commitlint/config-conventional') ? [`${PRESET}conventionalcommits`] : []),
  ];
  const presets = presetsInUse(
    project,
    [...new Set(offered)].filter((name) => !staying.has(name) && !listed.includes(name)),
  );
  const kept = [...inUse].filter(([name]) => own.includes(name));
  const added = [...presets, ...[...inUse].filter(([name]) => !listed.includes(name) && going.has(name))];
  const versioned = [...new Set(added.map(([name]) => name))].map((name) => {
    const version =
      manifestKey(installedAt(name, folder) ?? join(folder, 'node_modules', name), 'version') ?? going.get(name);
    return version ? `${name}@${version}` : name;
  });

  const installer = installerIn(folder);
  const commands: Command[] = [
    ...(added.length > 0 ? [addPackages(installer, versioned)] : []),
    removePackages(installer, removed),
  ];
  const notes = [
    ...added.map(([name, user]) => `The removal adds ${name}: ${user} needs it, and had it only through commitlint.`),
    ...kept.map(([name, user]) => `The removal keeps ${name}: ${user} needs it.`),
    ...onConfig,
  ];
  return { ...names, notes, command: removalIn(folder, commands) };
}
