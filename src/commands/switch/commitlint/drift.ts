// Compares an existing ccval config with the translation of the current commitlint config, since the two may have
// drifted apart.
import { dirname } from 'node:path';
import { loadApplicableConfig } from '../../../adapters/config/applicable';
import { shownPath } from '../../../adapters/io/files';
import { isData, isMissingOrInvalid } from '../../../adapters/project/data-files';
import type { Config } from '../../../core/policy/config';
import { resolveConfig } from '../../../core/policy/merge';
import { list } from '../../../core/text/phrases';
import { migrate } from './migrate';

/** The settings that we do not compare, because they change no verdict or cannot be compared. */
const LEFT_OUT = /^(?:preset|descriptions|messages|help-url|release-|default-branch|ignore\.when)|-from$/;

function settingsIn(data: unknown, path = ''): [string, string][] {
  if (LEFT_OUT.test(path) || data === undefined) return [];
  if (path.startsWith('rules.')) return [[path, '']];
  if (!isData(data)) return [[path, JSON.stringify(data)]];
  return Object.entries(data).flatMap(([key, value]) => settingsIn(value, path ? `${path}.${key}` : key));
}

/**
 * Describes how the existing config differs from the translation. There is no `drift` if they agree, or if commitlint
 * is gone.
 */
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
  // The cast is safe because the translation has passed the schema, apart from its functions.
  const wanted = resolveConfig([migration.config as Config]);
  const ours = new Map(settingsIn((await loadApplicableConfig({ cwd, path: existing })).config));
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
