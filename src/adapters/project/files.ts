import { join } from 'node:path';
import { readIfPresent } from '../io/files';
import { namesIn } from '../io/folders';

export interface ProjectFile {
  path: string;
  text: string;
}

export function readFiles(paths: readonly string[]): ProjectFile[] {
  return paths.flatMap((path) => {
    const text = readIfPresent(path)?.toString();
    return text === undefined ? [] : [{ path, text }];
  });
}

export function filesIn(folder: string): string[] {
  return namesIn(folder).map((name) => join(folder, name));
}
