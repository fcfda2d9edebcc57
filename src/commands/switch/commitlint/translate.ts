import { type Data, isData } from '../../../adapters/project/data-files';
import { STANDARD_TYPES } from '../../../core/fields/standard-types';
import type { LineKind } from '../../../core/rules/constraint';
import { CONSTRAINTS } from '../../../core/rules/constraints';
import { list } from '../../../core/text/phrases';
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
  /** Notes on where ccval is stricter than commitlint was. */
  stricter: string[];
}

const COMMITLINT_HELP = 'https://github.com/conventional-changelog/commitlint/';

/** What is known of the project besides its resolved config. */
interface Project {
  /** The source text of the commitlint config. */
  text?: string;
  /** The names of the project's workspace packages. */
  workspaces?: readonly string[];
  /** The kinds of long line that the project's version of commitlint exempts from length limits. */
  exemptLines?: readonly LineKind[];
  /** The rules that a plugin runs. */
  adapted?: readonly string[];
}

const USUAL_IGNORES = { 'commitlint-defaults': true, fixups: true, merges: false };
const NO_IGNORES = { merges: false, reverts: false, fixups: false };

export function translateCommitlint(source: Data, project: Project = {}): Translation {
  const { text = '', workspaces = [], exemptLines = ['urls', 'people'], adapted = [] } = project;
  const plan = new Plan();
  const rules = isData(source.rules) ? source.rules : {};
  const builtIn = Object.fromEntries(Object.entries(rules).filter(([name]) => !adapted.includes(name)));
  planRules(builtIn, exemptLines, plan);
  carryPlugins(rules, adapted, plan);
  carryParser(source.parserPreset, plan);
  carryComputedScopes(plan, text, workspaces);
  carryWords(source, text, plan);
  exemptTrailers(plan);
  dropImplied(plan);

  // commitlint accepts any header unless a rule requires a type or a subject.
  const isFreeForm = !plan.isError('type.required') && !plan.isError('description.required');
  const overrides = isFreeForm ? onTypedHeaders(plan) : [];
  const severity = isFreeForm ? undefined : leanOnPreset(plan);
  if (!severity) for (const id of ['body.spare', 'footer.spare']) if (exemptLines.length === 0) plan.rules.delete(id);

  const config: Data = severity ? { preset: 'commitlint' } : {};
  if (!severity) config.grammar = isFreeForm ? 'lenient' : 'commitlint';
  Object.assign(config, plan.keys, toRules(plan.rules, severity));
  if (overrides.length > 0) config.overrides = overrides;
  if (source.defaultIgnores === false)
    config.ignore = { ...(severity && { 'commitlint-defaults': false }), ...NO_IGNORES };
  else if (!severity) config.ignore = USUAL_IGNORES;
  return { config, lost: plan.lost, stricter: plan.stricter };
}

/**
 * Exempts trailers such as `Signed-off-by` from the footer's line limit, unless the body's limit is as strict.
 * commitlint reads a trailer as part of the body, so it never applied the footer's limit to one.
 */
function exemptTrailers(plan: Plan): void {
  const footer = plan.get('footer.max-line-length');
  const body = plan.isError('body.max-line-length') ? Number(plan.get('body.max-line-length')?.value) : Number.NaN;
  if (!footer || footer.isWarning || body <= Number(footer.value)) return;
  plan.take(/^footer\.(?:max-line-length|spare)$/);
  plan.set('footer', 'soft-line-length', footer.value);
}

/**
 * Moves the rules on the type, scope and description into an override for the headers that commitlint can parse.
 * ccval's `lenient` grammar finds a description in every header, and a type in `README.md: x`.
 * commitlint finds neither, so without the override ccval would reject headers that commitlint passed.
 */
function onTypedHeaders(plan: Plan): Data[] {
  const taken = plan.take();
  for (const [id, { field, key, value, isWarning }] of taken) {
    // `required` and `full-stop` stay outside the override, because commitlint applies them to every header.
    if ((key === 'required' || key === 'full-stop') && taken.delete(id)) plan.set(field, key, value, isWarning);
  }
  return taken.size > 0 ? [{ when: { header: plan.typedHeader }, ...toRules(taken) }] : [];
}

function toRules(planned: Map<string, Planned>, changed: Data = {}): Data {
  const rules: Data = {};
  const severity = { ...changed };
  for (const [id, rule] of planned) {
    assign(rules, rule);
    if (rule.isWarning && rule.key in CONSTRAINTS) severity[id] = 'warning';
  }
  return Object.keys(severity).length > 0 ? { ...rules, severity } : rules;
}

function planRules(rules: Data, exemptLines: readonly LineKind[], plan: Plan): void {
  // Follow the order of TRANSLATIONS, which is the order of the parts in a message.
  for (const name of new Set([...Object.keys(TRANSLATIONS), ...Object.keys(rules)])) {
    const rule = rules[name];
    const [level, when, value] = Array.isArray(rule) ? rule : [];
    if (rule === undefined || level === 0 || PLUGIN_RULE.test(name)) continue;
    if (!Object.hasOwn(TRANSLATIONS, name)) {
      plan.lost.push(`${name}: no installed plugin has this rule; install it and run --init again`);
      continue;
    }
    const assignments = Array.isArray(rule)
      ? TRANSLATIONS[name]?.({ never: when === 'never', value, exemptLines })
      : undefined;
    if (!assignments) plan.lost.push(`${name}: ccval has no rule for ${JSON.stringify(rule) ?? 'a function'}`);
    const nested = name.endsWith('-enum') && Array.isArray(value) ? value.filter(Array.isArray).flat() : [];
    if (nested.length > 0)
      plan.lost.push(
        `${name}: a list is nested in its list, so commitlint never matched ${list(nested.map(String), 5)}; ccval does, so check that you want that`,
      );
    for (const assignment of assignments ?? []) plan.add(assignment, level === 1);
  }
}

function carryWords({ helpUrl, prompt }: Data, text: string, plan: Plan): void {
  if (typeof helpUrl === 'string' && helpUrl && !helpUrl.startsWith(COMMITLINT_HELP)) plan.keys['help-url'] = helpUrl;
  // Skip the type descriptions that come from config-conventional, because ccval has its own for the standard types.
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

function dropImplied(plan: Plan): void {
  const types = String(plan.get('type.values')?.value);
  const areLower = plan.isError('type.values') && types === types.toLowerCase();
  if (areLower && plan.get('type.case')?.value === 'lower') plan.rules.delete('type.case');
  // A rule against headers that start with BREAKING is redundant if a type from a lower-case list is required.
  const forbidsOnlyMarker = /^\^BREAKING[^,]*$/.test(String(plan.get('header.forbidden-regexes')?.value));
  if (areLower && plan.isError('type.required') && forbidsOnlyMarker) plan.rules.delete('header.forbidden-regexes');
}

function assign(config: Data, { field, key, value }: Assignment): void {
  let parent = config;
  for (const step of field.split('.')) {
    parent[step] ??= {};
    parent = parent[step] as Data;
  }
  parent[key] = value;
}
