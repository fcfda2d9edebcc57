import {
  copyFileSync,
  cpSync,
  lstatSync,
  mkdirSync,
  readdirSync,
  readlinkSync,
  renameSync,
  rmdirSync,
  rmSync,
  symlinkSync,
} from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { CcvalError } from '../errors';
import { isTaken, readIfPresent, shownPath } from '../io/files';

/**
 * Where another hook is kept while ccval's stands in its place. Hooks act on their own name, and load files from
 * beside or above themselves, so it keeps its name, in a twin folder with links to its old neighbours.
 */
export function previousHookPath(hook: string): string {
  return join(`${dirname(hook)}.before-ccval`, basename(hook));
}

/** Copies the hook. The caller then replaces the original in one step, so git never finds none. */
export function setAside(hook: string): void {
  const kept = previousHookPath(hook);
  if (isTaken(kept)) {
    if (readIfPresent(kept)?.equals(readIfPresent(hook) ?? Buffer.alloc(0))) return;
    const message = `${shownPath(hook)} has replaced ccval's hook, and ${shownPath(kept)} holds an older one`;
    throw new CcvalError('io', message, 'remove the one that you no longer want, then install again');
  }
  const [folder, twin] = [dirname(hook), dirname(kept)];
  mkdirSync(twin, { recursive: true });
  for (const name of readdirSync(folder)) {
    if (name === basename(hook) || name.endsWith('.sample') || isTaken(join(twin, name))) continue;
    try {
      symlinkSync(join('..', basename(folder), name), join(twin, name));
    } catch {
      // Windows allows links to few users.
      cpSync(join(folder, name), join(twin, name), { recursive: true });
    }
  }
  if (lstatSync(hook).isSymbolicLink()) symlinkSync(readlinkSync(hook), kept);
  else copyFileSync(hook, kept);
}

export function putBack(hook: string): void {
  const kept = previousHookPath(hook);
  const twin = dirname(kept);
  renameSync(kept, hook);
  for (const name of readdirSync(twin)) {
    const [entry, original] = [join(twin, name), join(dirname(hook), name)];
    // Anything that the hook wrote beside itself goes home with it.
    if (lstatSync(entry).isSymbolicLink() || isTaken(original)) rmSync(entry, { recursive: true });
    else renameSync(entry, original);
  }
  rmdirSync(twin);
}
