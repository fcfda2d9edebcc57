// YAML, and JSON as a kind of it, with the place of each value.
import type { Alias, Node, Pair, Scalar, YAMLMap } from 'yaml';
import { yamlTree } from '../../core/lazy';

export type Mapping = YAMLMap<Scalar, Node | null>;
export type KeyAndValue = Pair<Scalar, Node | null>;

/** What each alias stands for. */
const anchored = new WeakMap<Alias, unknown>();
/** Aliases of aliases can make a small file endless. */
const MOST_ALIASES_IN_A_ROW = 2;

/** Nothing for a file that cannot be parsed. */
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

/** A number stays as it is written, so that `1.10` is not `1.1`. */
export function scalarsOf(mapping: unknown): Record<string, string | boolean> {
  const pairs = entriesOf(mapping).flatMap(({ key, value }) => {
    if (!yamlTree().isScalar(value) || value.value === null) return [];
    return [[String(key?.value), typeof value.value === 'boolean' ? value.value : (value.source ?? '')]];
  });
  return Object.fromEntries(pairs);
}

export interface Leaf {
  scalar: Scalar;
  /** The keys that lead to it. */
  keys: string[];
  /** The mapping that holds the last of them. */
  owner?: Mapping;
  /** The mapping that holds each of them. */
  owners: Mapping[];
  /** It is written elsewhere, under an anchor. */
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
