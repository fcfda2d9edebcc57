import { findConfig } from '../../adapters/config/discover';
// The config file that --init writes.

import { dirname, join, relative } from 'node:path';
import { loadConfigFiles } from '../../adapters/config/load';
import { exists, withSlashes } from '../../adapters/io/files';
import { foldersUp } from '../../adapters/io/folders';
import { isNodeProject } from '../../adapters/project/project-copy';
import { compilePolicy, type Policy } from '../../core/policy/policy';

export const FILE_NAME = 'conventional-commits.yaml';
const SCHEMA = 'node_modules/ccval/dist/config.schema.json';

export async function policyAt(path: string): Promise<Policy> {
  return compilePolicy((await loadConfigFiles({ cwd: dirname(path), path })).config);
}

/** Returns the relative path of the config's JSON Schema, or undefined outside an npm project. */
export function schemaPath(folder: string): string | undefined {
  if (!isNodeProject(folder)) return undefined;
  const owner = [...foldersUp(folder)].find(({ path }) => exists(join(path, SCHEMA)));
  const path = withSlashes(relative(folder, join(owner?.path ?? folder, SCHEMA)));
  return path.startsWith('..') ? path : `./${path}`;
}

/** Returns the config that applies in a folder, or the path that a new one would get. */
export const configOf = (folder: string): string => findConfig(folder) ?? join(folder, FILE_NAME);
