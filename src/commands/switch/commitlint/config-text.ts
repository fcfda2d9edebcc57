import { asComment, heading, toYaml } from '../../new-config/yaml-text';
import type { Migration } from './migrate';
import { toScript } from './script';

function lossesOf({ lost, origin }: Migration): string {
  const losses = lost.length > 0 ? ['Not carried over:', ...lost.map((item) => `- ${item}`)] : [];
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
