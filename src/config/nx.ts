// Nx's projects, from the files that declare them.
import { join } from 'node:path';
import type { Folder } from '../io/folders';
import { readConfigText } from './read';
import type { Store } from './store';

/** Nx does not look where these files say, and a build copies `project.json` along. */
function ignoredIn({ path, names }: Folder, store: Store): string[] {
  const lines = ['.gitignore', '.nxignore']
    .filter((name) => names.includes(name))
    .flatMap((name) => readConfigText(join(path, name), undefined, store).split(/\s*\n/));
  const kept = lines.filter((line) => line.startsWith('!')).map((line) => line.replace(/^!\/?/, ''));
  return lines
    .filter((line) => /^\/?[\w.*/-]+$/.test(line))
    .map((line) => ({ isAnchored: line.slice(0, -1).includes('/'), place: line.replace(/^\/|\/$/g, '') }))
    .filter(({ place }) => !kept.some((line) => line.startsWith(place.replace(/\*.*/, '') || '\0')))
    .map(({ isAnchored, place }) => `!${isAnchored ? '' : '**/'}${place}/**`);
}

export function nxProjectFiles(root: Folder, store: Store): string[] {
  return store.glob(['**/project.json', ...ignoredIn(root, store)], root.path);
}

export function nxProjectName(path: string, store: Store): string | undefined {
  const text = readConfigText(path, undefined, store);
  try {
    const { name } = Object(JSON.parse(text));
    return typeof name === 'string' ? name : undefined;
  } catch {
    // Nx allows comments.
    return /^\s*"name"\s*:\s*"([^"]+)"/m.exec(text)?.[1];
  }
}
