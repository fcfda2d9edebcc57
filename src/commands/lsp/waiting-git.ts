import { readFileSync, readlinkSync, realpathSync } from 'node:fs';
import { basename, resolve } from 'node:path';
import { namesIn } from '../../adapters/io/folders';
import { findInvocation, type Invocation } from '../../adapters/pending-commit/invocation';

/** The git command that is waiting for the editor, with the folder and variables that it will give the hook. */
export interface WaitingGit {
  invocation: Invocation;
  folder: string;
  variables: Record<string, string>;
}

/**
 * Finds the git command that is waiting for this file, by looking in /proc for the editor process that git started.
 * This is needed because an editor that was already running, as with `code --wait` or `emacsclient`, inherits nothing
 * from git. It works only on Linux.
 */
export function findWaitingGit(file: string): WaitingGit | undefined {
  for (const pid of namesIn('/proc').filter(Number)) {
    const read = (name: string): string => readFileSync(`/proc/${pid}/${name}`, 'utf8');
    try {
      const argument = read('cmdline').split('\0').at(-2) ?? '';
      if (basename(argument) !== basename(file)) continue;
      const parent = Number(/^PPid:\s*(\d+)/m.exec(read('status'))?.[1]);
      const invocation = findInvocation(parent);
      if (invocation?.pid !== parent) continue;
      const folder = readlinkSync(`/proc/${parent}/cwd`);
      if (realpathSync(resolve(folder, argument)) !== realpathSync(file)) continue;
      const entries = read('environ').matchAll(/(?<=^|\0)(GIT_\w+)=([^\0]*)/g);
      return { invocation, folder, variables: Object.fromEntries(Array.from(entries, (entry) => entry.slice(1))) };
    } catch {
      // The process has ended, or belongs to another user.
    }
  }
  return undefined;
}
