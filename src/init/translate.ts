import { isDeepStrictEqual } from 'node:util';
import { type Data, isData } from '../config/read';
import { CONSTRAINTS } from '../rules/constraints';
import { FIELD_NAMES } from '../rules/fields';
import { resolveConfig } from '../rules/merge';
import { type Assignment, TRANSLATIONS } from './commitlint-rules';

export interface Translation {
  config: Data;
  /** What could not be carried over, and why. */
  lost: string[];
}

interface Planned extends Assignment {
  isWarning: boolean;
}

/** By rule id. */
type Plan = Map<string, Planned>;

// commitlint skips the commits that `npm version` makes.
const VERSION_HEADER = String.raw`^v?\d+\.\d+\.\d+(?:[-+][\w.+-]+)?$`;
const STANDARD_PARSER = /conventional-changelog-(?:conventionalcommits|angular)/;

export function translateCommitlint(source: Data): Translation {
  const lost: string[] = [];
  const plan = planRules(isData(source.rules) ? source.rules : {}, lost);
  carryParser(source.parserPreset, plan, lost);
  if (Array.isArray(source.ignores) && source.ignores.length > 0) {
    lost.push('ignores: they are functions; write them as "ignore.headers" or "ignore.authors"');
  }

  // commitlint lets any header through unless it is told to want a type.
  const isFreeForm = plan.get('type.required')?.isWarning !== false;
  if (!isFreeForm) {
    if (plan.get('body.leading-blank')?.isWarning !== false) {
      lost.push('body-leading-blank: a missing blank line after the header is now always an error, which --fix mends');
    }
    plan.delete('body.leading-blank');
  }
  dropImpliedTypeCase(plan);
  const switchedOff = leanOnPreset(plan);

  const config: Data = {};
  if (switchedOff) config.preset = 'conventional';
  if (isFreeForm || !switchedOff) config.grammar = isFreeForm ? 'lenient' : 'spec';
  const severity: Data = Object.fromEntries((switchedOff ?? []).map((id) => [id, 'off']));
  for (const [id, planned] of plan) {
    assign(config, planned);
    if (planned.isWarning && planned.key in CONSTRAINTS) severity[id] = 'warning';
  }
  if (Object.keys(severity).length > 0) config.severity = severity;
  config.ignore =
    source.defaultIgnores === false ? { merges: false, reverts: false, fixups: false } : { headers: [VERSION_HEADER] };
  return { config, lost };
}

function planRules(rules: Data, lost: string[]): Plan {
  const plan: Plan = new Map();
  // In the table's order, which is that of a message.
  for (const name of new Set([...Object.keys(TRANSLATIONS), ...Object.keys(rules)])) {
    const rule = rules[name];
    const [level, when, value] = Array.isArray(rule) ? rule : [];
    if (rule === undefined || level === 0) continue;
    if (!Object.hasOwn(TRANSLATIONS, name)) {
      lost.push(`${name}: it comes from a plugin; write it as a custom rule in a JS config`);
      continue;
    }
    const assignments = Array.isArray(rule) ? TRANSLATIONS[name]?.({ never: when === 'never', value }) : undefined;
    if (!assignments) lost.push(`${name}: ccval has no rule for ${JSON.stringify(rule) ?? 'a function'}`);
    for (const assignment of assignments ?? []) {
      const id = `${assignment.field}.${assignment.key}`;
      plan.set(id, { ...assignment, isWarning: level === 1 && plan.get(id)?.isWarning !== false });
    }
  }
  return plan;
}

function carryParser(preset: unknown, plan: Plan, lost: string[]): void {
  if (!preset) return;
  const options = isData(preset) && isData(preset.parserOpts) ? preset.parserOpts : {};
  if (Array.isArray(options.issuePrefixes) && (plan.has('references.required') || plan.has('references.forbidden'))) {
    const value = options.issuePrefixes.map(String);
    plan.set('references.prefixes', { field: 'references', key: 'prefixes', value, isWarning: false });
  }
  const name = isData(preset) ? preset.name : preset;
  const changesParsing = name
    ? !STANDARD_PARSER.test(String(name))
    : Object.keys(options).some((key) => key !== 'issuePrefixes');
  // A resolved preset keeps its name when a project replaces the pattern, but no longer reads the usual three parts.
  const hasOwnHeader =
    Array.isArray(options.headerCorrespondence) && options.headerCorrespondence.join() !== 'type,scope,subject';
  if (changesParsing || hasOwnHeader) {
    lost.push(
      'parserPreset: ccval has fixed grammars; for another header, use "grammar: lenient" and "header.regexes"',
    );
  }
}

function dropImpliedTypeCase(plan: Plan): void {
  const types = plan.get('type.values');
  const areLower = types?.isWarning === false && String(types.value) === String(types.value).toLowerCase();
  if (areLower && plan.get('type.case')?.value === 'lower') plan.delete('type.case');
}

/** If most of `conventional` is wanted, drops from the plan what it says already, and returns the ids that are not. */
function leanOnPreset(plan: Plan): string[] | undefined {
  const preset = resolveConfig([{ preset: 'conventional' }]);
  const inherited = FIELD_NAMES.flatMap((field) =>
    Object.entries(preset[field] ?? {}).map(([key, value]) => ({ id: `${field}.${key}`, value })),
  );
  if (inherited.filter(({ id }) => plan.has(id)).length * 2 < inherited.length) return undefined;

  // config-conventional's own header limit becomes the preset's soft one. A limit that a team chose stays exact.
  const header = plan.get('header.max-line-length');
  if (header && header.value === preset.header?.['soft-line-length']) {
    plan.delete('header.max-line-length');
    plan.set('header.soft-line-length', { ...header, key: 'soft-line-length' });
  }
  const unwanted = inherited.filter(({ id }) => !plan.has(id)).map(({ id }) => id);
  const inOrder = (value: unknown): unknown => (Array.isArray(value) ? value.toSorted() : value);
  for (const { id, value } of inherited) {
    const planned = plan.get(id);
    if (planned && !planned.isWarning && isDeepStrictEqual(inOrder(planned.value), inOrder(value))) plan.delete(id);
  }
  return unwanted;
}

function assign(config: Data, { field, key, value }: Assignment): void {
  let parent = config;
  for (const step of field.split('.')) {
    parent[step] ??= {};
    parent = parent[step] as Data;
  }
  parent[key] = value;
}
