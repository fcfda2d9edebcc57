import { basename, join } from 'node:path';
import { validateConfig } from '../../../adapters/config/validate';
import { shownPath } from '../../../adapters/io/files';
import { isScript } from '../../../adapters/project/config-files';
import type { Data } from '../../../adapters/project/data-files';
import { readCommitlintConfig } from './config';
import { copied, importableConfigs, type Module, Preamble } from './functions';
import type { Lint } from './installed';
import { describeSharing, isComputed, type Layer, layersOf } from './origins';
import { ownerOf, type Plugin, PluginRules, pluginsOf } from './plugin-rules';
import { workspaceScopes } from './scopes';
import { Code } from './script';
import { withoutPrompt } from './source';
import { type Translation, translateCommitlint } from './translate';

export interface Migration extends Translation {
  sourceName: string;
  /** Present if the config holds functions, and so must be a script. */
  preamble?: Preamble;
  notes: string[];
  /** Notes for the user on the shared packages from which rules were copied. */
  origin: string[];
  /** The rules, or other inputs, whose values the config computes. They were copied with their current values. */
  computed: string[];
  /** True if an unknown number of rules is missing, because an extended config is not installed. */
  isPartial: boolean;
  isVersionUnknown: boolean;
  /** True if the new config takes its scopes from the workspaces. */
  followsWorkspaces: boolean;
  lint?: Lint;
}

const EITHER_WAY =
  "const withOrWithoutNewline = (ignores) => (message) => ignores(message) || ignores(message + '\\n');\n";
const OUT_OF_REACH = 'uses other parts of a file that cannot be imported';

const followsWorkspaces = (config: Data): boolean => JSON.stringify(config).includes('"values-from"');

/** Translates the commitlint config at `path` into a ccval config for `folder`. */
export async function migrate(path: string, folder: string): Promise<Migration> {
  const { data, text, unresolved, exemptLines, isVersionUnknown, lint } = await readCommitlintConfig(path, folder);
  const from = join(folder, 'package.json');
  const adapted = adaptedRules(data, await pluginsOf(data, from));
  const project = { text, workspaces: workspaceScopes(folder), exemptLines, adapted: [...adapted.keys()] };
  const translation = translateCommitlint(data, project);
  const { config, lost } = translation;
  validateConfig(config, `the translation of ${shownPath(path)}`);
  lost.unshift(...unresolved.map((name) => `extends ${name}: it is not installed, so all its rules are missing`));

  const ignores: unknown[] = [data.ignores ?? []].flat();
  const configs = adapted.size + ignores.length > 0 ? await importableConfigs(path, folder, from) : [];
  const preamble = new Preamble();
  const rules = carryRules(adapted, new PluginRules(data, configs, preamble), data, translation);
  const when = carryIgnores(ignores, configs, preamble, lost);
  const layers = await layersOf(path, data);
  const sources = [isScript(path) ? text : '', ...layers.slice(1).map(({ code }) => code)]
    .map(withoutPrompt)
    .join('\n');
  const own = ignores.reduce<string>((rest, ignore) => rest.replace(String(ignore), ''), sources);
  const asked = /\b(?:process\.(?:env|argv)|child_process|readFileSync)\b/.exec(own)?.[0];
  if (asked) lost.push(`${asked}: what the config computes with it as it loads is copied as it came out today`);
  lost.push(...layers.flatMap(({ doubt }) => doubt ?? []));
  const computed = computedRules(data, layers, adapted, translation);
  if (when.length > 0) config.ignore = { ...Object(config.ignore), when };
  if (rules.length > 0) config.rules = Object.fromEntries(rules);

  const notes = preamble.files.map((file) => `It imports functions that use other parts of ${file}; keep that file.`);
  if (isVersionUnknown) notes.push("The project names no version of commitlint, so the newest one's rules were taken.");
  return {
    ...translation,
    sourceName: basename(path),
    preamble: rules.length + when.length > 0 ? preamble : undefined,
    notes,
    origin: describeSharing(layers, unresolved),
    computed: computed.length === 0 && asked ? [asked] : computed,
    isPartial: unresolved.length > 0,
    isVersionUnknown,
    followsWorkspaces: followsWorkspaces(config),
    lint,
  };
}

