import { readdirSync } from 'node:fs';
import { dirname } from 'node:path';

export interface Folder {
  path: string;
  names: string[];
}

export function namesIn(path: string): string[] {
  try {
    return readdirSync(path);
  } catch {
    return [];
  }
}

/** From `start` up to the repository's root, or outside a repository to the top of the disk. */
export function* foldersUp(start: string): Generator<Folder> {
  for (let path = start; ; path = dirname(path)) {
    const names = namesIn(path);
    yield { path, names };
    if (names.includes('.git') || dirname(path) === path) return;
  }
}
