import { statSync } from 'node:fs';
import { join } from 'node:path';
import { isScript } from '../config/read';
import { DISK } from '../config/store';
import { foldersUp } from '../io/folders';
import { pathOf } from './place';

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

/** Node keeps no list of the ES modules that it has read, but its debugger does. */
function scriptsRead(): string[] {
  const urls: string[] = [];
  try {
    const session = new (require('node:inspector') as typeof import('node:inspector')).Session();
    session.connect();
    session.on('inspectorNotification', ({ params }) => urls.push(Object(params).url));
    session.post('Debugger.enable');
    session.disconnect();
  } catch {
    // Not every runtime has one.
  }
  return urls.flatMap((url) => pathOf(url) ?? []).filter((path) => !path.includes('node_modules'));
}

/** Stamps all that `load` reads, even if it fails, and the folders in which a config may appear. */
export async function stampingReads<Loaded>(stamps: Stamps, load: () => Promise<Loaded>): Promise<Loaded> {
  const { read } = DISK;
  DISK.read = (path, most): Buffer => {
    addStamp(stamps, path);
    return read(path, most);
  };
  try {
    return await load();
  } finally {
    DISK.read = read;
    // Only now, or a config that writes a file would be read again for ever.
    const folders = [...foldersUp(process.cwd())].flatMap(({ path }) => [path, join(path, '.config')]);
    for (const path of [...(Object.keys(stamps).some(isScript) ? scriptsRead() : []), ...folders])
      addStamp(stamps, path);
  }
}
