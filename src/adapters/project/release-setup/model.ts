// Converts the options of semantic-release's commit-analyzer into options for ccval's own imitation of that plugin.

import { re2 } from '../../../core/lazy';
import type { Preset } from '../../../core/release-models/analyser-header';
import type { ReleaseOptions, ReleaseRule } from '../../../core/release-models/options';
import type { ReleaseToolName } from '../../../core/release-models/tools';
import { quote } from '../../../core/text/phrases';
import { compileRegex } from '../../../core/text/regex';
import { type Data, isData } from '../data-files';
import { dependenciesIn } from '../manifest';
import type { Store } from '../store';
import { ANALYSER } from './plugins';

/** The major versions of commit-analyzer and its preset, if known. */
export interface Versions {
  analyser?: number;
  preset?: number;
}

export interface Model {
  /** Absent for a preset that ccval has no model of. */
  name?: ReleaseToolName;
  preset: Preset;
  options: ReleaseOptions;
  /** Describes an option that commit-analyzer would reject. */
  fault?: string;
}

export const PRESET_PACKAGE = 'conventional-changelog-conventionalcommits';

/** The parser's default patterns, which it uses if it is given a preset in an older format. */
const BARE_PARSER: ReleaseOptions = {
  headerPattern: String.raw`^(\w*)(?:\(([\w$@.\-*/ ]*)\))?: (.*)$`,
  breakingHeaderPattern: '^$',
  revertPattern: String.raw`^Revert\s"([\s\S]*)"\s*This reverts commit (\w*)`,
};
const PATTERNS = ['headerPattern', 'breakingHeaderPattern', 'revertPattern'] as const;
const LISTS = ['noteKeywords', 'headerCorrespondence', 'revertCorrespondence'] as const;
const UNMODELLED_OPTIONS = ['mergePattern', 'notesPattern', 'fieldPattern', 'commentChar'];
const UNMODELLED_FIELDS = /^(?:body|footer|notes|references|mentions|merge|author|commit\w*|hash|tree|gitTags)$/;
/**
 * Matches regex syntax that RE2 reads as whole characters, but that JavaScript without the `u` flag reads as surrogate
 * halves or plain letters.
 */
const NEEDS_UNICODE_FLAG = /\\u[dD][89a-fA-F]|\\[pPu]\{|\[[^\]]*[\ud800-\udbff]/;

/** Returns the major versions that package.json declares. */
export function declaredVersions(folder: string, store: Store): Versions {
  const majorOf = (name: string): number | undefined =>
    Number(/^[\^~]?(\d+)(?:\.[\w.-]+)?$/.exec(dependenciesIn(folder, store, name).get(name) ?? '')?.[1]) || undefined;
  const tool = majorOf('semantic-release');
  return {
    analyser: tool ? (tool > 25 ? 14 : tool > 23 ? 13 : 12) : majorOf(ANALYSER),
    preset: majorOf(PRESET_PACKAGE),
  };
}

function toRe2(pattern: unknown): string | undefined {
  if (typeof pattern !== 'string' && !(pattern instanceof RegExp)) return undefined;
  const { source, flags } = typeof pattern === 'string' ? { source: pattern, flags: '' } : pattern;
  if (/[gy]/.test(flags) || (!flags.includes('u') && NEEDS_UNICODE_FLAG.test(source))) return undefined;
  try {
    const translated = re2().RE2JS.translateRegExp(pattern);
    compileRegex(translated);
    return translated;
  } catch {
    return undefined;
  }
}

/**
 * Converts one release rule. Returns [] for a rule that can never apply, and undefined for one that we cannot model.
 */
function toRule(given: unknown): ReleaseRule[] | undefined {
  if (!isData(given)) return undefined;
  const { release, breaking, revert, ...fields } = given;
  const bump =
    release === null ? false : (['major', 'minor', 'patch', false] as const).find((name) => name === release);
  const entries = Object.entries(fields).filter(([, glob]) => glob !== undefined);
  if (bump === undefined || entries.some(([name, glob]) => UNMODELLED_FIELDS.test(name) || glob === ''))
    return undefined;
  if (entries.some(([, glob]) => typeof glob !== 'string' && glob !== null)) return [];
  const globs = Object.fromEntries(entries.map(([name, glob]) => [name, String(glob ?? '')]));
  return [{ ...globs, ...(breaking ? { breaking: true } : {}), ...(revert ? { revert: true } : {}), release: bump }];
}

const RELEASE_TYPES: readonly unknown[] = [
  'major',
  'premajor',
  'minor',
  'preminor',
  'patch',
  'prepatch',
  'prerelease',
  false,
  null,
];

function faultIn(rules: unknown): string | undefined {
  const bad = (Array.isArray(rules) ? rules : []).find((rule) => !RELEASE_TYPES.includes(Object(rule).release));
  if (bad === undefined) return undefined;
  const { release } = Object(bad);
  const what =
    release === undefined ? 'a rule with no "release"' : `the unknown release type ${quote(String(release))}`;
  return `${what} in its "releaseRules"`;
}

export function modelOf(given: Data, versions: Versions): Model {
  const named = String(given.preset || 'angular').toLowerCase();
  const isConventional = named === 'conventionalcommits';
  const { analyser = 0, preset = 0 } = isConventional ? versions : {};
  const options: ReleaseOptions = analyser === 13 && preset > 0 && preset < 8 ? { ...BARE_PARSER } : {};
  const unread: string[] = [];
  if (analyser > 0 && analyser < 13 && preset > 7) unread.push(`version ${preset} of the preset`);
  if (!isConventional && named !== 'angular') unread.push(`the preset ${quote(named)}`);
  if (!given.preset && given.config) unread.push('the option "config"');

  const parser: Data = Object(given.parserOpts);
  for (const key of UNMODELLED_OPTIONS) if (parser[key] !== undefined) unread.push(`the option "${key}"`);
  for (const key of PATTERNS.filter((name) => parser[name] !== undefined)) {
    const pattern = toRe2(parser[key]);
    if (pattern) options[key] = pattern;
    else unread.push(`the option "${key}"`);
  }
  for (const key of LISTS.filter((name) => parser[name] !== undefined)) {
    const words = parser[key];
    if (Array.isArray(words) && words.every((word) => typeof word === 'string'))
      options[key] = words.map((word) => word.trim());
    else unread.push(`the option "${key}"`);
  }
  const rules = given.releaseRules
    ? Array.isArray(given.releaseRules)
      ? given.releaseRules.map(toRule)
      : [undefined]
    : [];
  const fault = faultIn(given.releaseRules);
  if (rules.includes(undefined)) unread.push(fault ?? 'the option "releaseRules"');
  if (rules.some((rule) => rule?.length)) options.releaseRules = rules.flatMap((rule) => rule ?? []);

  if (unread[0]) options.unread = unread[0];
  if (isConventional) return { name: 'semantic-release/conventionalcommits', preset: named, options, fault };
  return { name: named === 'angular' ? 'semantic-release' : undefined, preset: 'angular', options, fault };
}
