import { statSync } from 'node:fs';
import { join } from 'node:path';
import { foldersUp } from '../../adapters/io/folders';
import { isScript } from '../../adapters/project/config-files';
import { followImports } from '../../adapters/project/script-imports';
import type { OnRead } from '../../adapters/project/store';

/** For each path, the file's inode, size and change time when it was read. */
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

/**
 * Runs `load`, and records the stamp (inode, size and time) of each file that it reads or imports, even if it fails.
 * It also records the folders in which a new config could appear.
 */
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
    // Stamp the folders after loading, or a config that writes a file would cause endless reloads.
    for (const { path } of foldersUp(process.cwd(), () => []))
      for (const name of ['.', '.config']) addStamp(stamps, join(path, name));
  }
}
