// How `git rebase --autosquash` finds the target of a fixup. test/e2e/reword-history.test.ts holds it against git.
import type { RawCommit } from '../../adapters/git/commit-copy';

export interface Picked {
  sha: string;
  subject: string;
  isMerge: boolean;
}

const MARKERS = /^(?:(?:fixup|squash|amend)! \s*)+/;

/** Git folds the first paragraph into one line. */
export function subjectOf(message: string): string {
  const [paragraph = ''] = message.replace(/^(?:[ \t\r]*\n)+/, '').split(/\n[ \t\r]*(?:\n|$)/, 1);
  return paragraph.replace(/[ \t\r]*\n/g, ' ').replace(/[ \t\r]+$/, '');
}

export function toPick({ sha, parents, message }: Omit<RawCommit, 'headers'>): Picked {
  return { sha, subject: subjectOf(message), isMerge: parents.length > 1 };
}

/** `fixup! fixup! `, or nothing. */
export function markersOf(subject: string): string {
  return MARKERS.exec(subject)?.[0] ?? '';
}

/** The place of its target among the commits before it, or -1. A whole subject wins, then a hash, then a start. */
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
