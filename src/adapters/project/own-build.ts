// Everything that differs between ccval's two builds. This is the npm package's version. The executable is built with
// packaging/runtime/own-build.ts in its place, which has the same exports.
import type { ChildProcess, StdioOptions } from 'node:child_process';
import { dirname, join } from 'node:path';
import { readIfPresent } from '../io/files';
import { COPIED_FROM, lendPackage } from './own-package';

/** The path of the running executable, or undefined in the npm package. */
export const EXECUTABLE: string | undefined = undefined;

/** Returns the folder that holds ccval's own files. This code runs from the bundle in dist/. */
export const ownFolder = (): string => dirname(__dirname);

/**
 * Returns the folders from which to resolve the packages that were installed along with this ccval. For the executable,
 * that is its own folder.
 */
export function foldersOfOwnInstall(): string[] {
  // `__dirname` may be undefined if a user has bundled ccval.
  if (typeof __dirname === 'undefined') return [];
  return [readIfPresent(join(ownFolder(), COPIED_FROM))?.toString().trimEnd() || ownFolder()];
}

/** Returns the script of the worker thread that runs async rules. */
export const ruleThreadScript = (): string | URL => join(__dirname, 'rule-thread.js');

/** Starts this ccval again, as a child process with an IPC channel. */
export function forkSelf(args: string[], options: { env: NodeJS.ProcessEnv; stdio: StdioOptions }): ChildProcess {
  const { fork }: typeof import('node:child_process') = require('node:child_process');
  return fork(process.argv[1] ?? '', args, options);
}

/** Lets a config import the running ccval if the project has none, as in a new worktree with no node_modules. */
export function lendOwnPackage(config: string): void {
  if (typeof __dirname !== 'undefined') lendPackage(ownFolder(), config);
}

/**
 * Starts recording the imports that Node's loader hooks cannot see, and returns a function that lists their files.
 * Under Node there are none.
 */
export const followOtherImports = (): (() => string[]) => () => [];

/** Returns TypeScript source as JavaScript. */
export function withoutTypes(text: string): string {
  const { stripTypeScriptTypes }: { stripTypeScriptTypes?(text: string): string } = require('node:module');
  if (!stripTypeScriptTypes) throw new Error(`Node ${process.versions.node} cannot run TypeScript`);
  // Silence Node's warning that `stripTypeScriptTypes` is experimental.
  const { emitWarning } = process;
  process.emitWarning = (): void => undefined;
  try {
    return stripTypeScriptTypes(text);
  } finally {
    process.emitWarning = emitWarning;
  }
}
