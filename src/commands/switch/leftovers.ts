// Finds the files that still mention commitlint after the switch. They may belong to a tool that ccval does not know.

import { realpathSync } from 'node:fs';
import { basename, dirname, relative } from 'node:path';
import { shownPath, withSlashes } from '../../adapters/io/files';
import { isCiPath } from '../../adapters/project/calls/ci-files';
import { unlessInvalid } from '../../adapters/project/data-files';
import type { ProjectFile } from '../../adapters/project/files';
import { dependenciesIn, manifestKey } from '../../adapters/project/manifest';
import { installedOnly, installerIn, packageManagerOf } from '../../adapters/project/package-manager';
import { visible } from '../../adapters/report/escape';
import { checkInJob, removePackages, sameCheck } from '../../core/advice/commitlint';
import { clip } from '../../core/text/phrases';
import { fetchingRunner } from './fetching';
import { Doubts, lineNumberAt } from './finding';
import { needsOf } from './imports';
import { isWork } from './mentions';
import { type FilePlan, packageScriptsFor } from './plan';
import { filesWith, isTemplate, NEVER_READ, type Project } from './project';
import { type Removal, removalIn } from './removal';
import type { Todo } from './todo';
import { unsearchedMentions } from './unsearched';

export interface Leftovers {
  todos: Todo[];
  /** The files that mention commitlint without running it, as in a comment or a job's name. */
  harmless: string[];
}

/** Returns the text of the lines that the list of unchanged calls already covers. */
function linesListed(path: string, plans: readonly FilePlan[]): string[] {
  const { text = '', findings = [] } = plans.find((plan) => realpathSync(plan.path) === realpathSync(path)) ?? {};
  return findings
    .flatMap(({ at, edits, whyUnchanged }) => (whyUnchanged ? [{ start: at, end: at }, ...edits] : []))
    .flatMap(({ start, end }) => text.split('\n').slice(lineNumberAt(text, start) - 1, lineNumberAt(text, end)));
}

/**
 * Returns the names in this package.json that may contain "commitlint" without needing a change: the script names, and
 * the strings under its "commitlint" key.
 */
function namesInManifest(path: string, project: Project): string[] {
  const scripts = [...packageScriptsFor(dirname(path), project).keys()];
  const own = path === project.source ? JSON.stringify(manifestKey(dirname(path), 'commitlint') ?? '').split('"') : [];
  // Leave out a script named just "commitlint", because on another line that word may mean the program.
  return [...scripts.filter((name) => name !== 'commitlint'), ...own];
}

function todoFor(project: Project, { path }: ProjectFile, lines: [number: number, text: string][]): Todo {
  const [number = 0, text = ''] = lines[0] ?? [];
  const folder = dirname(path);
  const isWorkspace = basename(path) === 'package.json' && folder !== project.home;
  const listed = isWorkspace ? [...(unlessInvalid(() => dependenciesIn(folder)) ?? [])].map(([name]) => name) : [];
  const own = listed.filter((name) => name.includes('commitlint'));
  if (own.length > 0) {
    const removal = removalIn(folder, [removePackages(installerIn(folder), own)]);
    return {
      what: `${visible(shownPath(path))} lists commitlint's packages too. Unless that package needs them, run:`,
      lines: [removal],
    };
  }
  const more = lines.length > 1 ? ` and ${lines.length - 1} more` : '';
  const place = `${visible(shownPath(path))}:${number}${more} may still need commitlint (${visible(clip(text.trim(), 60))}).`;
  const runner = project.isPackage
    ? installedOnly(packageManagerOf(project.home))
    : fetchingRunner(project, new Doubts());
  const args = sameCheck({ kind: isCiPath(path.slice(project.root.length)) ? 'ci' : 'last' }, { isStrict: false });
  return { what: `${place} Remove it, or if it runs a check, use:`, lines: [checkInJob(runner, args, false)] };
}

/**
 * Sorts the remaining mentions of commitlint into to-do items and harmless ones. `packages` lists the packages that the
 * removal advice already covers.
 */
export function leftoversIn(
  project: Project,
  plans: readonly FilePlan[],
  packages: Pick<Removal, 'removed' | 'kept'>,
): Leftovers {
  const needs = needsOf(project.config);
  const isOwnFile = (path: string): boolean => path === project.source && !basename(path).startsWith('package.');
  const isAccountedFor = (path: string): boolean => needs.files.includes(path) || isOwnFile(path);
  const files = filesWith(project, ['commitlint'], NEVER_READ).filter(({ path }) => !isAccountedFor(path));
  const leftovers: Leftovers = { todos: [], harmless: [] };
  for (const file of files) {
    const { path, text } = file;
    const listed = linesListed(path, plans);
    const isWorkspace = basename(path) === 'package.json' && dirname(path) !== project.home;
    // The removal command updates only package.json. Any other file that names a removed package needs a manual fix.
    const removed = basename(path) === 'package.json' && !isWorkspace ? packages.removed : [];
    const known = [...removed, ...packages.kept, ...needs.packages, ...namesInManifest(path, project)];
    const lines = text
      .split('\n')
      .flatMap((line, at): [number, string][] =>
        /commitlint/i.test(line) && !listed.includes(line) ? [[at + 1, line]] : [],
      );
    const name = withSlashes(relative(project.root, path));
    const work = isTemplate(path, project.root) ? [] : lines.filter(([, line]) => isWork(name, line, known));
    const isSettled = ([, line]: [number, string]): boolean =>
      basename(path) === 'package.json' && known.some((word) => line.includes(`"${word}"`));
    if (work.length > 0) leftovers.todos.push(todoFor(project, file, work));
    else if (!lines.every(isSettled) && listed.length === 0) leftovers.harmless.push(visible(shownPath(path)));
  }
  const unsearched = unsearchedMentions(project)
    .filter(([path]) => !files.some((file) => file.path === path) && !isAccountedFor(path))
    .map(([path, what]) => `${shownPath(path)} ${what}.`);
  const unread = [...project.unreadable].map(([path, why]) => `${shownPath(path)} could not be read: ${why}.`);
  const isSparse = project.git?.query(['config', '--bool', 'core.sparseCheckout'])?.trim() === 'true';
  const unknown = [...unsearched, ...unread].map((what) => ({
    what: `${visible(what)} Check whether it calls commitlint.`,
  }));
  const sparse = isSparse
    ? [{ what: 'The files outside this sparse checkout were not read. Switch again in a full checkout.' }]
    : [];
  return { ...leftovers, todos: [...leftovers.todos, ...unknown, ...sparse] };
}
