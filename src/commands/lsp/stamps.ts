import { statSync } from 'node:fs';
import { join } from 'node:path';
import { foldersUp } from '../../adapters/io/folders';
import { isScript } from '../../adapters/project/config-files';
import { followImports } from '../../adapters/project/script-imports';
import type { OnRead } from '../../adapters/project/store';

/** By path, what a file looked like when it was read. */
export type Stamps = Record<string, string>;

function stampOf(path: string): string {
  try {
    const { ino, size, ctimeMs } = statSync(path);
    return `${ino} ${size} ${ctimeMs}`;
  } catch {
    return '';
  }
}

export function haveChanged(stamps: Stamps): boolean {
  return Object.entries(stamps).some(([path, stamp]) => stampOf(path) !== stamp);
}

export function addStamp(stamps: Stamps, path: string): void {
  stamps[path] ??= stampOf(path);
}

/** Stamps the files that `load` reports, even if it fails, what they import, and the folders in which a config may appear. */
export async function stampingReads<Loaded>(
  stamps: Stamps,
  load: (onRead: OnRead) => Promise<Loaded>,
): Promise<Loaded> {
  let listImports: (() => string[]) | undefined;
  try {
    return await load((path) => {
      addStamp(stamps, path);
      if (isScript(path)) listImports ??= followImports(path);
    });
  } finally {
    for (const path of listImports?.() ?? []) addStamp(stamps, path);
    // Only now, or a config that writes a file would be read again for ever.
    for (const { path } of foldersUp(process.cwd(), () => []))
      for (const name of ['.', '.config']) addStamp(stamps, join(path, name));
  }
}
