import { isUtf8 } from 'node:buffer';
import { MAX_UNCLEANED_BYTES } from '../check/limits';
import type { Git } from './git';

export interface StoredCommit {
  sha: string;
  parentCount: number;
  /** `Name <email>` */
  author: string;
  message: string;
  /** It is over the limit, and only its start was kept. */
  isTruncated: boolean;
}

/** Streams the commits that `git log` selects, a batch at a time. `decode` reads a record that is not UTF-8. */
export async function* streamLog(
  git: Git,
  args: readonly string[],
  decode: (bytes: Buffer) => string,
): AsyncGenerator<StoredCommit[]> {
  // A message cannot hold a NUL, and a patch that a user asked for cannot guess the mark.
  const mark = Math.random().toString(36).slice(2, 12).padEnd(10, '0');
  const options = ['-z', '--no-show-signature', '--encoding=UTF-8', `--format=%x00${mark}%H %P%n%an <%ae>%n%B`];

  let pending: Buffer[] = [];
  let pendingLength = 0;
  let previous = '';
  for await (const chunk of git.stream(['log', ...options, ...args])) {
    const first = chunk.indexOf(0);
    const head = first === -1 ? chunk : chunk.subarray(0, first);
    if (pendingLength <= MAX_UNCLEANED_BYTES) pending.push(head);
    pendingLength += head.length;
    if (first === -1) continue;

    const last = chunk.lastIndexOf(0);
    const fields = [...fieldsOf(Buffer.concat(pending), decode), ...fieldsOf(chunk.subarray(first + 1, last), decode)];
    const batch: StoredCommit[] = [];
    fields.forEach((field, index) => {
      if (!field.startsWith(mark)) return;
      const commit = toCommit(field, mark.length, index === 0 && pendingLength > MAX_UNCLEANED_BYTES);
      // With `-m`, git repeats a merge for each parent.
      if (commit.sha !== previous) batch.push(commit);
      previous = commit.sha;
    });
    pending = [chunk.subarray(last + 1)];
    pendingLength = chunk.length - last - 1;
    yield batch;
  }
}

function fieldsOf(bytes: Buffer, decode: (bytes: Buffer) => string): string[] {
  if (isUtf8(bytes)) return bytes.toString().split('\0');
  const raw = bytes.toString('latin1').split('\0');
  return raw
    .map((field) => Buffer.from(field, 'latin1'))
    .map((field) => (isUtf8(field) ? field.toString() : decode(field)));
}

/** `<hash> <parents>⏎<author>⏎<message>` */
function toCommit(record: string, start: number, isTruncated: boolean): StoredCommit {
  const hashEnd = record.indexOf(' ', start);
  const parentsEnd = record.indexOf('\n', hashEnd);
  const authorEnd = record.indexOf('\n', parentsEnd + 1);
  return {
    sha: record.slice(start, hashEnd),
    parentCount: Math.floor((parentsEnd - hashEnd) / (hashEnd - start + 1)),
    author: record.slice(parentsEnd + 1, authorEnd),
    message: record.slice(authorEnd + 1),
    isTruncated,
  };
}
