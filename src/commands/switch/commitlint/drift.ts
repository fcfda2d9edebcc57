// A ccval config that is there already need not be the translation of today's commitlint config.
import { dirname } from 'node:path';
import { loadConfigFiles } from '../../../adapters/config/load';
import { shownPath } from '../../../adapters/io/files';
import { isData, isMissingOrInvalid } from '../../../adapters/project/data-files';
import type { Config } from '../../../core/policy/config';
import { resolveConfig } from '../../../core/policy/merge';
import { list } from '../../../core/text/phrases';
import { migrate } from './migrate';

/** These change no verdict, or cannot be compared. */
const LEFT_OUT = /^(?:preset|descriptions|messages|help-url|release-|default-branch|ignore\.when)|-from$/;

function settingsIn(data: unknown, path = ''): [string, string][] {
  if (LEFT_OUT.test(path) || data === undefined) return [];
  if (path.startsWith('rules.')) return [[path, '']];
  if (!isData(data)) return [[path, JSON.stringify(data)]];
  return Object.entries(data).flatMap(([key, value]) => settingsIn(value, path ? `${path}.${key}` : key));
}

/** Nothing if the two agree, or if the project has no commitlint any more. */
export async function describeDrift(
  source: string,
  existing: string,
): Promise<{ drift?: string[]; computed?: string[] }> {
  const cwd = dirname(existing);
  const migration = await migrate(source, cwd).catch((error: unknown) => {
    if (isMissingOrInvalid(error)) return undefined;
    throw error;
  });
  if (!migration) return {};
  const computed = migration.computed.map(
    (name) => `${shownPath(source)} computes ${name}. Check that ${shownPath(existing)} keeps up with it.`,
  );
  if (migration.isVersionUnknown) return { computed };
  // The translation has passed the schema, but for its functions.
  const wanted = resolveConfig([migration.config as Config]);
  const ours = new Map(settingsIn((await loadConfigFiles({ cwd, path: existing })).config));
  const isComputed = (key: string): boolean => key === 'scope.values' && wanted.scope?.['values-from'] !== undefined;
  const differing = settingsIn(wanted).flatMap(([key, value]) =>
    ours.get(key) === value || isComputed(key) ? [] : key,
  );
  if (differing.length === 0) return { computed };
  const drift = [
    `That config differs from the translation of ${shownPath(source)}, in ${list(differing, 8)}.`,
    `For commitlint's verdicts, remove ${shownPath(existing)} and switch again before you remove commitlint.`,
  ];
  return { drift, computed };
}
