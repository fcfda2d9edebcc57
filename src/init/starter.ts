import type { Data } from '../config/read';
import { yaml } from '../lazy';
import type { Commit } from '../parse/commit';
import { STANDARD_TYPES } from '../rules/presets';
import { byUse } from '../text/phrases';
import type { Translation } from './translate';

const MOST_SCOPES = 30;

const toYaml = (data: unknown): string => yaml().dump(data, { flowLevel: 2, lineWidth: -1, noRefs: true });
const asComment = (text: string): string => text.trimEnd().replace(/^/gm, '# ');

function heading(schema: string): string {
  return `# yaml-language-server: $schema=${schema}\n# Rules for commit messages. "ccval --print-config" shows all that are in force.\n`;
}

export function translatedFile({ config, lost }: Translation, sourceName: string, schema: string): string {
  const gaps =
    lost.length > 0 ? `\n${asComment(['Not carried over:', ...lost.map((item) => `- ${item}`)].join('\n'))}\n` : '';
  return `${heading(schema)}# Translated from ${sourceName}.\n${toYaml(config)}${gaps}`;
}

/** Offers what history uses as comments, since history has its mistakes too. */
export function starterFile(recent: readonly Commit[], keys: Data, schema: string): string {
  const used = byUse(recent.flatMap((commit) => commit.type?.toLowerCase() ?? []));
  const scopes = byUse(recent.flatMap((commit) => commit.scopes)).slice(0, MOST_SCOPES);
  const offer = (what: string, data: unknown): string => `\n# ${what}\n${asComment(toYaml(data))}\n`;

  const types =
    used.length > 0
      ? offer('To allow just the types that recent commits use:', { type: { values: used } })
      : offer('To choose your own types:', { type: { values: STANDARD_TYPES } });
  const scope =
    scopes.length > 0
      ? offer('To allow just the scopes that recent commits use:', { scope: { values: scopes } })
      : offer('To ask for a scope:', { scope: { required: true } });
  return `${heading(schema)}${toYaml({ preset: 'conventional', ...keys })}${types}${scope}`;
}
