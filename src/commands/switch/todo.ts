// Formats the end of the switch's output: the numbered list of what the user still has to do, and the summary line.

import { fold } from '../../adapters/report/cells';
import { plural } from '../../core/text/phrases';

export interface Todo {
  what: string;
  /** The lines to paste or to run. They are never wrapped. */
  lines?: string[];
}

const WIDTH = 100;

/** Wraps a sentence, with `lead` before its first line and as many spaces before the others. */
export function wrapped(text: string, lead = ''): string[] {
  return fold(text, WIDTH - lead.length).map((line, at) => (at === 0 ? lead : ' '.repeat(lead.length)) + line);
}

function numbered(todos: readonly Todo[]): string[] {
  return todos.flatMap(({ what, lines = [] }, at) => {
    const lead = `${at + 1}. `;
    return [...wrapped(what, lead), ...lines.map((line) => ' '.repeat(lead.length + 2) + line)];
  });
}

/** Returns the end of the output. `removal` is the command that removes commitlint's packages, if it has any. */
export function conclusion(todos: readonly Todo[], removal: string | undefined): string[] {
  if (todos.length === 0)
    return [removal ? `Only the removal of commitlint is left: ${removal}` : 'The switch is complete.'];
  const all = [...todos, ...(removal ? [{ what: "Then remove commitlint's packages:", lines: [removal] }] : [])];
  return [
    'Left to do:',
    ...numbered(all),
    `The switch is not complete: ${plural(all.length, 'thing')} left to do, listed above.`,
  ];
}
