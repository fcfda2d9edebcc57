import { basename, dirname, join, relative } from 'node:path';
import { CcvalError } from '../../core/errors';
import { withSlashes } from '../io/files';
import type { Folder } from '../io/folders';
import { isData, readDataFile } from './data-files';
import { MANIFEST, manifestKey } from './manifest';
import { nxProjectFiles, nxProjectName } from './nx';
import { otherMembersIn } from './other-workspaces';
import { DISK, type Store } from './store';

export interface Workspace {
  /** The package's names, each with and without its `@org/`. */
  names: string[];
  /** A glob for all the package's files, relative to the repository's root. */
  glob: string;
}

/** Returns the folder's workspace patterns: `workspaces` in package.json, or `packages` in pnpm's or lerna's config. */
function patternsIn({ path, names }: Folder, store: Store): string[] | undefined {
  const sources = [
    () => names.includes('pnpm-workspace.yaml') && readDataFile(join(path, 'pnpm-workspace.yaml'), undefined, store),
    () => names.includes(MANIFEST) && manifestKey(path, 'workspaces', store),
    () => names.includes('lerna.json') && readDataFile(join(path, 'lerna.json'), undefined, store),
  ];
  for (const read of sources) {
    const source = read();
    const patterns = isData(source) ? source.packages : source;
    if (Array.isArray(patterns)) return patterns.map(String);
  }
  return undefined;
}

/**
 * Returns the workspace packages around `start`. `key` is the config key that needs them, for the error if none exist.
 */
export function findWorkspaces(start: string, key: string, store: Store = DISK): Workspace[] {
  const folders = [...store.foldersUp(start)];
  const workspaceAt = (path: string, names: string[], folder: Folder): Workspace => {
    // In a store that reads from a commit, the root is ".".
    const root = folders.find((one) => one.path === '.' || one.names.includes('.git')) ?? folder;
    const place = withSlashes(relative(root.path, path)).replace(/[\\()[\]{}*?!+|]/g, '\\$&');
    return { names, glob: place ? `${place}/**` : '**' };
  };
  for (const folder of folders) {
    const patterns = patternsIn(folder, store);
    const isNx = folder.names.includes('nx.json');
    if (!patterns && !isNx) continue;
    const manifests = (patterns ?? []).map((pattern) => `${pattern.replace(/\/$/, '')}/package.json`);
    const files = [...store.glob(manifests, folder.path), ...(isNx ? nxProjectFiles(folder, store) : [])];
    return [...new Set(files.map(dirname))].sort().map((path) => {
      const names = namesOf(path, isNx, store).flatMap((name) => [name.replace(/^@[^/]+\//, ''), name]);
      return workspaceAt(path, names, folder);
    });
  }
  for (const folder of folders) {
    const members = otherMembersIn(folder, store).sort((a, b) => (a.path < b.path ? -1 : 1));
    if (members.length > 0) return members.map(({ path, name }) => workspaceAt(path, [name], folder));
  }
  const hint = 'list them in package.json, pnpm-workspace.yaml, lerna.json, Cargo.toml, go.work or [tool.uv.workspace]';
  const place = store.show(start) === '.' ? 'this folder' : store.show(start);
  const rule = key.replace(/^(?:.*\.)?(\w+)-from$/, 'scope.$1');
  throw new CcvalError(
    'config',
    `"${key}: workspaces" found no workspaces from ${place}`,
    `${hint}; if there are none, set "severity: {${rule}: 'off'}"`,
  );
}

/** Returns the names of the package in this folder, from Nx and from package.json, or else the folder's name. */
function namesOf(folder: string, isNx: boolean, store: Store): string[] {
  const projectFile = join(folder, 'project.json');
  const project = isNx && store.isFile(projectFile) ? nxProjectName(projectFile, store) : undefined;
  const inManifest = isNx ? Object(manifestKey(folder, 'nx', store)).name : undefined;
  const names = [project, inManifest, manifestKey(folder, 'name', store)].flatMap((name) => name ?? []);
  return names.length > 0 ? names.map(String) : [basename(folder)];
}
