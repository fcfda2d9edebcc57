import { basename, dirname, join } from 'node:path';
import { CcvalError } from '../errors';
import { shownPath } from '../io/files';
import { type Folder, foldersUp } from '../io/folders';
import { glob } from '../lazy';
import { isData, readDataFile, readManifest } from './read';

/** `workspaces` for npm and yarn, as a list or as `{ packages }`; `packages` in pnpm's own file. */
function patternsIn({ path, names }: Folder): string[] | undefined {
  const sources = [
    names.includes('pnpm-workspace.yaml') && readDataFile(join(path, 'pnpm-workspace.yaml')),
    names.includes('package.json') && readManifest(join(path, 'package.json'), 'workspaces')?.workspaces,
  ];
  const patterns = sources.map((source) => (isData(source) ? source.packages : source)).find(Array.isArray);
  return patterns?.map(String);
}

/** Each workspace package's name, with and without its `@org/`. */
export function workspaceNames(start: string): string[] {
  for (const folder of foldersUp(start)) {
    const patterns = patternsIn(folder);
    if (!patterns) continue;
    const manifests = glob().globSync(
      patterns.map((pattern) => `${pattern.replace(/\/$/, '')}/package.json`),
      { cwd: folder.path, absolute: true, ignore: ['**/node_modules/**'], expandDirectories: false },
    );
    const names = manifests.sort().flatMap((manifest) => {
      const name = String(readManifest(manifest, 'name')?.name ?? basename(dirname(manifest)));
      return [name.replace(/^@[^/]+\//, ''), name];
    });
    return [...new Set(names)];
  }
  const hint = 'list them under "workspaces" in package.json, or in pnpm-workspace.yaml';
  throw new CcvalError('config', `"values-from: workspaces" found no workspaces from ${shownPath(start)}`, hint);
}
