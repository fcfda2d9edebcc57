import { builtinModules } from 'node:module';
import type { Plugin } from 'esbuild';

/** Returns a chunk's file name: zod.js for `./zod`, and clack-core.js for `@clack/core`. */
export function chunkFile(name: string): string {
  return `${name.replace(/^(?:\.\/|@)/, '').replace('/', '-')}.js`;
}

/**
 * Keeps the named modules out of the bundle. esbuild cannot split CommonJS, so each is built separately and required by
 * its file name.
 */
export function chunks(names: readonly string[]): Plugin {
  return {
    name: 'chunks',
    setup({ onResolve }): void {
      onResolve({ filter: /./ }, ({ path, importer, kind }) => {
        // Match ccval's own chunks by the end of the path, because they are imported from several folders.
        const isOwn = path.startsWith('.') && kind !== 'entry-point' && !importer.includes('node_modules');
        const name = names.find(
          (one) => one === path || (isOwn && one.startsWith('./') && path.endsWith(one.slice(1))),
        );
        return name ? { path: `./${chunkFile(name)}`, external: true } : undefined;
      });
    },
  };
}

/** Puts code of our own in place of the modules that `filter` matches, for the files that `importer` matches. */
function replace(name: string, filter: RegExp, importer: RegExp, code: (path: string) => string): Plugin {
  return {
    name,
    setup({ onResolve, onLoad }): void {
      onResolve({ filter }, (request) =>
        request.namespace !== name && importer.test(request.importer)
          ? { path: request.path, namespace: name }
          : undefined,
      );
      onLoad({ filter: /./, namespace: name }, ({ path }) => ({ contents: code(path), resolveDir: '.' }));
    },
  };
}

/**
 * Stubs out two packages that only cosmiconfig's .ts and .json loaders need. ccval never calls those loaders, and a
 * user's bundler would otherwise look for typescript.
 */
export const withoutUnusedLoaders: Plugin = replace(
  'unused-loaders',
  /^(?:typescript|parse-json)$/,
  /cosmiconfig/,
  () => '',
);

/**
 * Keeps commander from loading node:child_process and node:process, which would slow every commit. commander needs the
 * former only for external subcommands.
 */
export const leanCommander: Plugin = replace('lean-commander', /^node:(?:child_)?process$/, /commander/, (path) =>
  path === 'node:process' ? 'module.exports = process;' : '',
);

const JSON_RPC_STREAMS = ['messageReader', 'messageWriter', 'messageBuffer', 'disposable'];

/**
 * Bundles only vscode-jsonrpc's streams, about a third of the package, because the language server uses nothing else.
 */
export const onlyJsonRpcStreams: Plugin = replace('json-rpc-streams', /\/common\/api$/, /vscode-jsonrpc/, () => {
  const part = (name: string): string => `require('./node_modules/vscode-jsonrpc/lib/common/${name}.js')`;
  return `module.exports = Object.assign({ RAL: ${part('ral')}.default }, ${JSON_RPC_STREAMS.map(part)});`;
});

/**
 * Loads Node's built-ins through `process.getBuiltinModule` if possible, because a user's bundler may put the library
 * in an ES module, which has no `require`.
 */
export const portableBuiltins: Plugin = replace(
  'builtin',
  new RegExp(`^(node:)?(${builtinModules.join('|')})$`),
  /./,
  (path) => `module.exports = process.getBuiltinModule?.('${path}') ?? require('${path}');`,
);
