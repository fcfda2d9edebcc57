import type { Data } from '../../adapters/project/data-files';
import { visible } from '../../adapters/report/escape';
import { STANDARD_TYPES } from '../../core/fields/standard-types';
import { yaml } from '../../core/lazy';
import { byUse, plural } from '../../core/text/phrases';
import type { Adoption } from '../new-config/release-tool';
import { asComment, heading, toYaml } from '../new-config/yaml-text';
import type { HouseStyle } from './house-style/learn';
import type { Lesson } from './house-style/lesson';

const MOST_SCOPES = 30;

/** Formats the learned settings as YAML, each with a comment that gives its evidence. */
function lessonsToYaml(lessons: readonly Lesson[]): string {
  const sections = new Map<string, string[]>();
  for (const { section, key, value, evidence } of lessons) {
    const lines = sections.get(section) ?? [];
    sections.set(section, lines);
    const isItem = Array.isArray(value);
    if (isItem && !lines.includes(`${key}:`)) lines.push(`${key}:`);
    const line = yaml().dump(isItem ? value : { [key]: value }, { lineWidth: -1 });
    lines.push(`${isItem ? '  ' : ''}${line.trimEnd()} # ${evidence}`);
  }
  return [...sections].map(([name, lines]) => `${name}:\n${lines.map((line) => `  ${line}\n`).join('')}`).join('');
}

/**
 * Returns the text of the new config. Lists of the types and scopes in use are only offered as comments, because the
 * next commit may need a new one.
 */
export function starterFile(
  release: Adoption,
  { lessons, commits: recent }: HouseStyle,
  schema: string | undefined,
): string {
  const used = byUse(recent.flatMap((commit) => commit.type?.toLowerCase() ?? []));
  const scopes = byUse(recent.flatMap((commit) => commit.scopes)).slice(0, MOST_SCOPES);
  const offer = (what: string, data: Data): string => `\n# ${what}\n${asComment(toYaml(data))}\n`;

  const types =
    used.length > 0
      ? offer('To allow just the types that recent commits use:', { type: { values: used } })
      : offer('To choose your own types:', { type: { values: STANDARD_TYPES } });
  const scope =
    scopes.length > 0
      ? offer('To allow just the scopes that recent commits use:', { scope: { values: scopes } })
      : offer('To ask for a scope:', { scope: { required: true } });
  const basis =
    recent.length > 0 ? `# Fitted to ${plural(recent.length, 'recent commit')} in the conventional form.\n` : '';
  const tool = release.from ? `# From ${visible(release.from)}.\n${toYaml(release.keys)}` : '';
  // Do not offer a `type` section if the config has one, because a duplicate key is invalid YAML.
  const offers = lessons.some(({ section }) => section === 'type') ? scope : `${types}${scope}`;
  return `${heading(schema)}${basis}preset: conventional\n${tool}${lessonsToYaml(lessons)}${offers}`;
}