/**
 * Returns the rules whose values the config computes, and adds a note on each to `lost`. This includes rules that are
 * off now, because the config may turn them on in another environment.
 */
function computedRules(
  data: Data,
  layers: readonly Layer[],
  adapted: Map<string, Plugin>,
  { config, lost }: Translation,
): string[] {
  const isListed = lost.some((item) => item.startsWith('scope-enum: the list is computed'));
  return Object.entries(Object(data.rules)).flatMap(([name, rule]) => {
    if (name === 'scope-enum' && (isListed || followsWorkspaces(config))) return isListed ? name : [];
    // A rule whose value is a function is not lost, because the new config keeps calling that function.
    if (!Array.isArray(rule) || typeof rule[2] === 'function' || !isComputed(name, layers, adapted.has(name)))
      return [];
    lost.push(`${name}: the config computes it, and this is what it gave today`);
    return name;
  });
}

/** Returns the enabled rules that a plugin implements, each with its plugin. */
function adaptedRules(data: Data, plugins: readonly Plugin[]): Map<string, Plugin> {
  const entries = Object.entries(Object(data.rules)).flatMap(([name, rule]): [string, Plugin][] => {
    const plugin = Array.isArray(rule) && rule[0] > 0 && ownerOf(name, plugins);
    return plugin ? [[name, plugin]] : [];
  });
  return new Map(entries);
}

function carryRules(
  adapted: Map<string, Plugin>,
  pluginRules: PluginRules,
  data: Data,
  { config, lost }: Translation,
): [string, Code][] {
  return [...adapted].flatMap(([name, plugin]): [string, Code][] => {
    const [level, , value] = Object(data.rules)[name];
    // commitlint-plugin-function-rules passes every message if the rule has no function, so the rule can be dropped.
    if (value === undefined && plugin.name?.endsWith('-function-rules')) return [];
    const code = pluginRules.carry(name, plugin);
    if (!code) {
      const why =
        plugin.name && !plugin.module ? `needs ${plugin.name}, which Node cannot import from here` : OUT_OF_REACH;
      lost.push(
        `${name}: it ${typeof value === 'function' ? OUT_OF_REACH : why}; move it under "rules" in a JS config`,
      );
      return [];
    }
    if (level === 1) config.severity = { ...Object(config.severity), [name]: 'warning' };
    return [[name, code]];
  });
}

function carryIgnores(ignores: unknown[], configs: readonly Module[], preamble: Preamble, lost: string[]): unknown[] {
  // commitlint gives an ignore function the message with its final newline, and ccval gives it without.
  // If a function looks for `\n` or `\s`, wrap the functions so that they try the message both ways.
  const needsNewline = ignores.some((ignore) => /\\[ns]/.test(String(ignore)));
  if (needsNewline) preamble.constants.push(EITHER_WAY);
  const copies = ignores
    .map(copied)
    .map((copy) => (copy && needsNewline ? Code.call('withOrWithoutNewline', copy) : copy));
  if (copies.every(Boolean)) return copies;
  const listOf = ({ exported }: Module): unknown[] => [exported.ignores ?? []].flat();
  const owners = configs.filter((config) => listOf(config).length > 0).reverse();
  if (owners.flatMap(listOf).length === ignores.length) {
    return owners.map((config) =>
      Code.of(`...${preamble.use(config)}.ignores${needsNewline ? '.map(withOrWithoutNewline)' : ''}`),
    );
  }
  lost.push(`ignores: a function ${OUT_OF_REACH}; move it under "ignore.when" in a JS config`);
  return copies.filter(Boolean);
}
