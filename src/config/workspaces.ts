import { basename, dirname, join, relative } from 'node:path';
import { CcvalError } from '../errors';
import { withSlashes } from '../io/files';
import type { Folder } from '../io/folders';
import { isData, readDataFile, readManifest } from './read';
import { DISK, type Store } from './store';

export interface Workspace {
  /** Without and with its `@org/`. */
  names: string[];
  /** All its files, from the repository's root. */
  glob: string;
}

/** `workspaces` for npm and yarn, as a list or as `{ packages }`; `packages` in pnpm's and lerna's own files. */
function patternsIn({ path, names }: Folder, store: Store): string[] | undefined {
  const sources = [
    () => names.includes('pnpm-workspace.yaml') && readDataFile(join(path, 'pnpm-workspace.yaml'), undefined, store),
    () => names.includes('package.json') && readManifest(join(path, 'package.json'), 'workspaces', store)?.workspaces,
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
    if (!patterns) continue;
    const root = folders.find(({ names }) => names.includes('.git')) ?? folder;
    const manifests = store.glob(
      patterns.map((pattern) => `${pattern.replace(/\/$/, '')}/package.json`),
      folder.path,
    );
    return manifests.sort().map((manifest) => {
      const name = String(readManifest(manifest, 'name', store)?.name ?? basename(dirname(manifest)));
      const place = withSlashes(relative(root.path, dirname(manifest))).replace(/[\\()[\]{}*?!+|]/g, '\\$&');
      return { names: [name.replace(/^@[^/]+\//, ''), name], glob: place ? `${place}/**` : '**' };
    });
  }
  const hint = 'list them under "workspaces" in package.json, or in pnpm-workspace.yaml or lerna.json';
  throw new CcvalError('config', `"${key}: workspaces" found no workspaces from ${store.show(start)}`, hint);
}
