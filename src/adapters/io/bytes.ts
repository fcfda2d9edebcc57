import { closeSync, openSync, readSync } from 'node:fs';
import { codeOf } from '../../core/errors';

const FIRST_READ = 16 * 1024;

/** Turns text into a string with one character for each UTF-8 byte, so that an edit cannot damage invalid bytes. */
export const asBytes = (text: string): string => Buffer.from(text).toString('latin1');
export const fromBytes = (bytes: string): string => Buffer.from(bytes, 'latin1').toString();

export function pause(milliseconds: number): void {
  Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, milliseconds);
}

function readSome(fd: number, buffer: Buffer, offset: number): number {
  for (;;) {
    try {
      return readSync(fd, buffer, offset, buffer.length - offset, null);
    } catch (error) {
      // On Windows, the end of a pipe arrives as the error EOF.
      // EAGAIN means that a non-blocking pipe has no data yet, so we wait for it.
      if (codeOf(error) === 'EOF') return 0;
      if (codeOf(error) !== 'EAGAIN') throw error;
      pause(10);
    }
  }
}

/**
 * Reads until the input ends or `isEnough` returns true, so that an endless input does not hang.
 * `isEnough` is called each time the amount read doubles.
 */
export function readUntil(fd: number, isEnough: (bytes: Buffer) => boolean): Buffer {
  let buffer = Buffer.allocUnsafe(FIRST_READ + 1);
  let length = 0;
  for (;;) {
    const count = readSome(fd, buffer, length);
    length += count;
    if (count === 0 || (length === buffer.length && isEnough(buffer))) return buffer.subarray(0, length);
    if (length === buffer.length) buffer = Buffer.concat([buffer], length * 2);
  }
}

/** Reads at least the first `length` bytes of a file, or all of a shorter one. */
export function readStart(path: string, length: number): Buffer {
  const fd = openSync(path, 'r');
  try {
    return readUntil(fd, (bytes) => bytes.length >= length);
  } finally {
    closeSync(fd);
  }
}
