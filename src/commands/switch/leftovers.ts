// The files that still name commitlint after the switch. They may belong to a tool that ccval does not know.

import { realpathSync } from 'node:fs';
import { basename } from 'node:path';
import { shownPath } from '../../adapters/io/files';
import { visible } from '../../adapters/report/escape';
import { clip } from '../../core/text/phrases';
import { needsOf } from './imports';
import type { FilePlan } from './plan';
import { filesWith, NEVER_READ, type Project } from './project';
import { unsearchedMentions } from './unsearched';

const MOST_LINES = 3;

/**
 * Returns the lines to show for each file that still mentions commitlint. A mention is left out if the planned edits
 * (`plans`) or the advice on removing packages (`removal`) already report it.
 */
export function leftoversIn(project: Project, plans: readonly FilePlan[], removal: readonly string[]): string[][] {
  const needs = needsOf(project.config);
  const advised = [...removal.flatMap((line) => line.split(/[\s:]+/)), ...needs.packages];
  const isAdvised = (path: string): boolean =>
    path === project.source && removal.length > 0 && !basename(path).startsWith('package.');
  const files = filesWith(project, ['commitlint'], NEVER_READ).filter(
    ({ path }) => !needs.files.includes(path) && !isAdvised(path),
  );
  const mentions = files.flatMap(({ path, text }) => {
    const plan = plans.find((other) => realpathSync(other.path) === realpathSync(path));
    const unchangedLines =
      plan?.findings.flatMap(({ at, whyUnchanged }) =>
        whyUnchanged ? plan.text.slice(0, at).split('\n').length : [],
      ) ?? [];
    const listed = unchangedLines.map((number) => plan?.text.split('\n')[number - 1]);
    const lines = text.split('\n').flatMap((line, index) => {
      const isPackage =
        basename(path) === 'package.json' && advised.includes(/^\s*"([^"]+)": "[\^~*\d]/.exec(line)?.[1] ?? '\n');
      if (!/commitlint/i.test(line) || listed.includes(line) || isPackage) return [];
      return `  ${visible(shownPath(path))}:${index + 1}: ${visible(clip(line.trim(), 100))}`;
    });
    const more = lines.length > MOST_LINES ? [`    and ${lines.length - MOST_LINES} more in that file`] : [];
    return lines.length > 0 ? [[...lines.slice(0, MOST_LINES), ...more]] : [];
  });
  const unsearched = unsearchedMentions(project)
    .filter(([path]) => !files.some((file) => file.path === path) && !needs.files.includes(path) && !isAdvised(path))
    .map(([path, what]) => [`  ${visible(`${shownPath(path)} ${what}`)}`]);
  const unread = [...project.unreadable].map(([path, why]) => [
    `  ${visible(shownPath(path))} could not be read: ${why}`,
  ]);
  const isSparse = project.git?.query(['config', '--bool', 'core.sparseCheckout'])?.trim() === 'true';
  return [
    ...mentions,
    ...unsearched,
    ...unread,
    ...(isSparse ? [['  The files outside this sparse checkout were not read.']] : []),
  ];
}
