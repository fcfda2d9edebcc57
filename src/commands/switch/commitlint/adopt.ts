import { rmSync } from 'node:fs';
import { join } from 'node:path';
import { shownPath } from '../../../adapters/io/files';
import { createAtomically } from '../../../adapters/io/write';
import type { Message } from '../../../core/check/check';
import type { Policy } from '../../../core/policy/policy';
import { FILE_NAME, policyAt, schemaPath } from '../../new-config/config-file';
import { adoptReleaseTool } from '../../new-config/release-tool';
import { wrapped } from '../todo';
import { compareVerdicts } from './compare';
import { translatedFile, translatedScript } from './config-text';
import { migrate } from './migrate';

const SCRIPT_NAME = 'ccval.config.mjs';

export interface Adopted {
  /** What to tell the user. */
  lines: string[];
  policy: Policy;
  isPartial: boolean;
  /** The settings that could not be translated. */
  lost: string[];
  /** True if `lines` includes a comparison of commitlint's and ccval's verdicts on recent commits. */
  isCompared: boolean;
}

/** Translates the commitlint config at `source`, and writes the result as ccval's config in `folder`. */
export async function adoptCommitlint(source: string, folder: string, recent: Message[]): Promise<Adopted> {
  const migration = await migrate(source, folder);
  const { config, lost, stricter, notes, preamble, lint, isPartial } = migration;
  const release = await adoptReleaseTool(process.cwd(), 'header-prefix' in config);
  Object.assign(config, release.keys);

  const path = join(folder, preamble ? SCRIPT_NAME : FILE_NAME);
  createAtomically(path, preamble ? translatedScript(migration) : translatedFile(migration, schemaPath(folder)));
  const policy = await policyAt(path).catch((error: unknown) => {
    // Delete a config that does not load, because it would block every commit.
    rmSync(path);
    throw error;
  });
  const lines = [
    `wrote ${shownPath(path)}, translated from ${shownPath(source)}`,
    ...[...stricter.map((item) => `Stricter than before: ${item}.`), ...migration.origin, ...notes].flatMap((note) =>
      wrapped(note),
    ),
    ...release.notes,
    ...(lint ? await compareVerdicts(recent, policy, lint, migration) : []),
  ];
  return { lines, policy, isPartial, lost, isCompared: lint !== undefined && recent.length > 0 };
}
