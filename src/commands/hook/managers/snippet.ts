// Formats a config entry for the user to paste: in the file's own format, and without the keys that the file already
// has.

import { readIfPresent } from '../../../adapters/io/files';
import { type Data, isData } from '../../../adapters/project/data-files';
import { childOf, parseTree } from '../../../adapters/project/yaml-tree';
import type { ConfigEntry, Value } from '../../../core/advice/hooks';
import { toml } from '../../../core/lazy';
import { readManagerConfig, type Snippet } from './manager';

/** The part of an entry that the file lacks. */
interface Addition {
  /** The existing keys under which the addition goes. */
  parents: string[];
  value: Value;
  /** The current value of the last key in `parents`. */
  siblings: unknown;
  /** The existing key that the addition replaces, if any. */
  replaces?: string;
}

const wrap = (path: string[], value: Value): Value =>
  path.reduceRight<Value>((inner, key) => ({ [key]: inner }), value);
const isEmpty = (value: unknown): boolean => Object.keys(value ?? {}).length === 0;
const named = (keys: string[]): string => keys.map((key) => `"${key}"`).join(' > ');

function additionTo(data: Data, { path, value, isWhole }: ConfigEntry): Addition {
  let siblings: unknown = data;
  for (const [depth, key] of path.entries()) {
    const isPresent = isData(siblings) && key in siblings;
    if (!isPresent || (depth === path.length - 1 && (isWhole || !Array.isArray(value)))) {
      const replaces = isPresent ? key : undefined;
      return { parents: path.slice(0, depth), value: wrap(path.slice(depth), value), siblings, replaces };
    }
    siblings = (siblings as Data)[key];
  }
  return { parents: path, value, siblings };
}

function yamlLines(value: Value): string[] {
  const scalar = (item: Value): string => (/^[\w.-]+$/.test(`${item}`) ? `${item}` : JSON.stringify(item));
  if (typeof value !== 'object') return [scalar(value)];
  if (Array.isArray(value))
    return value.flatMap((item) => yamlLines(item).map((line, at) => (at ? '  ' : '- ') + line));
  return Object.entries(value).flatMap(([key, inner]: [string, Value]) => {
    if (typeof inner !== 'object') return `${key}: ${scalar(inner)}`;
    if (Array.isArray(inner) && !inner.some(isData)) return `${key}: [${inner.map(scalar).join(', ')}]`;
    return [`${key}:`, ...yamlLines(inner).map((line) => `  ${line}`)];
  });
}

/** Returns the indentation of the entries under the `parents` keys, which a new entry must match. */
function yamlIndent(text: string, { parents, siblings }: Addition): number {
  const lines = text.split('\n').filter((line) => !/^\s*(?:#|$)/.test(line));
  let [at, indent] = [-1, 0];
  for (const [depth, key] of parents.entries()) {
    const start = new RegExp(`^ {${indent}}["']?${key}["']? *:`);
    at = lines.findIndex((line, index) => index > at && start.test(line));
    const isBare = depth === parents.length - 1 && isEmpty(siblings);
    indent = isBare || at === -1 ? indent + 2 : (lines[at + 1]?.search(/\S/) ?? indent + 2);
  }
  return indent;
}

/** True if the addition goes inside `{ }` or `[ ]`, where YAML allows no block. Empty brackets are replaced instead. */
function isInFlow(text: string, { parents, siblings }: Addition): boolean {
  const keys = isEmpty(siblings) ? parents.slice(0, -1) : parents;
  return Object(keys.reduce<unknown>(childOf, parseTree(text)?.[0])).flow === true;
}

function inYaml(text: string, addition: Addition): Snippet {
  const { parents, siblings, value } = addition;
  if (isInFlow(text, addition)) {
    const { place, lines } = inBrackets([JSON.stringify(value).slice(1, -1)], addition, true);
    return { place: `${place}, inside the brackets`, lines };
  }
  const indent = ' '.repeat(yamlIndent(text, addition));
  const brackets = siblings && isEmpty(siblings) ? `, in place of its ${JSON.stringify(siblings)}` : '';
  const place = parents.length > 0 ? `under ${named(parents)}${brackets}` : '';
  return { place, lines: yamlLines(value).map((line) => indent + line) };
}

/** Formats lines for a list or an object in brackets. They go at its top, so that only the new lines need a comma. */
function inBrackets(lines: string[], { parents, siblings, replaces }: Addition, allowsLastComma = false): Snippet {
  const isLast = replaces ? Object.keys(Object(siblings)).at(-1) === replaces : isEmpty(siblings);
  const comma = isLast && !allowsLastComma ? '' : ',';
  return {
    place: `at the top of ${parents.length > 0 ? named(parents) : 'its object'}`,
    lines: lines.map((line, at) => (at === lines.length - 1 ? line + comma : line)),
  };
}

function tomlMembers(value: Value): string {
  const inline = (item: Value): string => {
    if (typeof item !== 'object') return JSON.stringify(item);
    return Array.isArray(item) ? `[${tomlMembers(item)}]` : `{ ${tomlMembers(item)} }`;
  };
  if (Array.isArray(value)) return value.map(inline).join(', ');
  const pair = ([key, inner]: [string, Value]): string => `${key.includes('.') ? `"${key}"` : key} = ${inline(inner)}`;
  return Object.entries(value).map(pair).join(', ');
}

function inToml(text: string, { path, value }: ConfigEntry, addition: Addition): Snippet {
  const { parse, stringify } = toml();
  const tables = stringify(wrap(path, value));
  try {
    if (addition.parents.length > 0) parse(`${text}\n${tables}`);
    return { place: '', lines: tables.split('\n').filter(Boolean) };
  } catch {
    const table = `[${addition.parents.join('.')}]`;
    if (isData(addition.value) && text.split(/\s*\n\s*/).includes(table)) {
      return { place: `under ${table}`, lines: [tomlMembers(addition.value)] };
    }
    // TOML does not allow adding a `[table]` to a value that is written inline.
    return inBrackets([tomlMembers(addition.value)], addition);
  }
}

/** Returns the lines to add to a config file, and where. For a JS config, the caller passes its content as `data`. */
export function snippetFor(config: string, entry: ConfigEntry, data = readManagerConfig(config) ?? {}): Snippet {
  const text = readIfPresent(config)?.toString() ?? '';
  const addition = additionTo(data, entry);
  const members = JSON.stringify(addition.value, null, 2).split('\n').slice(1, -1);
  const snippet = /\.(?:jsonc?|[cm]?js)$/.test(config)
    ? inBrackets(
        members.map((line) => line.slice(2)),
        addition,
        config.endsWith('js'),
      )
    : config.endsWith('.toml')
      ? inToml(text, entry, addition)
      : inYaml(text, addition);
  const { parents, replaces } = addition;
  return replaces ? { ...snippet, place: `in place of ${named([...parents, replaces])}` } : snippet;
}
