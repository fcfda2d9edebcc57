// Formats the switch plan for the user.
import { shownPath } from '../../adapters/io/files';
import { clip } from '../../core/text/phrases';
import { type Edit, edited, endOfLine, type Finding, startOfLine } from './finding';
import { type FilePlan, isChange } from './plan';

function placeOf({ path, text }: FilePlan, at: number): string {
  return `  ${shownPath(path)}:${text.slice(0, at).split('\n').length}`;
}

const marked = (sign: string, lines: string[]): string[] =>
  lines.map((line) => `    ${sign} ${clip(line.trim(), 240)}`);

/** Returns a diff of the edits: the removed and added lines of each changed run of lines. */
function difference(text: string, edits: readonly Edit[]): string[] {
  const hunks: { start: number; end: number; edits: Edit[] }[] = [];
  for (const edit of [...edits].sort((a, b) => a.start - b.start)) {
    const [start, end, last] = [startOfLine(text, edit.start), endOfLine(text, edit.end), hunks.at(-1)];
    if (last && start <= last.end) Object.assign(last, { end: Math.max(end, last.end), edits: [...last.edits, edit] });
    else hunks.push({ start, end, edits: [edit] });
  }
  return hunks.flatMap(({ start, end, edits: own }) => {
    const before = text.slice(start, end).split(/\r?\n/);
    const after = edited(text.slice(0, end), own).slice(start).split(/\r?\n/);
    return [
      ...marked(
        '-',
        before.filter((line) => !after.includes(line)),
      ),
      ...marked(
        '+',
        after.filter((line) => !before.includes(line)),
      ),
    ];
  });
}

function listed(
  heading: string,
  plans: readonly FilePlan[],
  show: (plan: FilePlan, finding: Finding) => string[],
): string[] {
  const lines = plans.flatMap((plan) => plan.findings.flatMap((finding) => show(plan, finding)));
  return lines.length > 0 ? [heading, ...lines] : [];
}

export function listChanges(heading: string, plans: readonly FilePlan[]): string[] {
  return listed(heading, plans, (plan, finding) => {
    const { at, edits } = finding;
    if (!isChange(finding)) return [];
    return [placeOf(plan, at), ...difference(plan.text, edits)];
  });
}

export function listUnchanged(plans: readonly FilePlan[]): string[] {
  return listed(
    'These stay as they are, and may still call commitlint:',
    plans,
    (plan, { at, whyUnchanged, edits }) => {
      if (!whyUnchanged) return [];
      const line = plan.text.slice(startOfLine(plan.text, at), endOfLine(plan.text, at));
      return [
        `${placeOf(plan, at)}: ${whyUnchanged}`,
        ...(edits.length > 0 ? difference(plan.text, edits) : marked(' ', [line])),
      ];
    },
  );
}
