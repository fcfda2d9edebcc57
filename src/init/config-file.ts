// The config file that --init writes.

import { existsSync, writeFileSync } from 'node:fs';
import { dirname, join, relative } from 'node:path';
import { loadConfigFiles } from '../config/load';
import { CcvalError, causeOf } from '../errors';
import { shownPath, withSlashes } from '../io/files';
import { foldersUp } from '../io/folders';
import { compilePolicy, type Policy } from '../policy/policy';

export const FILE_NAME = 'conventional-commits.yaml';
const SCHEMA = 'node_modules/ccval/dist/config.schema.json';

export async function policyAt(path: string): Promise<Policy> {
  return compilePolicy((await loadConfigFiles({ cwd: dirname(path), path })).config);
}

export function create(path: string, text: string): void {
  try {
    writeFileSync(path, text, { flag: 'wx' });
  } catch (error) {
    throw new CcvalError(
      'io',
      `cannot write ${shownPath(path)}: ${causeOf(error)}`,
      'check the folder and its permissions',
    );
  }
}

export function schemaPath(folder: string): string {
  const owner = [...foldersUp(folder)].find(({ path }) => existsSync(join(path, SCHEMA)));
  const path = withSlashes(relative(folder, join(owner?.path ?? folder, SCHEMA)));
  return path.startsWith('..') ? path : `./${path}`;
}
