// Carries the functions of a commitlint config into the new ccval config.
// A function that uses nothing outside itself is copied as text. The others are imported.

import { relative } from 'node:path';
import { resolveModule } from '../../../adapters/config/extends';
import { withSlashes } from '../../../adapters/io/files';
import { isScript, readConfigFile } from '../../../adapters/project/config-files';
import { type Data, isData } from '../../../adapters/project/data-files';
import { DEEPEST_EXTENDS, extendedName } from './config';
import { Code, quoted } from './script';
import { copyOf } from './source';

/** A config or a plugin that the new config can import. */
export interface Module {
  specifier: string;
  exported: Data;
  /** The property access, such as `.default`, that leads from the default import to `exported`. */
  step: string;
}

/** Returns a copy of the value for the new config, or undefined if it contains anything that cannot be copied. */
export function copied(value: unknown): unknown {
  if (typeof value === 'function') {
    const source = copyOf(value);
    return source && Code.of(source);
  }
  if (typeof value !== 'object' || value === null || value instanceof RegExp) return value;
  if (!Array.isArray(value) && Object.prototype.toString.call(value) !== '[object Object]') return undefined;
  const entries = Object.entries(value).flatMap(([key, item]) => (item === undefined ? [] : [[key, copied(item)]]));
  if (entries.some(([, item]) => item === undefined)) return undefined;
  return Array.isArray(value) ? entries.map(([, item]) => item) : Object.fromEntries(entries);
}

export async function loadModule(specifier: string, file: string | undefined): Promise<Module | undefined> {
  // Import only JavaScript files, because a teammate's Node may not be able to run TypeScript.
  const given = file && /\.[cm]?js$/.test(file) ? await readConfigFile(file).catch(() => undefined) : undefined;
  if (!isData(given)) return undefined;
  // A package that was compiled to CommonJS has its exports under `default`.
  return isData(given.default) && !given.rules
    ? { specifier, exported: given.default, step: '.default' }
    : { specifier, exported: given, step: '' };
}

/**
 * Returns the config at `path` and the configs that it extends, if Node can import them from `from`. The config with
 * the highest precedence comes first.
 */
export async function importableConfigs(path: string, folder: string, from: string): Promise<Module[]> {
  const byPath = (file: string): string => withSlashes(relative(folder, file)).replace(/^(?!\.\.\/)/, './');
  const visit = async (file: string, specifier: string | undefined, depth: number): Promise<Module[]> => {
    const module = await loadModule(specifier ?? '', file);
    const data = isScript(file) ? module?.exported : await readConfigFile(file, 'commitlint').catch(() => undefined);
    const own: Data = Object(data);
    const found = module && specifier ? [module] : [];
    for (const name of depth < DEEPEST_EXTENDS
      ? [own.extends ?? []].flat().map(String).map(extendedName).reverse()
      : []) {
      const base = resolveModule(name, file);
      if (!base) continue;
      const isOwn = name.startsWith('.') && !base.includes('node_modules');
      const next = isOwn ? byPath(base) : resolveModule(name, from) === base ? name : undefined;
      found.push(...(await visit(base, next, depth + 1)));
    }
    return found;
  };
  return visit(path, byPath(path), 0);
}

/** The imports and constants that go above the generated config. */
export class Preamble {
  private readonly names = new Map<string, string>();
  readonly constants: string[] = [];
  usesAdapter = false;

  /** Adds an import of the module, and returns an expression for its exports. */
  use({ specifier, step }: Module): string {
    if (!this.names.has(specifier)) {
      const words = specifier.replace(/^@[^/]+\/(?=.*-.*-)|commitlint-(?:plugin|config)-|\.[cm]?[jt]s$/g, '');
      const [first = 'shared', ...rest] = words.match(/[a-z][a-z\d]*/gi) ?? [];
      const stem = first + rest.map((word) => word.charAt(0).toUpperCase() + word.slice(1)).join('');
      // The suffix "Plugin" or "Config" keeps the name from being a JavaScript keyword.
      const name =
        /plugin/.test(specifier) && !/Plugin$/.test(stem) ? `${stem}Plugin` : stem.replace(/(?:Config)?$/, 'Config');
      this.names.set(specifier, [...this.names.values()].includes(name) ? `${name}${this.names.size}` : name);
    }
    return this.names.get(specifier) + step;
  }

  /** The project's own files that are imported. */
  get files(): string[] {
    return [...this.names.keys()].filter((specifier) => specifier.startsWith('.'));
  }

  toString(): string {
    const imports = [...this.names].map(([specifier, name]) => `import ${name} from ${quoted(specifier)};\n`);
    if (this.usesAdapter) imports.unshift("import { commitlintRule } from 'ccval/commitlint';\n");
    return [imports.join(''), ...this.constants]
      .filter(Boolean)
      .map((part) => `${part}\n`)
      .join('');
  }
}
