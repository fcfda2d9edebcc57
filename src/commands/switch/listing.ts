// Formats the switch plan for the user.
import { shownPath } from '../../adapters/io/files';
import { visible } from '../../adapters/report/escape';
import { type Edit, edited, endOfLine, type Finding, startOfLine } from './finding';
import { type FilePlan, isChange, TIED } from './plan';
import type { Todo } from './todo';

/** A run of whole lines that the edits change. */
interface Hunk {
  removed: string[];
  added: string[];
}

function hunksOf(text: string, edits: readonly Edit[]): Hunk[] {
  const runs: { start: number; end: number; edits: Edit[] }[] = [];
  for (const edit of [...edits].sort((a, b) => a.start - b.start)) {
    const [start, end, last] = [startOfLine(text, edit.start), endOfLine(text, edit.end), runs.at(-1)];
    if (last && start <= last.end) Object.assign(last, { end: Math.max(end, last.end), edits: [...last.edits, edit] });
    else runs.push({ start, end, edits: [edit] });
  }
  return runs.map(({ start, end, edits: own }) => {
    const before = text.slice(start, end).split(/\r?\n/);
    const after = edited(text.slice(0, end), own).slice(start).split(/\r?\n/);
    const [removed, added] = [
      before.filter((line) => !after.includes(line)),
      after.filter((line) => !before.includes(line)),
    ];
    return { removed, added };
  });
}

/** Returns the heading, and then each changed place with its new text. */
export function listChanges(heading: string, plans: readonly FilePlan[]): string[] {
  const lines = plans.flatMap(({ path, text, findings }) => {
    const edits = findings.filter(isChange).flatMap((finding) => finding.edits);
    const added = hunksOf(text, edits).flatMap((hunk) => hunk.added.map((line) => visible(line.trim())));
    const file = `  ${visible(shownPath(path))}:`;
    return added.length === 1
      ? `${file} ${added[0]}`
      : added.length > 0
        ? [file, ...added.map((line) => `    ${line}`)]
        : [];
  });
  return lines.length > 0 ? [heading, ...lines] : [];
}

/** Returns one to-do item for the calls in a file that were left unchanged for the same reason. */
function todoFor(plan: FilePlan, findings: readonly Finding[]): Todo {
  const { path, text } = plan;
  const made = plan.findings.filter(isChange).flatMap(({ edits }) => edits);
  // Count lines in the edited text, because the user opens the file after the switch has added or removed lines.
  const textBefore = (at: number): string =>
    edited(
      text.slice(0, at),
      made.filter(({ end }) => end <= at),
    );
  const numbers = [...new Set(findings.map(({ at }) => textBefore(at).split('\n').length))];
  const what = `${visible(shownPath(path))}:${numbers.join(',')}: ${visible(findings[0]?.whyUnchanged ?? '')}.`;
  const own = findings.flatMap(({ edits }) => edits);
  const sharesLine = (edit: Edit): boolean =>
    own.some(({ start }) => startOfLine(text, start) === startOfLine(text, edit.start));
  // Include the switch's own edits to the same lines, so that pasting our suggestion does not undo them.
  const hunks = hunksOf(text, [...own, ...made.filter(sharesLine)]);
  const [only, other] = hunks;
  if (!only) return { what };
  if (!other && only.removed.length === 1 && only.added.length === 1)
    return { what: `${what} The new line is:`, lines: only.added.map((line) => visible(line.trim())) };
  const marked = hunks.flatMap(({ removed, added }) => [
    ...removed.map((line) => `- ${visible(line)}`),
    ...added.map((line) => `+ ${visible(line)}`),
  ]);
  return { what: `${what} The changes are:`, lines: marked };
}

/** Returns the calls that the user has to change, each with the text to paste. */
export function unchangedCalls(plans: readonly FilePlan[]): Todo[] {
  return plans.flatMap((plan) => {
    const reasons = new Set(plan.findings.flatMap(({ whyUnchanged }) => whyUnchanged ?? []));
    return [...reasons]
      .sort((a, b) => Number(a === TIED) - Number(b === TIED))
      .map((reason) =>
        todoFor(
          plan,
          plan.findings.filter(({ whyUnchanged }) => whyUnchanged === reason),
        ),
      );
  });
}
