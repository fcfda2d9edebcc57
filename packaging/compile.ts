// Compiles ccval's source into one executable.
import { readFileSync } from 'node:fs';
import { resolve } from 'node:path';
import type { Target } from './targets';

/** The parts of Bun that Node 20 does not have, so a config that works with the npm package cannot need them. */
const UNUSED_FEATURES = [
  ...['cli', 'bundler', 'macros', 'test', 'reload', 'open-in-editor', 'dialogs', 'webview'],
  ...['image', 'archive', 'sql', 'redis', 's3', 'html-rewriter', 'ffi', 'shell', 'bun-info', 'password'],
  ...['module-graph', 'mmap', 'fs-router', 'terminal', 'cron', 'secrets', 'markdown', 'json5', 'jsonl'],
  ...['xml', 'semver', 'diff', 'color', 'cookie', 'csrf', 'yaml', 'toml', 'jsonc', 'hash'],
  ...['sqlite', 'temporal', 'shadow-realm', 'http3'],
];

/**
 * cosmiconfig needs the first two only for loaders that ccval never calls, and `debug` only tries the third. Bun would
 * look for a package that is not in the executable in the user's checkout.
 */
const UNUSED_PACKAGES = /^(?:typescript|parse-json|supports-color)$/;

/** Bun keeps these only if ccval's own code uses them, but a config may use any part of Node's API. */
const KEPT_FEATURES = [
  ...['http2', 'fetch', 'sockets', 'dns', 'udp', 'websocket', 'bundled-root-certs', 'node-crypto', 'web-crypto'],
  ...['node-vm', 'worker', 'brotli', 'intl', 'webassembly', 'native-addons', 'serialize', 'bun-jsc', 'profiler'],
];

/**
 * These warnings are expected: users' regexes and `import-fresh` are not known at build time, and the worker's script
 * is an entry point. Any other warning fails the build, because Bun only warns of an import that it cannot find.
 */
const EXPECTED_WARNINGS = /^TS1000(?:58|82|91):/;

const SUBSTITUTES: Bun.Plugin = {
  name: 'substitutes',
  setup(build): void {
    build.onResolve({ filter: /\/own-build$/ }, () => ({ path: resolve('packaging/runtime/own-build.ts') }));
    // The `main` of jsonc-parser 3.3.1 is UMD, whose inner `require` calls Bun leaves unbundled, with no warning.
    build.onResolve({ filter: /^jsonc-parser$/ }, () => ({
      path: resolve('node_modules/jsonc-parser/lib/esm/main.js'),
    }));
    build.onResolve({ filter: UNUSED_PACKAGES }, ({ path }) => ({ path, namespace: 'unused' }));
    build.onLoad({ filter: /./, namespace: 'unused' }, () => ({ contents: 'module.exports = null;', loader: 'js' }));
    // zod keeps its settings in globals. Our copy gets other names for them, so that it cannot affect a user's own zod.
    build.onLoad({ filter: /zod[\\/]v4[\\/]core[\\/]\w+\.js$/, namespace: 'file' }, ({ path }) => ({
      contents: readFileSync(path, 'utf8').replaceAll('__zod_global', '__ccval_zod_global'),
      loader: 'js',
    }));
  },
};

export interface Compilation {
  outfile: string;
  /** True to compile to machine code, which Bun can do only for the machine that it runs on. Otherwise, to bytecode. */
  isNative: boolean;
  /** The target and its Bun, if the target is not this machine. */
  cross?: { target: Target; runtime: string };
}

/** Writes the executable, and returns its source files. */
export async function compile({ outfile, isNative, cross }: Compilation): Promise<string[]> {
  const { logs, metafile } = await Bun.build({
    entrypoints: ['packaging/runtime/main.ts', 'packaging/runtime/rule-thread.ts'],
    target: 'bun',
    format: 'esm',
    splitting: true,
    minify: true,
    bytecode: !isNative,
    metafile: true,
    plugins: [SUBSTITUTES],
    define: {
      'process.env.CCVAL_RELEASE_URL': JSON.stringify(process.env.CCVAL_RELEASE_URL ?? ''),
      // Bun would write the paths of the machine that builds into the bundled packages that use these.
      __filename: '"/$bunfs/root/ccval"',
      __dirname: '"/$bunfs/root"',
    },
    compile: {
      outfile,
      ...(cross && { target: cross.target.bun, executablePath: cross.runtime }),
      ...(isNative && { aot: true, allowCodeFromDisk: true }),
      trim: { remove: UNUSED_FEATURES, allow: KEPT_FEATURES },
      // A checkout must not be able to run code or set variables through these files.
      autoloadBunfig: false,
      autoloadDotenv: false,
      autoloadTsconfig: false,
      // Without this, Bun ignores the `exports` of the packages that a config imports.
      autoloadPackageJson: true,
      execArgv: [
        // Bun would otherwise download a package that a config imports and the project lacks.
        '--no-install',
        // Bun then collects garbage sooner, which saves about 10 MB over a long history and costs no measurable time.
        '--smol',
        // Bun 1.5.0 ignores `autoloadTsconfig` in machine code, and would obey the `paths` of a checkout's tsconfig.json.
        ...(isNative ? ['--tsconfig-override=/dev/null'] : []),
        // With bytecode, Bun would put "development" in place of this variable in a config, if it is not set.
        ...(isNative ? [] : ['--define=process.env.NODE_ENV:process.env.NODE_ENV']),
      ],
    },
  });
  const unexpected = logs.filter(({ message }) => !EXPECTED_WARNINGS.test(message));
  if (unexpected.length > 0) throw new Error(unexpected.map(({ message }) => `Bun warned: ${message}`).join('\n'));
  return Object.keys(metafile.inputs);
}
