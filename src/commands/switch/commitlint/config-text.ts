import { shownPath } from '../../../adapters/io/files';
import { readConfigText } from '../../../adapters/project/data-files';
import { visible } from '../../../adapters/report/escape';
import { asComment, heading, toYaml } from '../../new-config/yaml-text';
import type { Todo } from '../todo';
import type { Migration } from './migrate';
import { toScript } from './script';

export const LOST = 'Not carried over:';

function lossesOf({ lost, origin }: Migration): string {
  const losses = lost.length > 0 ? [LOST, ...lost.map((item) => `- ${item.replace(/\s*\n\s*/g, ' ')}`)] : [];
  const lines = [...origin.flatMap((note) => note.split(/(?<=\.) /)), ...losses];
  return lines.length > 0 ? `\n${asComment(lines.join('\n'))}\n` : '';
}

export function translatedFile(migration: Migration, schema: string | undefined): string {
  return `${heading(schema)}# Translated from ${migration.sourceName}.\n${toYaml(migration.config)}${lossesOf(migration)}`;
}

/** Returns the translated config as JavaScript, which is needed if it contains functions. */
export function translatedScript(migration: Migration): string {
  return [
    `// Rules for commit messages, translated from ${migration.sourceName}.\n${migration.preamble}`,
    `/** @type {import('ccval').Config} */\nexport default ${toScript(migration.config)};\n`,
    lossesOf(migration).replace(/^#/gm, '//'),
  ].join('');
}

export const isTranslation = (config: string): boolean =>
  /^(?:#|\/\/) .*translated from /im.test(readConfigText(config));

/**
 * Returns the untranslated settings that a comment in ccval's config still lists. That comment is the only record once
 * commitlint's config is deleted. The user marks a setting as done by deleting its line.
 */
export function lostRulesIn(config: string): Todo[] {
  const comment = new RegExp(String.raw`^(?:#|//) ${LOST}\r?\n((?:(?:#|//) - .*\r?\n?)*)`, 'm').exec(
    readConfigText(config),
  );
  return Array.from((comment?.[1] ?? '').matchAll(/ - (.*)/g), ([, item = '']) => ({
    what: `${visible(item)}. When you have dealt with that, delete its line under "${LOST}" in ${shownPath(config)}.`,
  }));
}
