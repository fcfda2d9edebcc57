// The executable's version of src/adapters/project/own-build.ts, which describes each export.
import { dirname, resolve } from 'node:path';
import type * as Package from '../../src/adapters/project/own-build';
import { packageFolder } from '../../src/adapters/project/packages';

export const EXECUTABLE: typeof Package.EXECUTABLE = process.execPath;

export const ownFolder: typeof Package.ownFolder = () => dirname(process.execPath);

export const foldersOfOwnInstall: typeof Package.foldersOfOwnInstall = () => [ownFolder()];

export const ruleThreadScript: typeof Package.ruleThreadScript = () => new URL('./rule-thread.js', import.meta.url);

export const forkSelf: typeof Package.forkSelf = (args, options) => {
  const { spawn }: typeof import('node:child_process') = require('node:child_process');
  return spawn(process.execPath, args, options);
};

/** The library's entries, as package.json's `exports` names them. */
const LIBRARY: Record<string, () => object> = {
  ccval: () => require('../../src/api/index'),
  'ccval/core': () => require('../../src/api/core'),
  'ccval/commitlint': () => require('../../src/api/commitlint'),
  'ccval/package.json': () => require('../../package.json'),
};

let isLent = false;

export const lendOwnPackage: typeof Package.lendOwnPackage = (config) => {
  if (isLent || packageFolder('ccval', config)) return;
  isLent = true;
  Bun.plugin({
    name: 'ccval',
    setup(build): void {
      // Node gives a CommonJS package a default export, and a config may rely on that.
      for (const [name, load] of Object.entries(LIBRARY))
        build.module(name, () => ({ loader: 'object', exports: { ...load(), default: load() } }));
    },
  });
};

/** Bun has no loader hooks, and leaves a file that fails to load out of `require.cache`. */
export const followOtherImports: typeof Package.followOtherImports = () => {
  const requests: { path: string; importer: string }[] = [];
  Bun.plugin({
    name: 'follow-imports',
    setup: (build) => build.onResolve({ filter: /^\.\.?\// }, (request) => void requests.push(request)),
  });
  // Resolving adds a request, so go through a copy of the list.
  return () =>
    [...requests].map(({ path, importer }) => {
      try {
        return Bun.resolveSync(path, dirname(importer));
      } catch {
        // The file is missing, and may yet be written.
        return resolve(dirname(importer), path);
      }
    });
};

export const withoutTypes: typeof Package.withoutTypes = (text) =>
  new Bun.Transpiler({
    loader: 'ts',
    target: 'node',
    trimUnusedImports: false,
    deadCodeElimination: false,
  }).transformSync(text);
