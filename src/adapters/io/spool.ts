import { closeSync, openSync, readSync, unlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { CcvalError, causeOf } from '../../core/errors';

const CHUNK = 2 ** 16;

// Load node:os lazily, because every run loads this file and few runs need a temporary folder.
const tmpdir = (): string => (require('node:os') as typeof import('node:os')).tmpdir();

/**
 * Buffers text for later output. Large text goes to an unlinked temporary file, which disappears when the process ends.
 */
export class Spool {
  private text = '';
  private file: number | undefined;

  add(text: string): void {
    this.text += text;
    if (this.text.length < CHUNK) return;
    try {
      this.file ??= openNameless();
      writeFileSync(this.file, this.text);
    } catch (error) {
      throw new CcvalError(
        'io',
        `cannot write to ${tmpdir()}: ${causeOf(error)}`,
        'point TMPDIR at a folder with room',
      );
    }
    this.text = '';
  }

  /** Yields the text in chunks. The buffer is reused, so use each chunk before asking for the next. */
  *chunks(): Generator<Buffer> {
    if (this.file !== undefined) {
      const buffer = Buffer.allocUnsafe(CHUNK);
      for (let position = 0, count = 1; count > 0; position += count) {
        count = readSync(this.file, buffer, 0, CHUNK, position);
        yield buffer.subarray(0, count);
      }
      closeSync(this.file);
    }
    yield Buffer.from(this.text);
  }
}

function openNameless(): number {
  const path = join(tmpdir(), `ccval-${process.pid}-${Math.random().toString(36).slice(2)}`);
  const file = openSync(path, 'wx+', 0o600);
  unlinkSync(path);
  return file;
}
