// Which files a config that is a script imports, as Node's two module loaders report them.
import { fileURLToPath } from 'node:url';
import { MessageChannel, receiveMessageOnPort } from 'node:worker_threads';
import { enablePlugAndPlay, modules } from './packages';

const LOADER = `
  let port;
  export const initialize = (given) => { port = given; };
  export const load = (url, context, next) => {
    if (url.startsWith('file:')) port.postMessage(url);
    return next(url, context);
  };`;

/** A file that fails to load leaves `require.cache`, but stays in `_pathCache` (Node 20 and 24, lib/internal/modules/cjs/loader.js). */
function requiredFiles(script: string): string[] {
  const { _pathCache: resolved = {} } = modules() as { _pathCache?: Record<string, string> };
  return [...Object.keys(modules().createRequire(script).cache), ...Object.values(resolved)];
}

/** Call it before `script` runs. The function that it returns lists the files imported since, outside node_modules. */
export function followImports(script: string): () => string[] {
  const { port1, port2 } = new MessageChannel();
  try {
    // The last loader to be registered is asked first, and Yarn's may answer without asking the next.
    enablePlugAndPlay(script);
    modules().register(`data:text/javascript,${encodeURIComponent(LOADER)}`, { data: port2, transferList: [port2] });
  } catch {
    // Not every runtime has `register`. A fault in Yarn's map is reported when the script runs.
  }
  return () => {
    const files = requiredFiles(script);
    for (let sent = receiveMessageOnPort(port1); sent; sent = receiveMessageOnPort(port1)) {
      files.push(fileURLToPath(sent.message));
    }
    port1.close();
    return files.filter((path) => !path.includes('node_modules'));
  };
}
