// The config file that init and switch write.

import { dirname, join, relative } from 'node:path';
import { findApplicableConfig, loadApplicableConfig } from '../../adapters/config/applicable';
import { diskOrigin } from '../../adapters/config/extends';
import { loadConfigAt } from '../../adapters/config/load';
import { Git, NoRepository } from '../../adapters/git/git';
import { exists, shownPath, withSlashes } from '../../adapters/io/files';
import { foldersUp } from '../../adapters/io/folders';
import { typed } from '../../adapters/io/typed-word';
import { parseData } from '../../adapters/project/data-files';
import { isNodeProject } from '../../adapters/project/project-copy';
import { DISK } from '../../adapters/project/store';
import { advised } from '../../core/advice/command';
import { compilePolicy, type Policy } from '../../core/policy/policy';

export const FILE_NAME = 'conventional-commits.yaml';
const SCHEMA = 'node_modules/ccval/dist/config.schema.json';

export async function policyAt(path: string): Promise<Policy> {
  return compilePolicy((await loadApplicableConfig({ cwd: dirname(path), path })).config);
}

/** Returns the relative path of the config's JSON Schema, or undefined outside an npm project. */
export function schemaPath(folder: string): string | undefined {
  if (!isNodeProject(folder)) return undefined;
  const owner = [...foldersUp(folder)].find(({ path }) => exists(join(path, SCHEMA)));
  const path = withSlashes(relative(folder, join(owner?.path ?? folder, SCHEMA)));
  return path.startsWith('..') ? path : `./${path}`;
}

/** Returns the config that applies in a folder, or the path that a new one would get. */
export const configOf = (folder: string): string =>
  findApplicableConfig({ cwd: folder })?.path ?? join(folder, FILE_NAME);

/** Returns the policy that this YAML text would give if it were saved as the config at `path`. */
export async function policyOfText(path: string, text: string): Promise<Policy> {
  const origin = { ...diskOrigin(), read: (): unknown => parseData(path, text, DISK) };
  return compilePolicy((await loadConfigAt(path, dirname(path), { cwd: dirname(path) }, origin)).config);
}

/** Returns what to tell the user if git ignores the config, which then never reaches a clone. */
export function adviceIfIgnored(path: string): string[] {
  let match: string | undefined;
  try {
    const git = new Git();
    // Ask without --verbose first, because with it git also reports a `!` pattern, which means the file is not ignored.
    match = git.query(['check-ignore', '--', path]) && git.query(['check-ignore', '--verbose', '--', path]);
  } catch (error) {
    if (!(error instanceof NoRepository)) throw error;
  }
  if (!match) return [];
  const add = advised('addIgnoredConfig', ['git', 'add', '--force', withSlashes(shownPath(path))]);
  return [
    `Git ignores ${shownPath(path)} (${/^.*?:\d+/.exec(match)?.[0]}), so teammates and CI would not get it. To commit it:`,
    `  ${typed(add)}`,
  ];
}
