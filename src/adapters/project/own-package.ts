import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { modules, packageFolder } from './packages';

type ResolveFilename = (name: string, ...rest: unknown[]) => string;

/** In the hook's saved copy, this file names the folder that the copy was made from. */
export const COPIED_FROM = 'copied-from';

const OWN_NAME = /^ccval(?:\/|$)/;

// The source of a Node module loader. If an import of "ccval" fails, it tries again as if ccval itself were importing.
// That works because Node lets a package import itself by name.
const LOADER = `
  let parentURL;
  export const initialize = (url) => { parentURL = url; };
  export const resolve = (name, context, next) => next(name, context).catch((error) => {
    if (!${OWN_NAME}.test(name)) throw error;
    return next(name, { ...context, parentURL });
  });`;

let isLent = false;

/** Makes Node resolve "ccval" to the package in `root`, unless the config can already import an installed ccval. */
export function lendPackage(root: string, config: string): void {
  if (isLent || packageFolder('ccval', config)) return;
  isLent = true;
  const manifest = join(root, 'package.json');
  const { createRequire, register } = modules();
  register?.(`data:text/javascript,${encodeURIComponent(LOADER)}`, { data: pathToFileURL(manifest).href });

  // The loader above handles only `import`. Node 20 has no public hook for `require`, so patch the private resolver.
  const loader = modules() as unknown as { _resolveFilename: ResolveFilename };
  const resolveFilename = loader._resolveFilename;
  const own = createRequire(manifest);
  loader._resolveFilename = (name, ...rest): string => {
    try {
      return resolveFilename.call(loader, name, ...rest);
    } catch (error) {
      const [parent] = rest;
      if (!OWN_NAME.test(name) || Object(parent).filename === manifest) throw error;
      return own.resolve(name);
    }
  };
}
