import { type Data, isData } from '../../config/read';
import { STANDARD_TYPES } from '../../fields/standard-types';
import { CONSTRAINTS } from '../../rules/constraints';
import { defaultIgnores } from './ignores';
import { carryParser } from './parser';
import { Plan, type Planned } from './plan';
import { carryPlugins, PLUGIN_RULE } from './plugins';
import { leanOnPreset } from './preset';
import { type Assignment, TRANSLATIONS } from './rules';
import { carryComputedScopes } from './scopes';

export interface Translation {
  config: Data;
  /** What could not be carried over, and why. */
  lost: string[];
  /** Where ccval asks more than commitlint did. */
  stricter: string[];
}

const COMMITLINT_HELP = 'https://github.com/conventional-changelog/commitlint/';

/** `text` is the config as the team wrote it, and `workspaces` the names of their packages. */
export function translateCommitlint(source: Data, text = '', workspaces: readonly string[] = []): Translation {
  const plan = new Plan();
  const rules = isData(source.rules) ? source.rules : {};
  planRules(rules, plan);
  carryPlugins(rules, plan);
  carryParser(source.parserPreset, plan);
  carryComputedScopes(plan, text, workspaces);
  carryWords(source, text, plan);

  // commitlint lets any header through, unless it wants a part that only a well-formed one has.
  const isFreeForm = !plan.isError('type.required') && !plan.isError('description.required');
  const stricter: string[] = [];
  if (!isFreeForm) {
    if (!plan.isError('body.leading-blank')) stricter.push('a blank line must follow the header, and --fix adds it');
    plan.rules.delete('body.leading-blank');
  }
  dropImpliedTypeCase(plan);
  const typed = isFreeForm ? onTypedHeaders(plan) : [];
  const leaning = leanOnPreset(plan, text.includes('subject-case') ? ['description.case'] : []);

  const config: Data = {};
  if (leaning) config.preset = 'conventional';
  if (isFreeForm || !leaning) config.grammar = isFreeForm ? 'lenient' : 'spec';
  Object.assign(config, plan.keys);
  Object.assign(config, toRules(plan.rules, leaning?.unwanted));
  const overrides = [...typed, ...(leaning?.overrides ?? [])];
  if (overrides.length > 0) config.overrides = overrides;
  config.ignore = defaultIgnores(source.defaultIgnores !== false);
  return { config, lost: plan.lost, stricter };
}

/** Under `lenient` every header has a description, and `README.md: x` a type. To commitlint they have neither. */
function onTypedHeaders(plan: Plan): Data[] {
  const taken = plan.takeHeaderParts();
  for (const [id, { field, key, value, isWarning }] of taken) {
    // commitlint looks for the period at the end of any header.
    if ((key === 'required' || key === 'full-stop') && taken.delete(id)) plan.set(field, key, value, isWarning);
  }
  return taken.size > 0 ? [{ when: { header: plan.typedHeader }, ...toRules(taken) }] : [];
}

function toRules(planned: Map<string, Planned>, switchedOff: readonly string[] = []): Data {
  const rules: Data = {};
  const severity: Data = Object.fromEntries(switchedOff.map((id) => [id, 'off']));
  for (const [id, rule] of planned) {
    assign(rules, rule);
    if (rule.isWarning && rule.key in CONSTRAINTS) severity[id] = 'warning';
  }
  return Object.keys(severity).length > 0 ? { ...rules, severity } : rules;
}

function planRules(rules: Data, plan: Plan): void {
  // In the table's order, which is that of a message.
  for (const name of new Set([...Object.keys(TRANSLATIONS), ...Object.keys(rules)])) {
    const rule = rules[name];
    const [level, when, value] = Array.isArray(rule) ? rule : [];
    if (rule === undefined || level === 0 || PLUGIN_RULE.test(name)) continue;
    if (!Object.hasOwn(TRANSLATIONS, name)) {
      plan.lost.push(`${name}: it comes from a plugin; write it as a custom rule in a JS config`);
      continue;
    }
    const assignments = Array.isArray(rule) ? TRANSLATIONS[name]?.({ never: when === 'never', value }) : undefined;
    if (!assignments) plan.lost.push(`${name}: ccval has no rule for ${JSON.stringify(rule) ?? 'a function'}`);
    for (const assignment of assignments ?? []) plan.add(assignment, level === 1);
  }
}

function carryWords({ helpUrl, prompt }: Data, text: string, plan: Plan): void {
  if (typeof helpUrl === 'string' && helpUrl && !helpUrl.startsWith(COMMITLINT_HELP)) plan.keys['help-url'] = helpUrl;
  // ccval has its own words for the standard types, in place of those that config-conventional brings.
  const isInherited = (value: string, words: string): boolean =>
    text.includes('config-conventional') && STANDARD_TYPES.includes(value) && !text.includes(words);
  const described = ['type', 'scope'].flatMap((field) => {
    const choices = Object.entries(Object(Object(Object(Object(prompt).questions)[field]).enum));
    const own = choices.flatMap(([value, choice]) => {
      const words = Object(choice).description;
      return typeof words === 'string' && words && !isInherited(value, words) ? [[value, words]] : [];
    });
    return own.length > 0 ? [[field, Object.fromEntries(own)]] : [];
  });
  if (described.length > 0) plan.keys.descriptions = Object.fromEntries(described);
}

function dropImpliedTypeCase(plan: Plan): void {
  const types = String(plan.get('type.values')?.value);
  const areLower = plan.isError('type.values') && types === types.toLowerCase();
  if (areLower && plan.get('type.case')?.value === 'lower') plan.rules.delete('type.case');
}

function assign(config: Data, { field, key, value }: Assignment): void {
  let parent = config;
  for (const step of field.split('.')) {
    parent[step] ??= {};
    parent = parent[step] as Data;
  }
  parent[key] = value;
}
