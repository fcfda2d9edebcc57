import { version } from '../../../package.json';
import { CcvalError } from '../../core/errors';
import { FIELD_NAMES, type FieldName } from '../../core/fields/fields';
import { PARSE_ERROR_CODES } from '../../core/parse/syntax';
import { type Config, rulesIn } from '../../core/policy/config';
import { STANDING_RULES } from '../../core/policy/rule-set';
import { CONSTRAINTS, settingsOf } from '../../core/rules/constraints';
import { quote } from '../../core/text/phrases';
import { compareVersions, VERSION } from '../../core/text/versions';
import { adviceOnUnknown, explainIssue } from './issues';
import { configSchema } from './schema';
import * as z from './zod';

const MOST_VALUES = 200_000;
const DEEPEST = 16;
/**
 * Built-in rule ids that a custom rule may also have, since config format 1 allows it. Both rules then run under that
 * id.
 */
const SHARED_IDS =
  /^(?:prefix\.|release\.|author\.|merge\.|description\.imperative$|scope\.paths$|message\.escaped-newline$)/;

/** Throws if the config asks for a later ccval than this one. */
export function checkMinVersion(data: unknown, file: string): void {
  const wanted: unknown = Object(data)['min-version'];
  if (typeof wanted !== 'string' || !VERSION.test(wanted) || compareVersions(version, wanted) >= 0) return;
  throw new CcvalError(
    'config',
    `${file} needs ccval ${wanted} or later, but this is ccval ${version}`,
    'upgrade ccval, then install the hook again',
  );
}

/** Validates the config from one file, and names `file` in any error. */
export function validateConfig(data: unknown, file: string): Config {
  checkMinVersion(data, file);
  const keysInUse = new Set<string>();
  const plain = withoutNulls(data ?? {}, file, keysInUse);
  const parsed = z.safeParse(configSchema({ keysInUse }), plain, { reportInput: true, jitless: true });
  const issue = parsed.error?.issues[0];
  if (issue) throw explainIssue(file, issue);
  // The cast is needed because the schema is built from tables, so zod infers a looser type than `Config`.
  return parsed.data as Config;
}

/**
 * Copies the data without null values, so that a bare `scope:` in YAML counts as absent, and collects the keys in
 * `keys`. It also limits the size and depth to which YAML aliases can expand.
 */
function withoutNulls(data: unknown, file: string, keys: Set<string>): unknown {
  let budget = MOST_VALUES;
  const copy = (value: unknown, depth: number): unknown => {
    if (budget-- === 0 || depth > DEEPEST) {
      const hint = `a config holds at most ${MOST_VALUES} values, ${DEEPEST} levels deep, with its aliases expanded`;
      throw new CcvalError('config', `${file}: the config is too ${depth > DEEPEST ? 'deep' : 'large'}`, hint);
    }
    if (Array.isArray(value)) return value.map((item) => copy(item, depth + 1));
    if (typeof value !== 'object' || value === null || value instanceof RegExp) return value;
    const entries = Object.entries(value).filter(([, item]) => item !== null && item !== undefined);
    for (const [key] of entries) keys.add(key);
    return Object.fromEntries(entries.map(([key, item]) => [key, copy(item, depth + 1)]));
  };
  return copy(data, 0);
}

function ruleIdsOf(path: string, field?: FieldName): string[] {
  return settingsOf(field).flatMap(([key]) => (key in CONSTRAINTS ? [`${path}.${key}`] : []));
}

/** Checks the rule ids in one file, given the custom rules of every file. */
export function checkRuleIds(config: Config, customIds: readonly string[], file: string): void {
  const named = rulesIn(config).flatMap((rules) =>
    (['severity', 'messages'] as const).flatMap((key) => Object.keys(rules[key] ?? {}).map((id) => ({ key, id }))),
  );
  const own = Object.keys(config.rules ?? {});
  if (named.length === 0 && own.length === 0) return;

  const builtIn = [...Object.keys(STANDING_RULES), ...FIELD_NAMES.flatMap((name) => ruleIdsOf(name, name))];
  const taken = own.find((id) => builtIn.includes(id) && !SHARED_IDS.test(id));
  if (taken) {
    throw new CcvalError('config', `${file}: "${taken}" is a built-in rule`, 'give the custom rule another id');
  }

  const known = new Set([...builtIn, ...customIds]);
  for (const { key, id } of named) {
    if (known.has(id) || (key === 'messages' && PARSE_ERROR_CODES.some((code) => code === id))) continue;
    const forFooter = id.startsWith('footers.') ? ruleIdsOf(id.replace(/(?<!^footers)\.[^.]*$/, '')) : [];
    if (forFooter.includes(id)) continue;
    throw new CcvalError(
      'config',
      `${file}: unknown rule ${quote(id)} in "${key}"`,
      adviceOnUnknown(id, [...forFooter, ...known]),
    );
  }
}
