// --explain: what a rule checks, how it is set here, and how to relax it.

import type { LoadedConfig, NamedLayer } from '../../adapters/config/load';
import { shownPath } from '../../adapters/io/files';
import { keysAboveConfig } from '../../adapters/project/config-files';
import type { ConfigEntry } from '../../core/advice/hooks';
import { hasFailed } from '../../core/check/check';
import { CcvalError } from '../../core/errors';
import { FIELD_NAMES } from '../../core/fields/fields';
import { PARSE_ERROR_CODES } from '../../core/parse/syntax';
import { STANDING_RULES } from '../../core/policy/rule-set';
import { CONSTRAINTS, SETTINGS, settingsOf } from '../../core/rules/constraints';
import { likelyMeant } from '../../core/text/nearest';
import { quote } from '../../core/text/phrases';
import { snippetFor } from '../hook/managers/snippet';
import { EXAMPLES, type Example, runExample } from './examples';
import { describeValue, originsOf, type RuleId, readRuleId, settingsIn, severityIn } from './origins';

const indented = (lines: readonly string[]): string[] => lines.map((line) => line && `  ${line}`);

function knownIds({ config }: LoadedConfig, { path: [first, token] }: RuleId): string[] {
  const fields = [
    ...FIELD_NAMES.map((name) => [name, name] as const),
    ...(first === 'footers' && token ? [[`footers.${token}`, undefined] as const] : []),
  ];
  const constraints = fields.flatMap(([path, name]) =>
    settingsOf(name).flatMap(([key]) => (key in CONSTRAINTS ? `${path}.${key}` : [])),
  );
  return [...constraints, ...Object.keys(STANDING_RULES), ...PARSE_ERROR_CODES, ...Object.keys(config.rules ?? {})];
}

function exampleLines(isBorrowed: boolean, example: Example): string[] {
  const shown = (text: string): string[] =>
    example.isVerbatim
      ? [`${text.replaceAll('\n', '⏎')}  (⏎ is a newline)`]
      : text === ''
        ? ['(nothing)']
        : text.split('\n');
  const under = example.config === '{}' ? '' : `, with "${example.config}" in the config`;
  return [
    `For example${isBorrowed ? ' on another field' : ''}${under}, this passes:`,
    ...indented(shown(example.passes)),
    `and this fails${example.failsAs ? `, ${example.failsAs}` : ''}:`,
    ...indented(shown(example.fails)),
  ];
}

/** The lines to add to the project's own config. */
function howTo(purpose: string, entry: ConfigEntry, { files, layers }: LoadedConfig): string[] {
  const file = files.at(-1) ?? 'conventional-commits.yaml';
  const above = keysAboveConfig(file, 'ccval');
  const data =
    above.length > 0 || files.length === 0 ? undefined : Object(layers.findLast(({ isFile }) => isFile)?.config);
  const { place, lines } = snippetFor(file, { ...entry, path: [...above, ...entry.path] }, data);
  // If the preset came from --fallback-preset, add it to the snippet. Setting the grammar in a config turns that flag
  // off, and other runs may not pass the flag.
  const isFromFlag = !layers.some(({ isFile, config }) => isFile && config.preset);
  const preset =
    isFromFlag && above.length === 0 && !place ? layers.findLast((layer) => layer.preset)?.preset : undefined;
  return [
    `To ${purpose}, add this to ${shownPath(file)}${place && `, ${place}`}:`,
    ...indented([...(preset ? [`preset: ${preset}`] : []), ...lines]),
  ];
}

function aboutParseError(example: Example, loaded: LoadedConfig): string[][] {
  const { grammar } = loaded.config;
  const accepts = (name: typeof grammar): boolean => !hasFailed(runExample(example, 'fails', { grammar: name }));
  const origin = loaded.layers.findLast(({ config }) => config.grammar)?.name;
  const here = `It is a parse error. The grammar here is "${grammar}", ${origin ? `which ${origin} sets` : 'the default'}.`;
  if (accepts(grammar)) return [[here, 'That grammar accepts the example.']];
  const looser = (['spec', 'lenient'] as const).find(accepts);
  const relax = looser
    ? howTo('accept the example', { path: ['grammar'], value: looser }, loaded)
    : howTo('make every fault a warning', { path: ['warn-only'], value: true }, loaded);
  return [[here], relax];
}

