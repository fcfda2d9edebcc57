// Caches V8's bytecode for a file in dist/, beside that file. The cache holds no check results and no user data.
import { accessSync, constants, readFileSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import { dirname } from 'node:path';

export interface Cached {
  bytecode: Buffer;
  /**
   * A bit for each exit code with which a run has updated the cache. V8 compiles only the functions that a run calls,
   * so a run with a new exit code has more bytecode to add.
   */
  runs: number;
}

/**
 * Returns the cached bytecode if it is intact and was compiled from `source`. We must check both, because V8 compares
 * only the source's length, and crashes on damaged bytecode. The file holds two copies of the bytecode, the source, and
 * a byte for `runs`. Comparing these is faster than loading a checksum library.
 */
export function readCache(path: string, source: Buffer): Cached | undefined {
  let stored: Buffer;
  try {
    stored = readFileSync(path);
  } catch {
    // Treat an unreadable file as a cache miss, so that the caller compiles the source.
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
