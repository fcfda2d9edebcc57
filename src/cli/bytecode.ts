// Caches V8's bytecode for a file in dist/, beside that file. The cache holds no verdict and no data of the user's.
import { accessSync, constants, readFileSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import { dirname } from 'node:path';

export interface Cached {
  bytecode: Buffer;
  /** One bit for each exit code whose run has added to the cache. V8 compiles only the functions that a run calls. */
  runs: number;
}

/**
 * V8 tells sources apart by their length alone, and crashes on damaged bytecode. So the file holds the bytecode
 * twice, the source, and a byte for `runs`. Comparing those takes less time than loading a checksum library would.
 */
export function readCache(path: string, source: Buffer): Cached | undefined {
  let stored: Buffer;
  try {
    stored = readFileSync(path);
  } catch {
    // Without the cache, the source is compiled.
    return undefined;
  }
  const length = (stored.length - source.length - 1) / 2;
  const bytecode = stored.subarray(0, length);
  const isWhole = length > 0 && bytecode.equals(stored.subarray(length, length * 2));
  return isWhole && source.equals(stored.subarray(length * 2, -1)) ? { bytecode, runs: stored.at(-1) ?? 0 } : undefined;
}

export function writeCache(path: string, source: Buffer, runs: number, createBytecode: () => Buffer): void {
  const temporary = `${path}.${process.pid}.cache`;
  try {
    accessSync(dirname(path), constants.W_OK);
    try {
      const bytecode = createBytecode();
      writeFileSync(temporary, Buffer.concat([bytecode, bytecode, source, Buffer.of(runs)]));
      renameSync(temporary, path);
    } finally {
      rmSync(temporary, { force: true });
    }
  } catch {
    // If the cache cannot be written, ccval still works, and only starts more slowly.
  }
}
