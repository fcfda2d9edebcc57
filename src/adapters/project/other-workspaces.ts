// Reads the workspaces of Cargo, uv and Go.
import { basename, dirname, join, relative } from 'node:path';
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

/** Returns the folders of a crate's path dependencies. `shared` is the workspace's own table of dependencies. */
function pathDependencies(crate: string, root: string, shared: unknown, store: Store): string[] {
  const manifest = readToml(join(crate, 'Cargo.toml'), store);
  return [manifest, ...Object.values(Object(manifest.target))]
    .flatMap((owner) => ['dependencies', 'dev-dependencies', 'build-dependencies'].map((kind) => Object(owner)[kind]))
    .flatMap((table) => Object.entries(Object(table)))
    .flatMap(([name, given]) => {
      const isShared = Object(given).workspace === true;
      const { path } = Object(isShared ? Object(shared)[name] : given);
      return typeof path === 'string' ? join(isShared ? root : crate, path) : [];
    });
}

/** Cargo also counts each path dependency of a member that lies inside the workspace and is not excluded. */
function crates(workspace: unknown, root: string, store: Store): Member[] {
  const { exclude, dependencies } = Object(workspace);
  const members = new Map(membersOf(workspace, root, 'Cargo.toml', 'package', store).map((one) => [one.path, one]));
  const isBelow = (folder: string, path: string): boolean => !relative(folder, path).startsWith('..');
  for (const crate of members.keys()) {
    for (const path of pathDependencies(crate, root, dependencies, store)) {
      const isExcluded = patternsOf(exclude).some((folder) => isBelow(join(root, folder), path));
      const manifest = join(path, 'Cargo.toml');
      if (members.has(path) || !isBelow(root, path) || isExcluded || !store.isFile(manifest)) continue;
      const { name } = Object(readToml(manifest, store).package);
      if (typeof name === 'string') members.set(path, { path, name });
    }
  }
  return [...members.values()];
}

/**
 * Returns the modules in go.work, each named after its folder. The module beside go.work is named after its module path
 * instead, because that folder's name may differ in each clone.
 */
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
    ...crates(cargo, path, store),
    ...membersOf(uv, path, PYPROJECT, 'project', store),
    ...(names.includes('go.work') ? goModules(path, store) : []),
  ];
}
