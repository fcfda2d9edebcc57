import { existsSync, readdirSync, readFileSync, rmdirSync, rmSync } from 'node:fs';
import { delimiter, dirname, join } from 'node:path';
import { isExecutable, readIfPresent, withSlashes, writeAtomically } from '../io/files';

/** This code runs from the bundle in dist/. */
export const PACKAGE_ROOT: string = dirname(__dirname);

function writeIfChanged(path: string, content: Buffer): boolean {
  if (readIfPresent(path)?.equals(content)) return false;
  writeAtomically(path, content);
  return true;
}

/**
 * Keeps what the hook falls back on: a copy of ccval, for when the project has none, and the path of this Node, for
 * when PATH has none. Says whether anything changed.
 */
export function saveRuntime(home: string): boolean {
  const bundle = readdirSync(join(PACKAGE_ROOT, 'dist'), { withFileTypes: true })
    .filter((entry) => /\.(?:js|txt)$/.test(entry.name) && entry.name !== 'index.js')
    .map((entry) => join('dist', entry.name));
  const changes = [...bundle, 'package.json', 'LICENSE', 'bin/ccval.js'].map((name) =>
    writeIfChanged(join(home, 'runtime', name), readFileSync(join(PACKAGE_ROOT, name))),
  );
  changes.push(writeIfChanged(join(home, 'node-path'), Buffer.from(`${withSlashes(process.execPath)}\n`)));
  if (!changes.includes(true)) return false;
  // The copy writes code caches of its own, and those of an older version are of no more use.
  const dist = join(home, 'runtime', 'dist');
  for (const name of readdirSync(dist)) if (name.endsWith('.cache')) rmSync(join(dist, name));
  return true;
}

/** Saved drafts stay. */
export function removeRuntime(home: string): void {
  for (const name of ['runtime', 'node-path']) rmSync(join(home, name), { recursive: true, force: true });
  if (existsSync(home) && readdirSync(home).length === 0) rmdirSync(home);
}

export function hasRuntime(home: string): boolean {
  return existsSync(join(home, 'runtime', 'bin', 'ccval.js'));
}

export function canFindNode(home: string): boolean {
  const onPath = (process.env.PATH ?? '')
    .split(delimiter)
    .flatMap((folder) => [join(folder, 'node'), join(folder, 'node.exe')]);
  const recorded = readIfPresent(join(home, 'node-path'))?.toString().trimEnd();
  return [...onPath, ...(recorded ? [recorded] : [])].some(isExecutable);
}
