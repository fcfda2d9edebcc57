// Compares an existing ccval config with the translation of the current commitlint config, since the two may have
// drifted apart.
import { basename, dirname } from 'node:path';
import { loadApplicableConfig } from '../../../adapters/config/applicable';
import { shownPath } from '../../../adapters/io/files';
import { isData, isMissingOrInvalid } from '../../../adapters/project/data-files';
import { messageOf } from '../../../core/errors';
import type { Config } from '../../../core/policy/config';
import { resolveConfig } from '../../../core/policy/merge';
import { list } from '../../../core/text/phrases';
import { type Todo, wrapped } from '../todo';
import { isTranslation } from './config-text';
import { findCommitlint } from './installed';
import { type Migration, migrate } from './migrate';

/** The settings that we do not compare, because they change no verdict or cannot be compared. */
const LEFT_OUT = /^(?:preset|descriptions|messages|help-url|release-|default-branch|ignore\.when)|-from$/;

function settingsIn(data: unknown, path = ''): [string, string][] {
  if (LEFT_OUT.test(path) || data === undefined) return [];
  if (path.startsWith('rules.')) return [[path, '']];
  if (!isData(data)) return [[path, JSON.stringify(data)]];
  return Object.entries(data).flatMap(([key, value]) => settingsIn(value, path ? `${path}.${key}` : key));
}

/** Describes how the existing config differs from the translation. */
export async function describeDrift(source: string, existing: string): Promise<{ todos?: Todo[]; notes?: string[] }> {
  const cwd = dirname(existing);
  const [theirs, own] = [shownPath(source), shownPath(existing)];
  let migration: Migration;
  try {
    migration = await migrate(source, cwd);
  } catch (error) {
    if (!isMissingOrInvalid(error)) throw error;
    // If commitlint has been uninstalled, its config is expected to fail to load, so say nothing.
    return findCommitlint(source)
      ? { notes: wrapped(`${own} was not compared with ${theirs}: ${messageOf(error)}.`) }
      : {};
  }
  // A translated config already lists the untranslated settings in a comment. Report them only for a hand-written one.
  const lost = isTranslation(existing)
    ? []
    : migration.lost.map((item) => ({ what: `${theirs} has what ${own} may lack: ${item}.` }));
  if (migration.isVersionUnknown) return { todos: lost };
  // The cast is safe because the translation has passed the schema, apart from its functions.
  const wanted = resolveConfig([migration.config as Config]);
  const ours = new Map(settingsIn((await loadApplicableConfig({ cwd, path: existing })).config));
  const isComputed = (key: string): boolean => key === 'scope.values' && wanted.scope?.['values-from'] !== undefined;
  const translated = new Map(settingsIn(wanted));
  // A key that only the existing config has counts as a difference if it lets through what commitlint refused. That is
  // `warn-only: true`, or a severity other than "error" for a translated rule. The values here are JSON text.
  const weakens = (key: string, value: string): boolean =>
    key === 'warn-only' ? value === 'true' : value !== '"error"' && translated.has(key.replace(/^severity\./, ''));
  const differing = [
    ...[...translated].flatMap(([key, value]) => (ours.get(key) === value || isComputed(key) ? [] : key)),
    ...[...ours].flatMap(([key, value]) => (!translated.has(key) && weakens(key, value) ? key : [])),
  ];
  const what =
    `${own} differs from the translation of ${theirs}, in ${list(differing, 8)}. For commitlint's verdicts, remove ` +
    `${own} and switch again. To keep yours, remove ${basename(source).startsWith('package.') ? 'the key "commitlint"' : theirs}.`;
  return { todos: [...lost, ...(differing.length > 0 ? [{ what }] : [])] };
}
