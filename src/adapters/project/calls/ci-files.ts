// Finds the config files of CI services, and the commands and actions in them.

import { join } from 'node:path';
import { type Data, readConfigText, unlessInvalid } from '../data-files';
import type { ProjectFile } from '../files';
import type { Store } from '../store';
import { childOf, entriesOf, itemsOf, leavesOf, parseTree, scalarsOf } from '../yaml-tree';

const CI_PATH =
  /(?:^|[\\/])\.(?:github|gitea|forgejo|gitlab|circleci|buildkite|semaphore|woodpecker|drone|travis)|pipelines?\b|appveyor|buildspec/;
const IS_YAML = /\.ya?ml$/;

/** The keys whose values a CI service or a hook manager gives to a shell. */
export const COMMAND_KEY =
  /^(?:run|(?:before_|after_)?script|after_success|commands?|cmds?|entry|bash|commit-msg|pre-push)$/;

/** True if the path, relative to the repository's root, looks like a CI config. */
export const isCiPath = (path: string): boolean => CI_PATH.test(path);

/** Returns the CI files in the places where the services look by default. A file too large for a config is left out. */
export function ciFilesIn(folder: string, store: Store): ProjectFile[] {
  const inside = (name: string): string[] => store.namesIn(join(folder, name)).map((inner) => join(name, inner));
  const names = store
    .namesIn(folder)
    .filter(isCiPath)
    .flatMap((name) =>
      name.startsWith('.') && !IS_YAML.test(name) ? [name, `${name}/workflows`].flatMap(inside) : name,
    );
  return names.flatMap((name) => {
    const path = join(folder, name);
    const text = IS_YAML.test(name) ? unlessInvalid(() => readConfigText(path, undefined, store)) : undefined;
    return text === undefined ? [] : { path, text };
  });
}

/** The steps of each job in a GitHub workflow, or of a composite action. */
export function jobsIn(tree: unknown): unknown[][] {
  const jobs = [...entriesOf(childOf(tree, 'jobs')).map(({ value }) => value), childOf(tree, 'runs')];
  return jobs.map((job) => itemsOf(childOf(job, 'steps')));
}

export function actionsUsedIn({ text }: ProjectFile): { uses: string; inputs: Data }[] {
  const leaves = (parseTree(text) ?? []).flatMap((tree) => leavesOf(tree));
  return leaves
    .filter(({ keys }) => keys.at(-1) === 'uses')
    .map(({ scalar, owner }) => ({ uses: String(scalar.value), inputs: scalarsOf(childOf(owner, 'with')) }));
}

/**
 * Resolves a step's `working-directory`.
 * If the path is absolute or has a variable, it returns the root, marked as unknown.
 */
export function workingFolder(named: unknown, root: string): { folder: string; isFolderUnknown: boolean } {
  const path = String(named ?? '').replace(/^\$\{\{ *github\.workspace *\}\}/, '.');
  const isFolderUnknown = /^[/~]|\$|<</.test(path);
  return { folder: isFolderUnknown ? root : join(root, path.replace(/\/+$/, '')), isFolderUnknown };
}
