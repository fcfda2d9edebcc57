// Writes tar and zip files. Every entry gets the same time, so that the same files give the same bytes.
import { gzipSync } from 'node:zlib';
import { zipSync } from 'fflate';
import { createTar, type TarFileAttrs } from 'nanotar';

export interface Entry {
  name: string;
  data: Uint8Array;
  isProgram?: boolean;
}

const UNIX = 3;
const REGULAR_FILE = 0o100000;

const modeOf = ({ isProgram }: Entry): number => (isProgram ? 0o755 : 0o644);

export function tarGz(entries: readonly Entry[]): Uint8Array {
  const mtime = Date.UTC(2020, 0, 1);
  const attrs = (entry: Entry): TarFileAttrs => ({ mode: modeOf(entry).toString(8), mtime, uid: 0, gid: 0 });
  return gzipSync(createTar(entries.map((entry) => ({ ...entry, attrs: attrs(entry) }))));
}

export function zip(entries: readonly Entry[]): Uint8Array {
  // A zip file stores local time.
  const mtime = new Date(2020, 0, 1);
  // pip makes a file executable only if its mode also says that it is a regular file.
  const attrs = (entry: Entry): number => (REGULAR_FILE | modeOf(entry)) * 2 ** 16;
  return zipSync(
    Object.fromEntries(entries.map((entry) => [entry.name, [entry.data, { os: UNIX, attrs: attrs(entry), mtime }]])),
  );
}
