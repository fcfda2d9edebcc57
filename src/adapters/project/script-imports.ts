// Finds the files that a JS config imports, through either of Node's two module loaders.
import { fileURLToPath } from 'node:url';
import { MessageChannel, receiveMessageOnPort } from 'node:worker_threads';
import { followOtherImports } from './own-build';
import { modules } from './packages';
import { enablePlugAndPlay } from './plug-and-play';

const LOADER = `
  let port;
  export const initialize = (given) => { port = given; };
  export const load = (url, context, next) => {
    if (url.startsWith('file:')) port.postMessage(url);
    return next(url, context);
  };`;

/**
 * Returns the files loaded with `require`. A file that fails to load is dropped from `require.cache`, but stays in
 * `_pathCache` (Node 20 and 24, lib/internal/modules/cjs/loader.js).
 */
function requiredFiles(script: string): string[] {
  const { _pathCache: resolved = {} } = modules() as { _pathCache?: Record<string, string> };
  return [...Object.keys(modules().createRequire(script).cache), ...Object.values(resolved)];
}

/**
 * Starts recording imports; call this before `script` runs.
 * It returns a function that lists the files imported since, outside node_modules.
 */
export function followImports(script: string): () => string[] {
  const { port1, port2 } = new MessageChannel();
  try {
    // Register Yarn's loader before ours. Node asks the newest loader first, and Yarn's may not pass a request on.
    enablePlugAndPlay(script);
    modules().register(`data:text/javascript,${encodeURIComponent(LOADER)}`, { data: port2, transferList: [port2] });
  } catch {
    // Go on without recording `import`s if this runtime has no `register`.
    // Also go on if Yarn's .pnp.cjs failed to load. That error is reported later, when the script runs.
  }
  const otherImports = followOtherImports();
  return () => {
    const files = [...requiredFiles(script), ...otherImports()];
    for (let sent = receiveMessageOnPort(port1); sent; sent = receiveMessageOnPort(port1)) {
      files.push(fileURLToPath(sent.message));
    }
    port1.close();
    return files.filter((path) => !path.includes('node_modules'));
  };
}
