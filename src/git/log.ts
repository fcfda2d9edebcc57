import { isUtf8 } from 'node:buffer';
import { MAX_UNCLEANED_BYTES } from '../check/limits';
import type { Needs } from '../fields/facts';
import { NAME_OPTIONS } from './changes';
import type { Git } from './git';
import type { LogArguments } from './log-arguments';

export interface StoredCommit {
  sha: string;
  parentCount: number;
  /** `Name <email>` */
  author: string;
  /** If it was asked for. */
  committer: string | undefined;
  files: string[] | undefined;
  message: string;
  /** It is over the limit, and only its start was kept. */
  isTruncated: boolean;
}

type Decode = (bytes: Buffer) => string;

// Each undoes a setting that would hide a path, or a pathspec that would.
const EVERY_PATH = [...NAME_OPTIONS, '--root', '--no-relative', '--full-diff', '--no-follow'];

/** Streams the commits that `git log` selects, a batch at a time. `decode` reads a record that is not UTF-8. */
export async function* streamLog(
  git: Git,
  { args, input }: LogArguments,
  needs: Needs,
  decode: Decode,
): AsyncGenerator<StoredCommit[]> {
  // A message cannot hold a NUL, and neither a path nor a patch that a user asked for can guess the mark.
  const mark = Math.random().toString(36).slice(2, 12).padEnd(10, '0');
  const format = `--format=%x00${mark}%H %P%n%an <%ae>%n${needs.committer ? '%cn <%ce>%n' : ''}%B`;
  const options = ['-z', '--no-show-signature', '--encoding=UTF-8', format, ...(needs.files ? EVERY_PATH : [])];

  let pending: Buffer[] = [];
  let pendingLength = 0;
  // Its paths may still be coming.
  let current: StoredCommit | undefined;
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
      if (!field.startsWith(mark)) {
        // A newline stands between the message and the first path.
        if (field) current?.files?.push(current.files.length === 0 ? field.slice(1) : field);
        return;
      }
      const commit = toCommit(field, mark.length, needs, index === 0 && pendingLength > MAX_UNCLEANED_BYTES);
      // With `-m`, git repeats a merge for each parent.
      if (current && current.sha !== commit.sha) batch.push(current);
      current = commit;
    });
    pending = [chunk.subarray(last + 1)];
    pendingLength = chunk.length - last - 1;
    yield batch;
  }
  if (current) yield [current];
}

function fieldsOf(bytes: Buffer, mark: string, decode: Decode): string[] {
  if (isUtf8(bytes)) return bytes.toString().split('\0');
  return bytes
    .toString('latin1')
    .split('\0')
    .map((raw) => {
      const field = Buffer.from(raw, 'latin1');
      return isUtf8(field) || !raw.startsWith(mark) ? field.toString() : decode(field);
    });
}

/** `<hash> <parents>⏎<author>⏎[<committer>⏎]<message>` */
function toCommit(record: string, start: number, needs: Needs, isTruncated: boolean): StoredCommit {
  const hashEnd = record.indexOf(' ', start);
  const parentsEnd = record.indexOf('\n', hashEnd);
  const authorEnd = record.indexOf('\n', parentsEnd + 1);
  const peopleEnd = needs.committer ? record.indexOf('\n', authorEnd + 1) : authorEnd;
  return {
    sha: record.slice(start, hashEnd),
    parentCount: Math.floor((parentsEnd - hashEnd) / (hashEnd - start + 1)),
    author: record.slice(parentsEnd + 1, authorEnd),
    committer: needs.committer ? record.slice(authorEnd + 1, peopleEnd) : undefined,
    files: needs.files ? [] : undefined,
    message: record.slice(peopleEnd + 1),
    isTruncated,
  };
}
