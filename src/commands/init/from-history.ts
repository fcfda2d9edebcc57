// Implements --init for a project with no commitlint config: it derives a config from the recent commits.
import { join } from 'node:path';
import { shownPath } from '../../adapters/io/files';
import { createAtomically } from '../../adapters/io/write';
import { statisticsTable } from '../../adapters/report/statistics';
import { plural } from '../../core/text/phrases';
import { FILE_NAME, policyOfText, schemaPath } from '../new-config/config-file';
import { nameOtherCheckers } from '../new-config/other-checkers';
import { describeOutlook, recentMessages, repositoryWithCommits, tallyOf } from '../new-config/past';
import { adoptReleaseTool } from '../new-config/release-tool';
import { findAdoptionPoint } from './house-style/adoption-point';
import { learnHouseStyle } from './house-style/learn';
import type { Lesson } from './house-style/lesson';
import { starterFile } from './starter';

const COMMITS_READ = 500;
const TABLE_WIDTH = 110;

function describeLesson({ section, key, value, evidence }: Lesson): string {
  if (section === 'ignore') return `  Skipped ${evidence}.`;
  if (section === 'type') return `  Added the type "${value}": ${evidence}.`;
  return `  ${section === 'severity' ? `Switched off ${key}` : `Set ${section}.${key} to ${value}`}: ${evidence}.`;
}

/** Writes a config that fits the recent commits, and returns what to tell the user. */
export async function fromHistory(folder: string): Promise<string[]> {
  const path = join(folder, FILE_NAME);
  const repository = repositoryWithCommits();
  const recent = await recentMessages(repository, COMMITS_READ);
  const release = await adoptReleaseTool(folder, false);
  const otherCheckers = nameOtherCheckers(folder);
  const { lessons, commits } = learnHouseStyle(recent, { preset: 'conventional', ...release.keys });
  const contentWith = (all: Lesson[]): string => starterFile(release, { lessons: all, commits }, schemaPath(folder));

  const policy = await policyOfText(path, contentWith(lessons));
  const adoption = repository && (await findAdoptionPoint(repository, policy));
  createAtomically(path, contentWith(adoption ? [...lessons, adoption.lesson] : lessons));

  const tally = tallyOf(recent, policy);
  const shallow = `This clone is shallow, so only ${plural(recent.length, 'commit')} could be read. Older ones may fail, or show another style.`;
  return [
    `wrote ${shownPath(path)}, starting from the "conventional" preset`,
    ...lessons.map(describeLesson),
    ...release.notes,
    ...otherCheckers,
    describeOutlook(tally),
    ...(tally.failed > 0 ? statisticsTable(tally, TABLE_WIDTH) : []),
    ...(adoption?.notes ?? []),
    ...(repository?.isShallow && recent.length < COMMITS_READ ? [shallow] : []),
  ];
}
