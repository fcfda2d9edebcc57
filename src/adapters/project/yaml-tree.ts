// Parses YAML or JSON into a tree that keeps the position of each value.
import type { Alias, Node, Pair, Scalar, YAMLMap } from 'yaml';
import { yamlTree } from '../../core/lazy';

export type Mapping = YAMLMap<Scalar, Node | null>;
export type KeyAndValue = Pair<Scalar, Node | null>;

/** The node that each YAML alias refers to. */
const anchored = new WeakMap<Alias, unknown>();
/** Limits nested aliases, which could make a small file expand without end. */
const MOST_ALIASES_IN_A_ROW = 2;

/** Returns the root node of each YAML document, or undefined if the text does not parse. */
export function parseTree(text: string): Node[] | undefined {
  const documents = yamlTree().parseAllDocuments(text, { uniqueKeys: false, logLevel: 'silent' });
  if (documents.some(({ errors }) => errors.length > 0)) return undefined;
  for (const document of text.includes('*') ? documents : []) {
    yamlTree().visit(document, { Alias: (_, alias) => void anchored.set(alias, alias.resolve(document)) });
  }
  return documents.flatMap(({ contents }) => contents ?? []);
}

export const asMapping = (node: unknown): Mapping | undefined =>
  yamlTree().isMap<Scalar, Node | null>(node) ? node : undefined;

export const entriesOf = (node: unknown): KeyAndValue[] => asMapping(node)?.items ?? [];
export const entryOf = (node: unknown, key: string): KeyAndValue | undefined =>
  entriesOf(node).find((entry) => entry.key?.value === key);
export const childOf = (node: unknown, key: string): Node | undefined => entryOf(node, key)?.value ?? undefined;
export const itemsOf = (node: unknown): unknown[] => (yamlTree().isSeq(node) ? node.items : []);

export function textOf(node: unknown, key: string): string {
  const child = childOf(node, key);
  return yamlTree().isScalar(child) ? String(child.value ?? '') : '';
}

export function spanOf(node: Node | null | undefined): { start: number; end: number } {
  const [start = 0, end = 0] = node?.range ?? [];
  return { start, end };
}

/** Returns a mapping's scalar values. Numbers are returned as written, so that `1.10` does not become `1.1`. */
export function scalarsOf(mapping: unknown): Record<string, string | boolean> {
  const pairs = entriesOf(mapping).flatMap(({ key, value }) => {
    if (!yamlTree().isScalar(value) || value.value === null) return [];
    return [[String(key?.value), typeof value.value === 'boolean' ? value.value : (value.source ?? '')]];
  });
  return Object.fromEntries(pairs);
}

export interface Leaf {
  scalar: Scalar;
  /** The path of keys that leads to the value. */
  keys: string[];
  /** The mapping that holds the last key. */
  owner?: Mapping;
  /** For each of `keys`, the mapping that holds that key. */
  owners: Mapping[];
  /** True if the value was reached through an alias, and is written elsewhere in the file. */
  isAliased: boolean;
}

export function leavesOf(node: unknown, keys: string[] = [], owners: Mapping[] = [], aliases = 0): Leaf[] {
  const { isAlias, isScalar } = yamlTree();
  if (isAlias(node))
    return aliases < MOST_ALIASES_IN_A_ROW ? leavesOf(anchored.get(node), keys, owners, aliases + 1) : [];
  if (isScalar(node))
    return typeof node.value === 'string' || node.value === true
      ? [{ scalar: node, keys, owner: owners.at(-1), owners, isAliased: aliases > 0 }]
      : [];
  return [
    ...itemsOf(node).flatMap((item) => leavesOf(item, keys, owners, aliases)),
    ...entriesOf(node).flatMap(({ key, value }) =>
      leavesOf(value, [...keys, String(key?.value)], owners.concat(asMapping(node) ?? []), aliases),
    ),
  ];
}
