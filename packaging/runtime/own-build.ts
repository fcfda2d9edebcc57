// The executable's version of src/adapters/project/own-build.ts, which describes each export.
import { dirname } from 'node:path';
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

export const withoutTypes: typeof Package.withoutTypes = (text) =>
  new Bun.Transpiler({
    loader: 'ts',
    target: 'node',
    trimUnusedImports: false,
    deadCodeElimination: false,
  }).transformSync(text);
