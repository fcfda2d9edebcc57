import { existsSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { exists } from '../io/files';
import { foldersUp } from '../io/folders';

interface PlugAndPlay {
  setup(): void;
  resolveToUnqualified(name: string, from: string): string | null;
}

// Load node:module lazily, because it sets up the ES module loader, which a commit with a data config does not need.
export const modules = (): typeof import('node:module') => require('node:module');

const MAP = '.pnp.cjs';
const LOADER = '.pnp.loader.mjs';

// A fallback loader for Plug'n'Play. Yarn writes no loader if a project has no ES module packages, but a config may
// still use `import`.
const PLAIN_LOADER = `
  import { createRequire } from 'node:module';
  import { fileURLToPath, pathToFileURL } from 'node:url';
  let map;
  export const initialize = (path) => { map = createRequire(path)(path); };
  export const resolve = (name, context, next) => next(name, context).catch((error) => {
    if (error.code !== 'ERR_MODULE_NOT_FOUND') throw error;
    const path = map.resolveRequest(name, fileURLToPath(context.parentURL));
    return { url: pathToFileURL(path).href, shortCircuit: true };
  });`;

function mapFolder(from: string): string | undefined {
  for (const { path, names } of foldersUp(dirname(from), () => [MAP])) if (names.includes(MAP)) return path;
  return undefined;
}

/**
 * Loads .pnp.cjs, which tells Node where the packages are in a Yarn Plug'n'Play project with no node_modules.
 * Yarn loads that file for the commands that it starts, but git starts a hook without Yarn.
 */
export function enablePlugAndPlay(from: string): void {
  const folder = process.versions.pnp ? undefined : mapFolder(from);
  if (!folder) return;
  const { createRequire, register } = modules();
  const map = join(folder, MAP);
  (createRequire(from)(map) as PlugAndPlay).setup();
  const loader = join(folder, LOADER);
  register(exists(loader) ? pathToFileURL(loader) : `data:text/javascript,${encodeURIComponent(PLAIN_LOADER)}`, {
    data: map,
  });
}

/** Returns an installed package's folder, whatever its `exports` allow. */
export function packageFolder(name: string, from: string): string | undefined {
  const require = modules().createRequire(from);
  try {
    if (process.versions.pnp) return (require('pnpapi') as PlugAndPlay).resolveToUnqualified(name, from) ?? undefined;
  } catch {
    return undefined;
  }
  const folders = require.resolve.paths(name)?.map((modules) => join(modules, name));
  // `existsSync` skips a folder that cannot be read, as Node's own resolver does.
  return folders?.find((folder) => existsSync(join(folder, 'package.json')));
}
