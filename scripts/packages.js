// Lists the packages that a build needs.
// This is plain JavaScript, because the action runs it before installing any package.
const { readFileSync } = require('node:fs');
const { join } = require('node:path');

/** The bundler, and the packages that src/ imports directly and not through src/core/lazy.ts. */
const EAGER_PACKAGES = [
  'esbuild',
  'commander',
  'conventional-commits-parser',
  'fastest-levenshtein',
  'js-tokens',
  'zod',
];
/** The packages of the composer and the language server, which a check never loads. */
const UNNEEDED_PACKAGES = ['@clack/core', '@clack/prompts', 'simple-git', 'vscode-jsonrpc/node'];

/** @type {(root: string) => string[]} */
function lazyPackages(root) {
  const source = readFileSync(join(root, 'src/core/lazy.ts'), 'utf8');
  return Array.from(source.matchAll(/require\('(.+?)'\)/g), ([, name = '']) => name);
}

/** @typedef {{ dependencies?: object, optionalDependencies?: object }} Locked */

/**
 * Returns a package.json and its lock file with only the packages that checking needs. Each entry keeps its version and
 * its hash.
 * @type {(root: string) => { manifest: object, lock: { packages: Record<string, Locked> } }}
 */
function checkingOnly(root) {
  const [manifest, lock] = ['package.json', 'package-lock.json'].map((name) =>
    JSON.parse(readFileSync(join(root, name), 'utf8')),
  );
  const lazy = lazyPackages(root).filter((name) => !UNNEEDED_PACKAGES.includes(name));
  const names = [...EAGER_PACKAGES, ...lazy.map((name) => name.replace(/^((?:@[^/]+\/)?[^/]+).*/, '$1'))];
  const devDependencies = Object.fromEntries(names.map((name) => [name, manifest.devDependencies[name]]));

  /**
   * Returns the lock file's path for a package, as Node would resolve it from the folder `from`.
   * @type {(name: string, from: string) => string}
   */
  const placeOf = (name, from) => {
    const place = `${from && `${from}/`}node_modules/${name}`;
    return place in lock.packages || !from
      ? place
      : placeOf(name, from.replace(/\/?node_modules\/(?:@[^/]+\/)?[^/]+$/, ''));
  };
  /** @type {Record<string, Locked>} */
  const packages = { '': { ...lock.packages[''], devDependencies } };
  const places = new Set(names.map((name) => placeOf(name, '')));
  for (const place of places) {
    const entry = lock.packages[place];
    if (!entry) continue;
    packages[place] = entry;
    for (const name of Object.keys({ ...entry.dependencies, ...entry.optionalDependencies }))
      places.add(placeOf(name, place));
  }
  return { manifest: { ...manifest, devDependencies }, lock: { ...lock, packages } };
}

module.exports = { UNNEEDED_PACKAGES, checkingOnly, lazyPackages };