function howToAllowMore(rule: RuleId, loaded: LoadedConfig): string[] {
  const settingsOfLayer = (layer?: NamedLayer): Record<string, unknown> => settingsIn(layer?.config ?? {}, rule);
  // The last layer is the command line, whose list replaces that of any file.
  if (settingsOfLayer(loaded.layers.at(-1)).values) return [`To allow one more value, add it to --${rule.path[0]}s.`];
  const own = [settingsOfLayer(loaded.layers.findLast(({ isFile }) => isFile))['extend-values'] ?? []]
    .flat()
    .map(String);
  const entry = { path: [...rule.path, 'extend-values'], value: [...own, 'NAME'], isWhole: true };
  return howTo('allow one more value', entry, loaded);
}

function aboutRule(rule: RuleId, loaded: LoadedConfig): string[][] {
  const { config, layers } = loaded;
  const { id, key } = rule;
  const usual = Object.entries<string>(STANDING_RULES).find(([name]) => name === id)?.[1];
  const severity = severityIn(config, id) ?? usual ?? 'error';
  const value = settingsIn(config, rule)[key];
  const isSet =
    usual !== undefined ||
    config.rules?.[id] !== undefined ||
    (value !== undefined && (value !== false || /^(?:full-stop|exclamation-mark)$/.test(key)));
  const origins = originsOf(rule, layers);
  const state = isSet
    ? `Here ${value === undefined ? '' : `its value is ${describeValue(value)}, and `}its severity is ${severity}.`
    : `Here it is not set${origins.some((line) => line.includes(' when ')) ? ', except by an override' : ''}.`;
  const paragraphs = [[state, ...indented(origins)]];
  if ((!isSet && origins.length === 0) || severity === 'off') return paragraphs;
  const [purpose, relaxed] = severity === 'error' ? ['make it only a warning', 'warning'] : ['switch it off', 'off'];
  const isOverridden = config.overrides?.some((override) => severityIn(override, id) === severity);
  paragraphs.push([
    ...howTo(purpose, { path: ['severity', id], value: relaxed }, loaded),
    ...(isOverridden
      ? ['An override above sets its own severity, which wins where it applies, so change it there too.']
      : []),
  ]);
  if (key === 'values' && isSet) paragraphs.push(howToAllowMore(rule, loaded));
  return paragraphs;
}

function aboutWarnOnly({ config, layers }: LoadedConfig): string[][] {
  const origin = config['warn-only'] && layers.findLast((layer) => layer.config['warn-only'])?.name;
  return origin
    ? [[`${origin} sets "warn-only", so ccval reports every error as a warning, and the message passes.`]]
    : [];
}

export function explainRule(id: string, loaded: LoadedConfig): string[] {
  const rule = readRuleId(id);
  const known = knownIds(loaded, rule);
  if (!known.includes(id)) {
    const meant = likelyMeant(id, known);
    const hint = meant ? `did you mean "${meant}"?` : 'give the id that ends the line of an error, such as type.values';
    throw new CcvalError('usage', `there is no rule or parse error ${quote(id)}`, hint);
  }
  const isCustom = loaded.config.rules?.[id] !== undefined;
  const exampleId = Object.hasOwn(EXAMPLES, id)
    ? id
    : Object.keys(EXAMPLES).find((other) => other.endsWith(`.${rule.key}`));
  const example = isCustom || !exampleId ? undefined : EXAMPLES[exampleId];
  const checks = isCustom
    ? 'This is a custom rule, so only its own code says what it checks.'
    : (example?.checks ?? SETTINGS[rule.key]?.description);
  const isParseError = example && PARSE_ERROR_CODES.some((code) => code === id);
  const hint = Object.entries(loaded.config.messages ?? {}).find(([name]) => name === id)?.[1];
  const paragraphs = [
    [`${id}: ${checks}`, ...(hint ? [`Your team's hint is: ${hint}`] : [])],
    ...(example ? [exampleLines(exampleId !== id, example)] : []),
    ...(isParseError ? aboutParseError(example, loaded) : aboutRule(rule, loaded)),
    ...aboutWarnOnly(loaded),
  ];
  return paragraphs.flatMap((lines, index) => (index === 0 ? lines : ['', ...lines]));
}
