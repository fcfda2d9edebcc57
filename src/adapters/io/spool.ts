import { closeSync, openSync, readSync, unlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { CcvalError, causeOf } from '../../core/errors';

const CHUNK = 2 ** 16;

// Every run loads this file, and few need that one.
const tmpdir = (): string => (require('node:os') as typeof import('node:os')).tmpdir();

/** Text that must wait. All but its last part waits in a file with no name, which goes when the process does. */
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

  /** Each chunk must be used before the next is asked for. */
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
