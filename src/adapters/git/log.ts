import { isAscii, isUtf8 } from 'node:buffer';
import { MAX_UNCLEANED_BYTES } from '../../core/check/limits';
import type { Git } from './git';
import type { LogArguments } from './log-arguments';

export interface StoredCommit {
  sha: string;
  parentCount: number;
  /** The author, as `Name <email>`. */
  author: string;
  /** The committer, as `Name <email>`, if the caller asked for it. */
  committer: string | undefined;
  message: string;
  /** True if the message is over the size limit, and only its start was kept. */
  isTruncated: boolean;
}

type Decode = (bytes: Buffer) => string;

/** Streams the commits that `git log` selects, a batch at a time. `decode` reads a record that is not UTF-8. */
export async function* streamLog(
  git: Git,
  { args, input }: LogArguments,
  withCommitter: boolean,
  decode: Decode,
): AsyncGenerator<StoredCommit[]> {
  // Start each commit's record with a NUL and a random mark, so that nothing else can look like the start of a record.
  // A message cannot contain a NUL. A path or a patch in the output can, but will not have the mark.
  const mark = Math.random().toString(36).slice(2, 12).padEnd(10, '0');
  const format = `--format=%x00${mark}%H %P%n%an <%ae>%n${withCommitter ? '%cn <%ce>%n' : ''}%B`;
  const options = ['-z', '--no-show-signature', '--encoding=UTF-8', format];

  let pending: Buffer[] = [];
  let pendingLength = 0;
  let previous: string | undefined;
  for await (const chunk of git.stream(['log', ...options, ...args], input)) {
    const first = chunk.indexOf(0);
    const head = first === -1 ? chunk : chunk.subarray(0, first);
    if (pendingLength <= MAX_UNCLEANED_BYTES) pending.push(head);
    pendingLength += head.length;
    if (first === -1) continue;

    const last = chunk.lastIndexOf(0);
    const read = (bytes: Buffer): string[] => fieldsOf(bytes, mark, decode);
    const fields = [...read(Buffer.concat(pending)), ...read(chunk.subarray(first + 1, last))];
    const batch: StoredCommit[] = [];
    fields.forEach((field, index) => {
      if (!field.startsWith(mark)) return;
      const commit = toCommit(field, mark.length, withCommitter, index === 0 && pendingLength > MAX_UNCLEANED_BYTES);
      // With `-m`, git repeats a merge for each parent.
      if (commit.sha !== previous) batch.push(commit);
      previous = commit.sha;
    });
    pending = [chunk.subarray(last + 1)];
    pendingLength = chunk.length - last - 1;
    yield batch;
  }
}

/**
 * Splits git's output at NULs and decodes each field separately. Decoding the whole chunk is slower, because one
 * accented letter makes V8 store all of it with two bytes per character.
 */
function fieldsOf(bytes: Buffer, mark: string, decode: Decode): string[] {
  const fields = bytes.toString('latin1').split('\0');
  if (isAscii(bytes)) return fields;
  return fields.map((raw) => {
    if (!/[\x80-\xff]/.test(raw)) return raw;
    const field = Buffer.from(raw, 'latin1');
    return isUtf8(field) || !raw.startsWith(mark) ? field.toString() : decode(field);
  });
}

/** Parses a record of the form `<hash> <parents>⏎<author>⏎[<committer>⏎]<message>`. */
function toCommit(record: string, start: number, withCommitter: boolean, isTruncated: boolean): StoredCommit {
  const hashEnd = record.indexOf(' ', start);
  const parentsEnd = record.indexOf('\n', hashEnd);
  const authorEnd = record.indexOf('\n', parentsEnd + 1);
  const peopleEnd = withCommitter ? record.indexOf('\n', authorEnd + 1) : authorEnd;
  return {
    sha: record.slice(start, hashEnd),
    parentCount: Math.floor((parentsEnd - hashEnd) / (hashEnd - start + 1)),
    author: record.slice(parentsEnd + 1, authorEnd),
    committer: withCommitter ? record.slice(authorEnd + 1, peopleEnd) : undefined,
    message: record.slice(peopleEnd + 1),
    isTruncated,
  };
}
