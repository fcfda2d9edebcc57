import { basename, dirname, join, relative } from 'node:path';
import { CcvalError } from '../../core/errors';
import { withSlashes } from '../io/files';
import type { Folder } from '../io/folders';
import { isData, readDataFile } from './data-files';
import { MANIFEST, manifestKey } from './manifest';
import { nxProjectFiles, nxProjectName } from './nx';
import { DISK, type Store } from './store';

export interface Workspace {
  /** Each without and with its `@org/`. */
  names: string[];
  /** All its files, from the repository's root. */
  glob: string;
}

/** `workspaces` for npm and yarn, as a list or as `{ packages }`; `packages` in pnpm's and lerna's own files. */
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

/** `key` is the one that asks for them. */
export function findWorkspaces(start: string, key: string, store: Store = DISK): Workspace[] {
  const folders = [...store.foldersUp(start)];
  for (const folder of folders) {
    const patterns = patternsIn(folder, store);
    const isNx = folder.names.includes('nx.json');
    if (!patterns && !isNx) continue;
    // The root of a commit's files is ".".
    const root = folders.find(({ path, names }) => path === '.' || names.includes('.git')) ?? folder;
    const manifests = (patterns ?? []).map((pattern) => `${pattern.replace(/\/$/, '')}/package.json`);
    const files = [...store.glob(manifests, folder.path), ...(isNx ? nxProjectFiles(folder, store) : [])];
    return [...new Set(files.map(dirname))].sort().map((path) => {
      const place = withSlashes(relative(root.path, path)).replace(/[\\()[\]{}*?!+|]/g, '\\$&');
      const names = namesOf(path, isNx, store).flatMap((name) => [name.replace(/^@[^/]+\//, ''), name]);
      return { names, glob: place ? `${place}/**` : '**' };
    });
  }
  const hint = 'list them under "workspaces" in package.json, or in pnpm-workspace.yaml or lerna.json';
  throw new CcvalError('config', `"${key}: workspaces" found no workspaces from ${store.show(start)}`, hint);
}

/** Nx's name for the package in this folder, and its own. */
function namesOf(folder: string, isNx: boolean, store: Store): string[] {
  const projectFile = join(folder, 'project.json');
  const project = isNx && store.isFile(projectFile) ? nxProjectName(projectFile, store) : undefined;
  const inManifest = isNx ? Object(manifestKey(folder, 'nx', store)).name : undefined;
  const names = [project, inManifest, manifestKey(folder, 'name', store)].flatMap((name) => name ?? []);
  return names.length > 0 ? names.map(String) : [basename(folder)];
}
