// Models how `git rebase --autosquash` finds a fixup's target. test/e2e/reword-history.test.ts compares
// the model with git.
import type { RawCommit } from '../../adapters/git/commit-copy';

export interface Picked {
  sha: string;
  subject: string;
  isMerge: boolean;
}

const MARKERS = /^(?:(?:fixup|squash|amend)! \s*)+/;

/** Returns the subject as git computes it: the first paragraph, joined into one line. */
export function subjectOf(message: string): string {
  const [paragraph = ''] = message.replace(/^(?:[ \t\r]*\n)+/, '').split(/\n[ \t\r]*(?:\n|$)/, 1);
  return paragraph.replace(/[ \t\r]*\n/g, ' ').replace(/[ \t\r]+$/, '');
}

export function toPick({ sha, parents, message }: Omit<RawCommit, 'headers'>): Picked {
  return { sha, subject: subjectOf(message), isMerge: parents.length > 1 };
}

/** Returns the subject's leading markers, such as `fixup! fixup! `, or '' if it has none. */
export function markersOf(subject: string): string {
  return MARKERS.exec(subject)?.[0] ?? '';
}

/**
 * Returns the index in `earlier` of the commit that a fixup refers to, or -1.
 * It looks for the exact subject first, then for a hash, and then for a subject that starts with the fixup's text.
 */
export function targetOf(subject: string, earlier: readonly Picked[]): number {
  const markers = markersOf(subject);
  if (!markers) return -1;
  const name = subject.slice(markers.length);
  const tests: ((pick: Picked) => boolean)[] = [
    (pick) => pick.subject === name,
    (pick) => /^[\da-f]{4,}$/.test(name) && pick.sha.startsWith(name),
    (pick) => pick.subject.startsWith(name),
  ];
  const places = tests.map((test) => earlier.findIndex((pick) => !pick.isMerge && test(pick)));
  return places.find((place) => place !== -1) ?? -1;
}
