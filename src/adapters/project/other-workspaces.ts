// Reads the workspaces of Cargo, uv and Go.
import { basename, dirname, join } from 'node:path';
import type { Folder } from '../io/folders';
import { parseData, readConfigText } from './data-files';
import { PYPROJECT, toolTableAt } from './pyproject';
import type { Store } from './store';

export interface Member {
  path: string;
  name: string;
}

const readToml = (path: string, store: Store): Record<string, unknown> =>
  Object(parseData(path, readConfigText(path, undefined, store), store));
const patternsOf = (value: unknown): string[] =>
  Array.isArray(value) ? value.map((one) => String(one).replace(/\/$/, '')) : [];

/** Cargo and uv both list globs under `members` and `exclude`, and both count a package at the root as a member. */
function membersOf(workspace: unknown, folder: string, manifest: string, table: string, store: Store): Member[] {
  if (workspace === undefined) return [];
  const { members, exclude } = Object(workspace);
  const patterns = [
    manifest,
    ...patternsOf(members).map((pattern) => `${pattern}/${manifest}`),
    ...patternsOf(exclude).map((pattern) => `!${pattern}/${manifest}`),
  ];
  return store.glob(patterns, folder).flatMap((file) => {
    const { name } = Object(readToml(file, store)[table]);
    return typeof name === 'string' ? { path: dirname(file), name } : [];
  });
}

/** A module's scope is its folder's name. The folder of go.work has another name in each clone, so there the module's counts. */
function goModules(folder: string, store: Store): Member[] {
  const text = readConfigText(join(folder, 'go.work'), undefined, store).replace(/\/\/.*/g, '');
  const listed = Array.from(
    text.matchAll(/^[ \t]*use[ \t]*(?:\(([^)]*)\)|(.+))/gm),
    ([, block, single]) => block ?? single,
  ).join('\n');
  return listed.split('\n').flatMap((line) => {
    const given = line.trim().replace(/^(["`])(.*)\1$/, '$2');
    const path = join(folder, given);
    const manifest = join(path, 'go.mod');
    if (given === '' || !store.isFile(manifest)) return [];
    if (!/^\.\/?$/.test(given)) return { path, name: basename(path) };
    const module = /^[ \t]*module[ \t]+"?([^\s"]+)/m.exec(readConfigText(manifest, undefined, store))?.[1];
    return module ? { path, name: basename(module.replace(/\/v\d+$/, '')) } : [];
  });
}

/** Returns the members of the workspaces whose root is this folder. */
export function otherMembersIn({ path, names }: Folder, store: Store): Member[] {
  const cargo = names.includes('Cargo.toml') ? readToml(join(path, 'Cargo.toml'), store).workspace : undefined;
  const uv = names.includes(PYPROJECT) ? Object(toolTableAt(join(path, PYPROJECT), 'uv', store)).workspace : undefined;
  return [
    ...membersOf(cargo, path, 'Cargo.toml', 'package', store),
    ...membersOf(uv, path, PYPROJECT, 'project', store),
    ...(names.includes('go.work') ? goModules(path, store) : []),
  ];
}
