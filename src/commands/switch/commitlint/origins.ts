// Finds where each commitlint rule comes from: a shared package, or code that computes its value.
// The user needs to know, because ccval's copy of the rule will not change when that package or code does.

import { resolveModule } from '../../../adapters/config/extends';
import { withSlashes } from '../../../adapters/io/files';
import { isScript } from '../../../adapters/project/config-files';
import { type Data, readConfigText } from '../../../adapters/project/data-files';
import { messageOf } from '../../../core/errors';
import { firstLine } from '../../../core/text/lines';
import { clip } from '../../../core/text/phrases';
import { packagesLoadedBy } from '../imports';
import { DEEPEST_EXTENDS, extendedName, readOwn } from './config';
import { knownConfig } from './known';
import { computesRule } from './source';

export interface Layer {
  /** The config's source text, if it is code that may compute a value. */
  code: string;
  /** The config's own rules. Empty if Node cannot load the file. */
  rules: Data;
  /** The shared packages that this config takes rules from. Listed only for the project's own files. */
  shared: string[];
  /** Set if the file did not load, and its text does not show all its rules. */
  doubt?: string;
}

interface Reading {
  own?: Data;
  failure?: string;
}

const packageOf = (name: string): string =>
  /^(?:@[^/]+\/)?[^/]+/.exec(name.replace(/^.*node_modules\//, ''))?.[0] ?? name;
const isPackage = (name: string): boolean => !/^[./]|^\w:/.test(name) || name.includes('node_modules');

/** True for a package that builds its rules from other modules, but gives every project the same values. */
function isFixed(path: string): boolean {
  const name = packageOf(withSlashes(path));
  return (
    path.includes('node_modules') && (name.startsWith('@commitlint/') || knownConfig(name, undefined) !== undefined)
  );
}

/**
 * Returns the config and the configs that it extends, highest precedence first.
 * `resolved` is used if the file does not load.
 */
export async function layersOf(path: string, resolved: Data = {}, depth = 0, isOwn = true): Promise<Layer[]> {
  const code = isScript(path) ? readConfigText(path) : '';
  const { own = {}, failure } = await readOwn(path, undefined).then(
    (data): Reading => ({ own: Object(data) }),
    (error: unknown): Reading => ({ failure: clip(firstLine(messageOf(error)), 120) }),
  );
  // If the file did not load, its source text is enough as long as the text spells out every rule and we know from
  // commitlint what the file extends.
  const isPlain = !/\.\.\.|\brules\b(?!["']?\s*:\s*\{)/.test(code) && (depth === 0 || !code.includes('extends'));
  const doubt =
    failure && !isPlain && !isFixed(path)
      ? `${failure}, so ccval cannot tell which rules it computes; all were copied as they are today`
      : undefined;
  const names = [own.extends ?? resolved.extends ?? []].flat().map(String).map(extendedName);
  const imported = packagesLoadedBy(code).filter((name) => /config|commitlint/.test(name) && !name.includes('plugin'));
  const shared = isOwn ? [...names.filter(isPackage), ...imported].map(packageOf) : [];
  const layers: Layer[] = [{ code: isFixed(path) ? '' : code, rules: Object(own.rules), shared, doubt }];
  const spread = imported.filter((name) => name.includes('commitlint') && !name.startsWith('@commitlint/'));
  for (const name of depth < DEEPEST_EXTENDS ? [...spread, ...names.reverse()] : []) {
    const file = resolveModule(name, path);
    if (file) layers.push(...(await layersOf(file, {}, depth + 1, isOwn && !isPackage(name))));
  }
  return layers;
}

export function isComputed(name: string, layers: readonly Layer[], isOfPlugin: boolean): boolean {
  const rule = layers.find(({ rules }) => Object.hasOwn(rules, name))?.rules[name];
  // Find the config that defines the rule. For a config that is code, look for the rule's name in its source.
  // If the name is not there, that config only took the rule over from another.
  const layer = layers.find(({ rules, code }) => (code ? code.includes(name) : Object.hasOwn(rules, name)));
  return typeof rule === 'function' || rule instanceof Promise || computesRule(layer?.code ?? '', name, isOfPlugin);
}

/**
 * Returns a note for each shared package that rules were copied from. commitlint's own configs get none, because they
 * are not a team's policy and ccval has a preset for them.
 */
export function describeSharing(layers: readonly Layer[], unresolved: readonly string[]): string[] {
  const missing = unresolved.map(extendedName).map(packageOf);
  const names = new Set(layers.flatMap(({ shared }) => shared));
  return [...names]
    .filter((name) => !name.startsWith('@commitlint/') && !missing.includes(name))
    .map(
      (name) =>
        `Rules were copied out of the shared package ${name}, and will not follow its updates. To keep one policy, publish a ccval config and name it under "extends".`,
    );
}
