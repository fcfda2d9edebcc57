import { dirname, join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { exists } from '../io/files';
import { foldersUp } from '../io/folders';
import { EXECUTABLE } from './own-build';
import { modules } from './packages';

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
  const folder = process.versions.pnp || EXECUTABLE ? undefined : mapFolder(from);
  if (!folder) return;
  const { createRequire, register } = modules();
  const map = join(folder, MAP);
  (createRequire(from)(map) as { setup(): void }).setup();
  const loader = join(folder, LOADER);
  register(exists(loader) ? pathToFileURL(loader) : `data:text/javascript,${encodeURIComponent(PLAIN_LOADER)}`, {
    data: map,
  });
}

/**
 * Returns a hint for a missing package if the ccval executable is running in a Yarn Plug'n'Play project. The executable
 * lacks the loader hooks that Yarn needs.
 */
export function hintOnPlugAndPlay(from: string): string | undefined {
  if (!EXECUTABLE || !mapFolder(from)) return undefined;
  return `the ccval executable cannot read Yarn Plug'n'Play packages; set "nodeLinker: node-modules" in .yarnrc.yml`;
}
