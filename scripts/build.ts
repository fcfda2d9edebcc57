import { cpSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { type BuildOptions, build } from 'esbuild';
import { unicodeEscape } from '../src/adapters/report/escape';
import { writeDeclarations } from './declarations';
import { jsonSchema } from './json-schema';
import { notices } from './notices';
import { lazyPackages, UNNEEDED_PACKAGES } from './packages';
import {
  chunkFile,
  chunks,
  leanCommander,
  onlyJsonRpcStreams,
  portableBuiltins,
  withoutUnusedLoaders,
} from './plugins';

/** True for the GitHub Action's build, which leaves out the composer, the language server and the types. */
const IS_FOR_CHECKING = process.argv.includes('--checking-only');
/** `npm run test:coverage` sets this folder, which gets the source maps. */
const COVERAGE = process.env.CCVAL_COVERAGE;
const FOR_COVERAGE: BuildOptions = {
  sourcemap: 'external',
  // Minifying the syntax would merge statements, which could then not be counted apart.
  minify: false,
  minifyWhitespace: true,
  minifyIdentifiers: true,
  // V8 counts no blocks in cached bytecode. With this option renamed, the launcher's cache never reaches V8.
  mangleProps: /^cachedData$/,
};
const LAZY_PACKAGES = lazyPackages('.');
/** Each of these becomes a bundle with the name of its file. Every run starts in the first. */
const PROGRAMS = [
  'cli/main',
  'commands/check/message-command',
  'commands/check/history-command',
  'cli/other-command',
  'adapters/config/follow-release',
  'adapters/config/rule-thread',
];
const OWN_CHUNKS = PROGRAMS.slice(1).map((path) => `./${basename(path)}`);
const CHUNKS = [...LAZY_PACKAGES, ...OWN_CHUNKS, './zod', './import-module'];
const CACHED_FILES = [
  ...['cli', 'message-command', 'history-command', 'other-command', 'follow-release'],
  ...['zod', 'js-yaml', 'yaml', 're2js', 'smol-toml'],
].map((name) => `./${name}.js`);

/** Builds a bundle, and returns its source files. */
async function bundle(options: BuildOptions): Promise<string[]> {
  const { metafile, warnings } = await build({
    bundle: true,
    platform: 'node',
    target: 'node20',
    // An ES module entry costs Node about a third more at start-up.
    format: 'cjs',
    mainFields: ['module', 'main'],
    minify: true,
    legalComments: 'none',
    outdir: 'dist',
    logLevel: 'warning',
    // By default esbuild does not report these in node_modules, although each would crash at run time.
    logOverride: {
      'empty-import-meta': 'error',
      'import-is-undefined': 'error',
      'require-resolve-not-external': 'error',
    },
    plugins: [chunks(CHUNKS)],
    ...(COVERAGE && FOR_COVERAGE),
    ...options,
    define: { 'process.env.CCVAL_RELEASE_URL': JSON.stringify(process.env.CCVAL_RELEASE_URL ?? ''), ...options.define },
    metafile: true,
  });
  if (warnings.length > 0) throw new Error('the bundler gave a warning');
  if (COVERAGE) {
    const maps = Object.keys(metafile.outputs).filter((path) => path.endsWith('.map'));
    for (const path of maps) {
      cpSync(path, join(COVERAGE, 'maps', basename(path)));
      rmSync(path);
    }
  }
  return Object.keys(metafile.inputs);
}

function bundlePackage(name: string): Promise<string[]> {
  return bundle({
    // `require` picks a package's CommonJS build, if it has one.
    stdin: { contents: `module.exports = require('${name}');`, resolveDir: '.' },
    outdir: undefined,
    // `debug` uses this package if it finds it, and only the coverage reporter installs it.
    external: ['supports-color'],
    outfile: join('dist', chunkFile(name)),
    plugins: [
      chunks(CHUNKS.filter((other) => other !== name)),
      withoutUnusedLoaders,
      onlyJsonRpcStreams,
      portableBuiltins,
    ],
  });
}

function bundlePrograms(): Promise<string[]> {
  const entryPoints = PROGRAMS.map((path) => ({ in: `src/${path}.ts`, out: basename(path).replace('main', 'cli') }));
  // The launcher's bytecode cache works for `require` only, so esbuild turns each `import()` into one.
  return bundle({ entryPoints, supported: { 'dynamic-import': false }, plugins: [chunks(CHUNKS), leanCommander] });
}

/** Escapes the non-ASCII characters that esbuild leaves in regexes and `String.raw`, which we use only for regexes. */
function keepToAscii(path: string): void {
  writeFileSync(path, readFileSync(path, 'utf8').replace(/[\u0080-\uffff]/g, unicodeEscape));
}

async function main(): Promise<void> {
  rmSync('dist', { recursive: true, force: true });
  const inputs = await Promise.all([
    bundlePrograms(),
    bundle({ entryPoints: ['src/adapters/project/import-module.ts'] }),
    bundle({
      entryPoints: ['src/api/index.ts', 'src/api/core.ts', 'src/api/commitlint.ts'],
      // Node prints the source line of an uncaught error, so the lines must be short.
      lineLimit: 120,
      plugins: [chunks(CHUNKS), portableBuiltins],
    }),
    bundle({
      entryPoints: { zod: 'src/adapters/config/zod.ts' },
      // zod keeps its settings in a global. Our copy gets a private one, so that it cannot affect a user's own zod.
      define: { globalThis: 'zodGlobals' },
      banner: { js: '"use strict";const zodGlobals={};' },
    }),
    ...LAZY_PACKAGES.filter((name) => !IS_FOR_CHECKING || !UNNEEDED_PACKAGES.includes(name)).map(bundlePackage),
  ]);
  // Escaping would shift the offsets in the source maps.
  if (!COVERAGE) for (const name of CACHED_FILES) keepToAscii(join('dist', name));
  const define = { CACHED_FILES: JSON.stringify(CACHED_FILES) };
  await bundle({ entryPoints: { launch: 'src/cli/launch.ts' }, define });

  writeFileSync('dist/THIRD-PARTY-NOTICES.txt', notices(inputs.flat()));
  if (IS_FOR_CHECKING) return;
  writeFileSync('dist/config.schema.json', `${JSON.stringify(jsonSchema())}\n`);
  writeDeclarations('dist/types');
}

main().catch((error: Error) => {
  console.error(error.message);
  process.exitCode = 1;
});
