// Copies the commits of a branch, and updates the fixups and reverts that refer to a rewritten commit.
import { type CommitWriter, isSigned, type RawCommit } from '../../adapters/git/commit-copy';
import { asBytes, fromBytes } from '../../adapters/io/bytes';
import { markersOf, type Picked, subjectOf, targetOf, toPick } from './fixups';

export interface Rewritten {
  /** Maps each old hash to the new hash. */
  copies: Map<string, string>;
  /** By old hash, the subject of each commit whose message changed. */
  subjects: Map<string, string>;
  /** The commits that were signed, but whose copies are not. */
  unsigned: string[];
}

/** The commits processed so far, before and after the rewrite. Their text is raw bytes, held as Latin-1. */
interface Trail {
  before: Picked[];
  after: Picked[];
}

/** Matches the hashes in `git revert`'s note: the reverted commit and, for a merge, the parent that was kept. */
const REVERTED = /(?<=^This reverts commit |^This reverts commit .*, reversing\nchanges made to )[\da-f]{7,64}\b/gm;

function withSubject(message: string, subject: string): string {
  return `${subject}\n${/\n([ \t\r]*\n[\s\S]*)/.exec(message)?.[1] ?? ''}`;
}

function followFixup(message: string, { before, after }: Trail): string {
  const subject = subjectOf(message);
  const place = targetOf(subject, before);
  const [was, is] = [before[place], after[place]];
  if (!was || !is) return message;
  // If the new header is the same as an earlier commit's, the fixup has to name its target by hash.
  const names = [...(was.subject === is.subject ? [subject] : []), markersOf(subject) + is.subject];
  const name = names.find((each) => targetOf(each, after) === place) ?? markersOf(subject) + is.sha;
  return name === subject ? message : withSubject(message, name);
}

/** Updates the hash and the quoted header in a revert, because release tools use both to find the reverted commit. */
function followRevert(message: string, { before, after }: Trail): string {
  const placeOf = (hash: string): number => before.findIndex(({ sha }) => sha.startsWith(hash));
  const [first] = message.match(REVERTED) ?? [];
  if (!first) return message;
  const updated = message.replace(REVERTED, (hash) => after[placeOf(hash)]?.sha.slice(0, hash.length) ?? hash);
  const [was, is] = [before, after].map((picks) => picks[placeOf(first)]?.subject);
  if (was === undefined || is === undefined || was === is) return updated;
  const subject = subjectOf(message);
  if (subject === `Revert "${was}"`) return withSubject(updated, `Revert "${is}"`);
  const reapplying = (revert: string): string => revert.replace(/^Revert(?= ")/, 'Reapply');
  return subject !== was && subject === reapplying(was) ? withSubject(updated, reapplying(is)) : updated;
}

/** Copies the commits with the new messages in `texts`. It only writes new objects, and moves no ref. */
export async function rewrite(
  oldestFirst: readonly RawCommit[],
  texts: ReadonlyMap<string, string>,
  writer: CommitWriter,
  progress: (done: number) => Promise<void>,
): Promise<Rewritten> {
  const rewritten: Rewritten = { copies: new Map(), subjects: new Map(), unsigned: [] };
  const { copies } = rewritten;
  const trail: Trail = { before: [], after: [] };
  for (const commit of oldestFirst) {
    const { sha } = commit;
    const text = texts.get(sha);
    let { message } = commit;
    const parents = commit.parents.map((parent) => copies.get(parent) ?? parent);
    if (text !== undefined || `${parents}` !== `${commit.parents}`) {
      message = followRevert(text === undefined ? followFixup(message, trail) : asBytes(text), trail);
      copies.set(sha, writer.copy({ ...commit, parents, message }));
      if (text !== undefined || message !== commit.message) rewritten.subjects.set(sha, fromBytes(subjectOf(message)));
      if (isSigned(commit) && !writer.signs) rewritten.unsigned.push(sha.slice(0, 7));
      await progress(trail.before.length + 1);
    }
    trail.before.push(toPick(commit));
    trail.after.push(toPick({ sha: copies.get(sha) ?? sha, parents, message }));
  }
  writer.finish();
  return rewritten;
}
